package org.baryboot.example;

import org.baryboot.api.Estimator;
import org.baryboot.api.EstimatorProvider;
import org.baryboot.api.Model;
import org.baryboot.api.OptionValues;
import org.baryboot.api.Row;
import org.baryboot.api.spaces.Spaces;

/** An axis has no sign, so its space takes u and −u for one point. */
public final class LeadingAxis implements EstimatorProvider<Row> {
    @Override
    public String name() {
        return "leading-axis";
    }

    @Override
    public String description() {
        return "The axis through the origin along which the rows spread most.";
    }

    @Override
    public Class<Row> observationType() {
        return Row.class;
    }

    @Override
    public Estimator<double[], Row> create(OptionValues options) {
        return sample -> Model.<double[], Row>of(
                        Spaces.axes(sample.get(0).columns()), (axis, row) -> -Math.pow(row.dot(axis), 2))
                .withGradient((axis, row) -> row.times(-2 * row.dot(axis)));
    }
}
