package org.baryboot.example;

import java.util.List;
import org.baryboot.api.Estimator;
import org.baryboot.api.EstimatorProvider;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.Model;
import org.baryboot.api.OptionValues;
import org.baryboot.api.ParameterSpace;
import org.baryboot.api.Row;

/** Estimating equations, stacked: two means, and their ratio. */
public final class RatioOfMeans implements EstimatorProvider<Row> {
    @Override
    public String name() {
        return "ratio-of-means";
    }

    @Override
    public String description() {
        return "The means of two columns, and the first over the second.";
    }

    @Override
    public Class<Row> observationType() {
        return Row.class;
    }

    @Override
    public Estimator<double[], Row> create(OptionValues options) {
        return sample -> {
            List<String> columns = sample.get(0).columns();
            if (columns.size() != 2) {
                throw new InvalidInputException("A ratio needs two columns, not " + columns + ".");
            }
            return Model.ofEquations(
                    ParameterSpace.euclidean(List.of(columns.get(0), columns.get(1), "ratio")),
                    (t, row) -> new double[] {row.get(0) - t[0], row.get(1) - t[1], t[0] - t[1] * t[2]});
        };
    }
}
