package org.baryboot.estimation.math;

import java.util.Arrays;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.baryboot.api.internal.math.Vectors;

/** Columns as X = QR, where Q's columns are orthonormal under weights, as far as the columns are independent. */
public final class GramSchmidt {
    /** A column with less than this share outside the span of the earlier ones is a combination of them. */
    private static final double COLLINEAR = 1e-10;

    private final double[][] columns;
    private final double[] weights;
    private final double[][] triangle;
    private final double[] lengths;
    private final LevelMeans factor;

    /** By column and level. */
    private final double[][] means;

    private int independent;

    /** Overwrites the columns with Q's, and stops at the first that depends on those before it. */
    public GramSchmidt(double[][] columns, double[] weights) {
        this(columns, weights, LevelMeans.NONE);
    }

    /** Does so for what the columns add to a factor that has the same weights. */
    public GramSchmidt(double[][] columns, double[] weights, LevelMeans factor) {
        this.factor = factor;
        means = new double[columns.length][factor.count()];
        this.columns = columns;
        this.weights = weights;
        triangle = new double[columns.length][columns.length];
        lengths = new double[columns.length];
        while (independent < columns.length && orthonormalise(independent)) {
            independent++;
        }
    }

    /** Doing it twice keeps the columns orthogonal to the last digit. */
    private boolean orthonormalise(int j) {
        double[] column = columns[j];
        lengths[j] = length(column);
        for (int pass = 0; pass < 2; pass++) {
            Vectors.add(1, factor.centre(column), means[j]);
            for (int k = 0; k < j; k++) {
                double overlap = inner(columns[k], column, weights);
                Vectors.add(-overlap, columns[k], column);
                triangle[k][j] += overlap;
            }
        }
        double after = length(column);
        triangle[j][j] = after;
        Arrays.setAll(column, i -> column[i] / after);
        return after > COLLINEAR * lengths[j];
    }

    public static double inner(double[] a, double[] b, double[] weights) {
        double sum = 0;
        for (int i = 0; i < weights.length; i++) {
            sum += weights[i] * a[i] * b[i];
        }
        return sum;
    }

    private double length(double[] column) {
        double largest = Double.MIN_NORMAL;
        for (int i = 0; i < weights.length; i++) {
            largest = weights[i] > 0 ? Math.max(largest, Math.abs(column[i])) : largest;
        }
        double[] scaled = Vectors.times(1 / largest, column);
        return largest * Math.sqrt(inner(scaled, scaled, weights));
    }

    /** Returns the first column that is a combination of those before it, if there is one. */
    public OptionalInt dependent() {
        return independent == columns.length ? OptionalInt.empty() : OptionalInt.of(independent);
    }

    /** Returns the columns of which the {@link #dependent} one is made; none if it is zero. */
    public int[] ingredients() {
        double[] parts = new double[independent];
        Arrays.setAll(parts, k -> triangle[k][independent]);
        double[] factors = coefficients(parts);
        return IntStream.range(0, independent)
                .filter(k -> Math.abs(factors[k]) * lengths[k] > Math.sqrt(COLLINEAR) * lengths[independent])
                .toArray();
    }

    /** Returns β = R⁻¹γ, for as many leading columns as γ has values. */
    public double[] coefficients(double[] gamma) {
        double[] beta = new double[gamma.length];
        for (int j = beta.length - 1; j >= 0; j--) {
            beta[j] = (gamma[j] - Vectors.dot(beta, triangle[j])) / triangle[j][j];
        }
        return beta;
    }

    /** Returns γ = Rβ. */
    public double[] orthonormal(double[] beta) {
        return Arrays.stream(triangle)
                .mapToDouble(row -> Vectors.dot(row, beta))
                .toArray();
    }

    /**
     * Returns the γ for which Qγ, times the weights, gives the combination {@code contrast} of the coefficients. In both, the columns
     * are followed by the levels of any factor, each of which has an intercept of its own.
     */
    public double[] reading(double[] contrast) {
        double[] ofLevels = Arrays.copyOfRange(contrast, columns.length, contrast.length);
        double[] gamma = new double[contrast.length];
        for (int level = 0; level < ofLevels.length; level++) {
            gamma[columns.length + level] = ofLevels[level] * factor.reading(level);
        }
        for (int j = 0; j < columns.length; j++) {
            double rest = contrast[j] - Vectors.dot(ofLevels, means[j]);
            for (int k = 0; k < j; k++) {
                rest -= triangle[k][j] * gamma[k];
            }
            gamma[j] = rest / triangle[j][j];
        }
        return gamma;
    }
}
