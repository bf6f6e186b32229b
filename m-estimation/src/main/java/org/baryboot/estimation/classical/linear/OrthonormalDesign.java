package org.baryboot.estimation.classical.linear;

import java.util.Arrays;
import org.baryboot.api.NumericalException;
import org.baryboot.api.ParameterSpace;
import org.baryboot.api.RegressionRow;
import org.baryboot.api.Row;
import org.baryboot.api.Sample;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.estimation.classical.parts.RowLoss;
import org.baryboot.estimation.math.GramSchmidt;

/**
 * A design matrix as X = QR, where Q's columns are orthonormal under the weights. Regressions are solved for γ = Rβ,
 * whose Hessian is well conditioned whatever the units and offsets of the columns.
 */
public final class OrthonormalDesign {

    final Sample<RegressionRow> sample;
    final ParameterSpace<double[]> space;
    final Predictors predictors;
    final double[] responses;
    final double[] offsets;
    /** The columns of Q. */
    final double[][] columns;

    private final GramSchmidt factors;

    OrthonormalDesign(Sample<RegressionRow> sample, String offset) {
        this(sample, new Predictors(sample, offset), sample.weights());
    }

    OrthonormalDesign(Sample<RegressionRow> sample, Predictors predictors, double[] weights) {
        this.sample = sample;
        this.predictors = predictors;
        space = predictors.space;
        offsets = sample.observations().stream().mapToDouble(predictors::offset).toArray();
        responses = sample.observations().stream()
                .mapToDouble(RegressionRow::response)
                .toArray();
        int p = space.dimension();
        columns = new double[p][sample.size()];

        for (int i = 0; i < responses.length; i++) {
            Row row = predictors.of(sample.get(i));
            for (int j = 0; j < p; j++) {
                columns[j][i] = row.get(j);
            }
        }
        factors = new GramSchmidt(columns, weights);
        if (factors.dependent().isPresent()) {
            throw new NumericalException(
                    NumericalException.Reason.SINGULAR_HESSIAN,
                    "The Hessian is singular: in the rows that have weight, "
                            + space.entryNames().get(factors.dependent().getAsInt())
                            + (factors.ingredients().length == 0
                                    ? " is always 0"
                                    : " is a linear combination of the predictors before it")
                            + ", so its coefficient is not unique. Leave a predictor out, or merge rare levels.");
        }
    }

    /** Returns the γ that fits the loss's guesses by least squares, under the weights that made this design. */
    double[] project(RowLoss loss, double[] weights) {
        double[] guesses =
                Vectors.minus(Arrays.stream(responses).map(loss::guess).toArray(), offsets);
        return Arrays.stream(columns)
                .mapToDouble(column -> GramSchmidt.inner(column, guesses, weights))
                .toArray();
    }

    double[] residuals(double[] gamma) {
        double[] residuals = Vectors.minus(responses, offsets);
        for (int j = 0; j < gamma.length; j++) {
            Vectors.add(-gamma[j], columns[j], residuals);
        }
        return residuals;
    }

    double[] row(int index) {
        double[] row = new double[columns.length];
        Arrays.setAll(row, j -> columns[j][index]);
        return row;
    }

    /** Returns β = R⁻¹γ. */
    double[] coefficients(double[] gamma) {
        return factors.coefficients(gamma);
    }
}
