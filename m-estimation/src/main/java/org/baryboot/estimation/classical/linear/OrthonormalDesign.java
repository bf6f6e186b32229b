package org.baryboot.estimation.classical.linear;

import java.util.Arrays;
import org.baryboot.api.NumericalException;
import org.baryboot.api.ParameterSpace;
import org.baryboot.api.RegressionRow;
import org.baryboot.api.Sample;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.estimation.classical.parts.Columns;
import org.baryboot.estimation.classical.parts.RowLoss;

/**
 * A design matrix as X = QR, where Q's columns are orthonormal under the weights. Regressions are solved for γ = Rβ,
 * whose Hessian is well conditioned whatever the units and offsets of the columns.
 */
public final class OrthonormalDesign {
    /** A column with less than this share outside the span of the earlier ones is a combination of them. */
    private static final double COLLINEAR = 1e-10;

    final Sample<RegressionRow> sample;
    final ParameterSpace<double[]> space;
    final double[] responses;
    /** The columns of Q. */
    final double[][] columns;

    private final double[][] triangle;

    public OrthonormalDesign(Sample<RegressionRow> sample) {
        this(sample, sample.weights());
    }

    public OrthonormalDesign(Sample<RegressionRow> sample, double[] weights) {
        this.sample = sample;
        space = Columns.space(sample, RegressionRow::predictors);
        responses = sample.observations().stream()
                .mapToDouble(RegressionRow::response)
                .toArray();
        int p = space.dimension();
        columns = new double[p][sample.size()];
        triangle = new double[p][p];
        for (int i = 0; i < responses.length; i++) {
            for (int j = 0; j < p; j++) {
                columns[j][i] = sample.get(i).predictors().get(j);
            }
        }
        for (int j = 0; j < p; j++) {
            orthonormalise(j, weights);
        }
    }

    /** Gram-Schmidt, done twice, keeps the columns orthogonal to the last digit. */
    private void orthonormalise(int j, double[] weights) {
        double[] column = columns[j];
        double before = length(column, weights);
        for (int pass = 0; pass < 2; pass++) {
            for (int k = 0; k < j; k++) {
                double overlap = inner(columns[k], column, weights);
                Vectors.add(-overlap, columns[k], column);
                triangle[k][j] += overlap;
            }
        }
        double after = length(column, weights);
        if (after <= COLLINEAR * before) {
            throw new NumericalException(
                    NumericalException.Reason.SINGULAR_HESSIAN,
                    "The Hessian is singular: in the rows that have weight, "
                            + space.entryNames().get(j)
                            + (before == 0 ? " is always 0" : " is a linear combination of the predictors before it")
                            + ", so its coefficient is not unique. Leave a predictor out, or merge rare levels.");
        }
        triangle[j][j] = after;
        Arrays.setAll(column, i -> column[i] / after);
    }

    private static double inner(double[] a, double[] b, double[] weights) {
        double sum = 0;
        for (int i = 0; i < weights.length; i++) {
            sum += weights[i] * a[i] * b[i];
        }
        return sum;
    }

    private static double length(double[] column, double[] weights) {
        double largest = Double.MIN_NORMAL;
        for (int i = 0; i < weights.length; i++) {
            largest = weights[i] > 0 ? Math.max(largest, Math.abs(column[i])) : largest;
        }
        double[] scaled = Vectors.times(1 / largest, column);
        return largest * Math.sqrt(inner(scaled, scaled, weights));
    }

    /** Returns the γ that fits the loss's guesses by least squares, under the weights that made this design. */
    double[] project(RowLoss loss, double[] weights) {
        double[] guesses = Arrays.stream(responses).map(loss::guess).toArray();
        return Arrays.stream(columns)
                .mapToDouble(column -> inner(column, guesses, weights))
                .toArray();
    }

    double[] residuals(double[] gamma) {
        double[] residuals = responses.clone();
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
        double[] beta = new double[gamma.length];
        for (int j = beta.length - 1; j >= 0; j--) {
            beta[j] = (gamma[j] - Vectors.dot(triangle[j], beta)) / triangle[j][j];
        }
        return beta;
    }
}
