package org.baryboot.estimation.classical.econometrics;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.baryboot.api.Estimator;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.Model;
import org.baryboot.api.NumericalException;
import org.baryboot.api.ParameterSpace;
import org.baryboot.api.Sample;
import org.baryboot.api.observations.InstrumentedRow;

/**
 * Two-stage least squares, as the equations Σ w x̂ (y − x·β) = 0. The first stage, which gives the fitted predictors x̂, is
 * settled on the sample; with as many instruments as predictors it cancels.
 */
public final class TwoStage implements Estimator<double[], InstrumentedRow> {
    @Override
    public Model<double[], InstrumentedRow> model(Sample<InstrumentedRow> sample) {
        List<String> names =
                ScaledRows.columns(sample.map(row -> row.regression().predictors()));
        List<String> instruments = ScaledRows.columns(sample.map(InstrumentedRow::instruments));
        if (instruments.size() < names.size()) {
            throw new InvalidInputException(
                    "There are fewer instruments (" + String.join(", ", instruments) + ") than predictors ("
                            + String.join(", ", names)
                            + "). Name each exogenous predictor among the instruments too, and one more instrument for each of the others.");
        }
        double[] roots = Arrays.stream(sample.weights()).map(Math::sqrt).toArray();
        double[][] x = rows(sample, row -> row.regression().predictors().toArray());
        ScaledRows design = new ScaledRows(x, roots).independent(names, "predictor");
        ScaledRows first = new ScaledRows(rows(sample, row -> row.instruments().toArray()), roots)
                .independent(instruments, "instrument");
        double[][] stage = IntStream.range(0, names.size())
                .mapToObj(j ->
                        first.fit(Arrays.stream(x).mapToDouble(row -> row[j]).toArray()))
                .toArray(double[][]::new);
        Function<InstrumentedRow, double[]> fitted =
                row -> Arrays.stream(stage).mapToDouble(row.instruments()::dot).toArray();
        ScaledRows second = new ScaledRows(rows(sample, fitted), roots);
        second.dependent(design).ifPresent(j -> {
            throw new NumericalException(
                    NumericalException.Reason.SINGULAR_HESSIAN,
                    "The instruments say nothing of " + names.get(j)
                            + " beyond the predictors before it, so its coefficient is not identified.");
        });
        RealMatrix triangle = second.triangle().transpose();
        // Orthonormal combinations of the equations have the same root, and are well conditioned.
        Function<InstrumentedRow, RealVector> orthonormal = row -> {
            RealVector combined = new ArrayRealVector(fitted.apply(row), false);
            MatrixUtils.solveLowerTriangularSystem(triangle, combined);
            return combined;
        };
        return Model.<double[], InstrumentedRow>ofEquations(
                        ParameterSpace.euclidean(names),
                        (beta, row) -> orthonormal
                                .apply(row)
                                .mapMultiplyToSelf(row.regression().predictors().dot(beta)
                                        - row.regression().response())
                                .toArray())
                .withHessian((beta, row) -> {
                    RealVector combined = orthonormal.apply(row);
                    return step -> combined.mapMultiply(
                                    row.regression().predictors().dot(step))
                            .toArray();
                })
                .withDesign((beta, row) -> fitted.apply(row))
                .withWarnings(new InstrumentStrength(sample, names, instruments, rows(sample, fitted)).warnings());
    }

    private static double[][] rows(Sample<InstrumentedRow> sample, Function<InstrumentedRow, double[]> part) {
        return sample.observations().stream().map(part).toArray(double[][]::new);
    }
}
