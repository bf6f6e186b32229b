package org.baryboot.example;

import java.util.List;
import org.baryboot.api.Estimator;
import org.baryboot.api.EstimatorProvider;
import org.baryboot.api.Model;
import org.baryboot.api.Option;
import org.baryboot.api.OptionValues;
import org.baryboot.api.ParameterSpace;
import org.baryboot.api.RegressionRow;

/** Newey and Powell's expectile regression: least squares that weighs the two signs of a residual differently. */
public final class Expectile implements EstimatorProvider<RegressionRow> {
    private static final Option<Double> TAU = Option.number("tau", "Weight of positive residuals.")
            .requiring("a number between 0 and 1", tau -> tau > 0 && tau < 1)
            .withDefault(0.5);

    @Override
    public String name() {
        return "expectile";
    }

    @Override
    public String description() {
        return "Regression by asymmetric least squares.";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(TAU);
    }

    @Override
    public Class<RegressionRow> observationType() {
        return RegressionRow.class;
    }

    @Override
    public Estimator<double[], RegressionRow> create(OptionValues options) {
        double tau = options.get(TAU);
        return sample ->
                Model.of(ParameterSpace.euclidean(sample.get(0).predictors().columns()), (beta, row) -> {
                    double residual = row.response() - row.predictors().dot(beta);
                    return (residual > 0 ? tau : 1 - tau) * residual * residual;
                });
    }
}
