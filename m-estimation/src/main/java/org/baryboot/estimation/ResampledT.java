package org.baryboot.estimation;

import java.util.Arrays;

/**
 * The calibrated statistic of bands: the largest t over all entries, after the units' contributions have been drawn with
 * replacement within each stratum. Between groups, it is Welch's t.
 *
 * <p>Each resample gets its own standard errors, as the real sample did. Among thousands of entries the largest t comes
 * from a skewed one whose outliers the sample missed, and only leaving units out imitates that; flipping signs does not.
 */
final class ResampledT {
    // In units of the observed variance. An entry without spread takes no part, in a resample as in the real sample.
    private static final double NO_SPREAD = 1e-12;

    private final Units units;
    private final double[][] rows;
    private final int[] counts;
    private final double[] stratumSum;
    private final double[] total;
    private final double[] variances;

    /** Takes rows made by {@link #standardise}, and only reads them. */
    ResampledT(Units units, double[][] rows) {
        this.units = units;
        this.rows = rows;
        counts = new int[rows.length];
        stratumSum = new double[rows[0].length];
        total = new double[stratumSum.length];
        variances = new double[stratumSum.length];
    }

    /** Returns the standard errors, with the factor n / (n − 1) on each stratum's variance. */
    static double[] standardErrors(Units units, double[][] contributions) {
        double[][] byStratum = new double[units.strata()][];
        for (int h = 0; h < byStratum.length; h++) {
            byStratum[h] = Vectors.columnLengths(Arrays.copyOfRange(contributions, units.start(h), units.end(h)));
            Vectors.scale(Math.sqrt(units.inflation(h)), byStratum[h]);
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

    double largest(ReplicateRandom random) {
        Arrays.fill(counts, 0);
        Arrays.fill(total, 0);
        Arrays.fill(variances, 0);
        for (int h = 0; h < units.strata(); h++) {
            for (int k = 0; k < units.size(h); k++) {
                counts[random.nextInt(units.start(h), units.end(h))]++;
            }
            addStratum(h);
        }
        double largest = 0;
        for (int j = 0; j < total.length; j++) {
            if (variances[j] > NO_SPREAD) {
                largest = Math.max(largest, total[j] * total[j] / variances[j]);
            }
        }
        return Math.sqrt(largest);
    }

    private void addStratum(int stratum) {
        double inflation = units.inflation(stratum);
        Arrays.fill(stratumSum, 0);
        for (int k = units.start(stratum); k < units.end(stratum); k++) {
            if (counts[k] > 0) {
                Vectors.add(counts[k], rows[k], stratumSum);
                addSquares(inflation * counts[k], rows[k]);
            }
        }
        Vectors.add(1, stratumSum, total);
        addSquares(-inflation / units.size(stratum), stratumSum);
    }

    private void addSquares(double factor, double[] values) {
        for (int j = 0; j < values.length; j++) {
            variances[j] += factor * values[j] * values[j];
        }
    }
}
