package org.baryboot.estimation.pivot;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.estimation.design.ResamplingUnits;
import org.baryboot.estimation.design.SampleSizes;
import org.baryboot.estimation.math.Rows;
import org.baryboot.estimation.weights.ReplicateRandom;

/**
 * Efron's bootstrap-t: within each stratum of n units, m contributions are drawn with replacement, and scaled as Rao and Wu
 * (1988) do. Leaving units out imitates a sample that missed the population's outliers, as random signs cannot.
 *
 * <p>Intervals draw n − 1 of n. A sample that lacks the population's largest members looks lighter-tailed than it is,
 * so a ball with fewer than three effective directions draws n/3, and buys coverage with width.
 */
public final class ResampledDraws implements PivotDraws {
    /** With fewer effective directions than this, a few large observations may rule the estimate. */
    public static final double FEW_DIRECTIONS = 3;

    /** The chance that any entry of a Gaussian sample has a variance below the floor of bands. */
    private static final double BELOW_FLOOR = 0.1;

    private final ResamplingUnits units;
    private final double[][] rows;
    private final Resample resample;
    private final double floor;
    private final long seed;
    private final double[] errors;

    /**
     * @param size how many of a stratum's units are drawn
     * @param isUnbiased whether a draw is scaled to the unbiased variance
     * @param noSpread the share of its real variance up to which a value counts as constant in a draw
     */
    private record Resample(IntUnaryOperator size, boolean isUnbiased, double noSpread) {
        Resample(IntUnaryOperator size) {
            this(size, true, Double.NEGATIVE_INFINITY);
        }
    }

    private ResampledDraws(ResamplingUnits units, double[][] rows, Resample resample, double floor, long seed) {
        this.units = units;
        this.rows = rows;
        this.resample = resample;
        this.floor = floor;
        this.seed = seed;
        errors = units.unbiasedErrors(rows);
    }

    /** Returns draws for intervals and tests, with m = n − 1. */
    public static ResampledDraws ofEntries(ResamplingUnits units, double[][] contributions, long seed) {
        return new ResampledDraws(
                units, contributions, new Resample(ResampledDraws::allButOne), 0.5 / units.count(), seed);
    }

    /**
     * Returns draws for bands, with m = n; between groups their t is Welch's. An entry without spread takes no part, in a
     * resample as in the real sample.
     *
     * @param contributions divided by their entry's standard error in place
     * @param errors 0 for a constant entry
     */
    public static ResampledDraws ofBands(ResamplingUnits units, double[][] contributions, double[] errors, long seed) {
        Rows.divideColumns(errors, contributions);
        return new ResampledDraws(
                units, contributions, new Resample(n -> n, false, 1e-12), floorOfBands(units, contributions), seed);
    }

    /**
     * A small resample has so few distinct units that some entry's variance all but vanishes, which no real sample's does: for
     * two groups of 8 mouse connectomes that made the critical value 50 where permutations give 7. The floor is 1 / 2n for the n
     * units of the stratum that matters most, or what χ² / ν reaches among this many entries if that is less, with Satterthwaite's ν.
     */
    private static double floorOfBands(ResamplingUnits units, double[][] rows) {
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

    /**
     * Returns draws for a ball. A sample that misses the largest observations also looks lighter in its tails than the
     * population is. A smaller resample is more skewed, so with few directions m is a third of n.
     *
     * @param measured the contributions in the local metric
     */
    public static ResampledDraws ofBall(ResamplingUnits units, double[][] measured, long seed, ParallelLoop loop) {
        boolean cautious = Rows.effectiveDimension(measured, loop) < FEW_DIRECTIONS;
        return new ResampledDraws(
                units,
                measured,
                new Resample(n -> cautious
                        ? Math.min(allButOne(n), Math.max(SampleSizes.SMALLEST_RESAMPLE, n / 3))
                        : allButOne(n)),
                Math.pow(units.count(), -2),
                seed);
    }

    private static int allButOne(int size) {
        return size > 3 ? size - 1 : size;
    }

    @Override
    public double[] errors() {
        return errors;
    }

    @Override
    public double varianceFloor() {
        return floor;
    }

    @Override
    public Drawer newDrawer() {
        ReplicateRandom random = new ReplicateRandom();
        double[] counts = new double[rows.length];
        double[] sum = new double[errors.length];
        return (index, change, variances) -> {
            random.restart(seed, index);
            Arrays.fill(counts, 0);
            Arrays.fill(change, 0);
            Arrays.fill(variances, 0);
            for (int h = 0; h < units.strata(); h++) {
                int m = resample.size.applyAsInt(units.size(h));
                for (int k = 0; k < m; k++) {
                    counts[random.nextInt(units.start(h), units.end(h))]++;
                }
                double gain = resample.isUnbiased ? units.inflation(h) * units.size(h) / m : 1;
                Vectors.combine(counts, rows, units.start(h), units.end(h), sum);
                Vectors.add(Math.sqrt(gain), sum, change);
                for (int k = units.start(h); k < units.end(h); k++) {
                    if (counts[k] > 0) {
                        Vectors.addSquares(gain * counts[k] * m / (m - 1), rows[k], variances);
                    }
                }
                Vectors.addSquares(-gain / (m - 1), sum, variances);
            }
            Arrays.setAll(change, j -> variances[j] > resample.noSpread ? change[j] : 0);
        };
    }
}
