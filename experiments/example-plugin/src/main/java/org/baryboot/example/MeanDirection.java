package org.baryboot.example;

import org.baryboot.api.Estimator;
import org.baryboot.api.EstimatorProvider;
import org.baryboot.api.Model;
import org.baryboot.api.OptionValues;
import org.baryboot.api.Row;
import org.baryboot.api.spaces.Spaces;

/** A parameter on a manifold: the unit vector that is nearest to the rows. */
public final class MeanDirection implements EstimatorProvider<Row> {
    @Override
    public String name() {
        return "mean-direction";
    }

    @Override
    public String description() {
        return "The direction in which the rows point, on a sphere.";
    }

    @Override
    public Class<Row> observationType() {
        return Row.class;
    }

    @Override
    public Estimator<double[], Row> create(OptionValues options) {
        return sample -> Model.<double[], Row>of(Spaces.sphere(sample.get(0).columns()), (unit, row) -> -row.dot(unit))
                .withGradient((unit, row) -> row.times(-1));
    }
}
