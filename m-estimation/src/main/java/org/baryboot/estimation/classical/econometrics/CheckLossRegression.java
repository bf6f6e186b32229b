package org.baryboot.estimation.classical.econometrics;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealMatrix;
import org.baryboot.api.Estimator;
import org.baryboot.api.Model;
import org.baryboot.api.ParameterSpace;
import org.baryboot.api.RegressionRow;
import org.baryboot.api.Sample;

/** The regression that minimises the check loss of Koenker and Bassett (1978). */
public record CheckLossRegression(double probability) implements Estimator<double[], RegressionRow> {
    @Override
    public Model<double[], RegressionRow> model(Sample<RegressionRow> sample) {
        List<String> names = ScaledRows.columns(sample.map(RegressionRow::predictors));
        return Model.<double[], RegressionRow>of(
                        ParameterSpace.euclidean(names), (beta, row) -> residual(beta, row) * slope(beta, row))
                .withGradient((beta, row) -> row.predictors().times(-slope(beta, row)))
                .nonSmooth()
                .withDesign((beta, row) -> row.predictors().toArray())
                .withWarnings(thinTails(sample, names))
                .withSolver((weights, loop) -> new InteriorPoint(sample, weights, probability).solve(names)::clone);
    }

    private List<String> thinTails(Sample<RegressionRow> sample, List<String> names) {
        double[] roots = Arrays.stream(sample.weights()).map(Math::sqrt).toArray();
        ScaledRows design = new ScaledRows(
                sample.map(row -> row.predictors().toArray()).observations().toArray(double[][]::new), roots);
        if (design.dependent().isPresent()) {
            return List.of();
        }
        RealMatrix factors = design.factorsInCoefficients();
        return QuantileTails.warnings(
                probability,
                names,
                j -> new ArrayRealVector(roots)
                        .ebeMultiply(factors.getColumnVector(j))
                        .toArray());
    }

    private static double residual(double[] beta, RegressionRow row) {
        return row.response() - row.predictors().dot(beta);
    }

    private double slope(double[] beta, RegressionRow row) {
        return residual(beta, row) < 0 ? probability - 1 : probability;
    }
}
