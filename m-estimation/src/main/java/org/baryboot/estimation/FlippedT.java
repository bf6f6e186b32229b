package org.baryboot.estimation;

import java.util.Arrays;

/**
 * The calibrated statistic of bands: the largest t over all entries, after the units' contributions have had their
 * signs flipped. Each flipped sample gets its own standard errors, as the real one did, which gives the heavy tails of
 * Student's t. Between groups, it is Welch's t.
 */
final class FlippedT {
    // In units of the observed variance.
    private static final double NO_SPREAD = 1e-12;

    private final Units units;
    private final double[][] rows;
    private final double[] stratumSum;
    private final double[] total;
    private final double[] variances;

    /** Takes rows made by {@link #standardise}, and only reads them. */
    FlippedT(Units units, double[][] rows) {
        this.units = units;
        this.rows = rows;
        stratumSum = new double[rows[0].length];
        total = new double[stratumSum.length];
        variances = new double[stratumSum.length];
    }

    /** Returns the standard errors, with the factor n / (n − 1) on each stratum's variance. */
    static double[] standardErrors(Units units, double[][] contributions) {
        double[][] byStratum = new double[units.strata()][];
        for (int h = 0; h < byStratum.length; h++) {
            byStratum[h] = Vectors.columnLengths(Arrays.copyOfRange(contributions, units.start(h), units.end(h)));
            Vectors.scale(Math.sqrt(units.size(h) / (units.size(h) - 1.0)), byStratum[h]);
        }
        return Vectors.columnLengths(byStratum);
    }

    /** Divides each contribution by its entry's standard error, in place. */
    static void standardise(double[][] contributions, double[] errors) {
        for (double[] row : contributions) {
            for (int j = 0; j < row.length; j++) {
                row[j] = errors[j] == 0 ? 0 : row[j] / errors[j];
            }
        }
    }

    double largest(double[] signs) {
        Arrays.fill(total, 0);
        Arrays.fill(variances, 1);
        for (int h = 0; h < units.strata(); h++) {
            Vectors.combine(signs, rows, units.start(h), units.end(h), stratumSum);
            double perDegree = 1.0 / (units.size(h) - 1);
            for (int j = 0; j < total.length; j++) {
                total[j] += stratumSum[j];
                variances[j] -= perDegree * stratumSum[j] * stratumSum[j];
            }
        }
        double largest = 0;
        for (int j = 0; j < total.length; j++) {
            double square = total[j] * total[j];
            if (square > NO_SPREAD && square > largest * variances[j]) {
                largest =
                        variances[j] > NO_SPREAD ? Math.max(largest, square / variances[j]) : Double.POSITIVE_INFINITY;
            }
        }
        return Math.sqrt(largest);
    }
}
