package org.baryboot.estimation.bands;

import java.util.Arrays;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.estimation.design.ResamplingUnits;
import org.baryboot.estimation.weights.ReplicateRandom;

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

    /** The chance that any entry of a Gaussian sample has a variance below the floor. */
    private static final double BELOW_FLOOR = 0.1;

    private final ResamplingUnits units;
    private final double floor;
    private final double[][] rows;
    private final int[] counts;
    private final double[] stratumSum;
    private final double[] total;
    private final double[] variances;

    /** Takes rows made by {@link #standardise}, which it only reads, and their {@link #varianceFloor}. */
    ResampledT(ResamplingUnits units, double[][] rows, double floor) {
        this.floor = floor;
        this.units = units;
        this.rows = rows;
        counts = new int[rows.length];
        stratumSum = new double[rows[0].length];
        total = new double[stratumSum.length];
        variances = new double[stratumSum.length];
    }

    /** Divides each contribution by its entry's standard error, in place. */
    static void standardise(double[][] contributions, double[] errors) {
        for (double[] row : contributions) {
            for (int j = 0; j < row.length; j++) {
                row[j] = errors[j] == 0 ? 0 : row[j] / errors[j];
            }
        }
    }

    /**
     * Returns the least share of its observed variance that an entry is given in a resample. A small resample has so few
     * distinct units that some entry's variance all but vanishes, which no real sample's does: for two groups of 8 mouse
     * connectomes that made the critical value 50 where permutations give 7.
     *
     * <p>The floor is 1 / 2n for the n units of the stratum that matters most, or what χ² / ν reaches among this many
     * entries if that is less, with Satterthwaite's ν.
     */
    static double varianceFloor(ResamplingUnits units, double[][] rows) {
        double[] variances = new double[units.strata()];
        int leading = 0;
        double spread = 0;
        for (int h = 0; h < variances.length; h++) {
            for (int k = units.start(h); k < units.end(h); k++) {
                variances[h] += units.inflation(h) * Vectors.dot(rows[k], rows[k]);
            }
            leading = variances[h] > variances[leading] ? h : leading;
            spread += variances[h] * variances[h] / (units.size(h) - 1);
        }
        // Every entry that varies has been given the variance 1.
        double entries = Arrays.stream(variances).sum();
        if (entries == 0) {
            return 0;
        }
        double degrees = entries * entries / spread;
        double gaussian =
                new ChiSquaredDistribution(null, degrees).inverseCumulativeProbability(BELOW_FLOOR / entries) / degrees;
        return Math.min(gaussian, 0.5 / units.size(leading));
    }

    /** Draws once, and returns the t values in an array that the next call overwrites. */
    double[] tValues(ReplicateRandom random) {
        Arrays.fill(counts, 0);
        Arrays.fill(total, 0);
        Arrays.fill(variances, 0);
        for (int h = 0; h < units.strata(); h++) {
            for (int k = 0; k < units.size(h); k++) {
                counts[random.nextInt(units.start(h), units.end(h))]++;
            }
            addStratum(h);
        }
        for (int j = 0; j < total.length; j++) {
            total[j] = variances[j] > NO_SPREAD ? total[j] / Math.sqrt(Math.max(variances[j], floor)) : 0;
        }
        return total;
    }

    private void addStratum(int stratum) {
        double inflation = units.inflation(stratum);
        Arrays.fill(stratumSum, 0);
        for (int k = units.start(stratum); k < units.end(stratum); k++) {
            if (counts[k] > 0) {
                Vectors.add(counts[k], rows[k], stratumSum);
                Vectors.addSquares(inflation * counts[k], rows[k], variances);
            }
        }
        Vectors.add(1, stratumSum, total);
        Vectors.addSquares(-inflation / units.size(stratum), stratumSum, variances);
    }
}
