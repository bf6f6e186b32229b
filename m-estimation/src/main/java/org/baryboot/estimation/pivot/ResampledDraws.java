package org.baryboot.estimation.pivot;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.estimation.design.ResamplingUnits;
import org.baryboot.estimation.math.Rows;
import org.baryboot.estimation.weights.ReplicateRandom;

/**
 * The bootstrap-t: within each stratum of n units, m contributions are drawn with replacement, and scaled to the unbiased
 * variance. Leaving units out imitates a sample that missed the population's outliers, as random signs cannot.
 */
public final class ResampledDraws implements PivotDraws {
    /** With fewer effective directions than this, a few large observations may rule the estimate. */
    public static final double FEW_DIRECTIONS = 3;

    private static final int FEWEST_DRAWN = 8;

    private final ResamplingUnits units;
    private final double[][] rows;
    private final IntUnaryOperator drawn;
    private final double floor;
    private final long seed;
    private final double[] errors;

    private ResampledDraws(ResamplingUnits units, double[][] rows, IntUnaryOperator drawn, double floor, long seed) {
        this.units = units;
        this.rows = rows;
        this.drawn = drawn;
        this.floor = floor;
        this.seed = seed;
        errors = units.unbiasedErrors(rows);
    }

    /** Returns draws for intervals and tests, with m = n − 1. */
    public static ResampledDraws ofEntries(ResamplingUnits units, double[][] contributions, long seed) {
        return new ResampledDraws(units, contributions, ResampledDraws::allButOne, 0.5 / units.count(), seed);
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
                n -> cautious ? Math.min(allButOne(n), Math.max(FEWEST_DRAWN, n / 3)) : allButOne(n),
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
                int m = drawn.applyAsInt(units.size(h));
                for (int k = 0; k < m; k++) {
                    counts[random.nextInt(units.start(h), units.end(h))]++;
                }
                double gain = units.inflation(h) * units.size(h) / m;
                Vectors.combine(counts, rows, units.start(h), units.end(h), sum);
                Vectors.add(Math.sqrt(gain), sum, change);
                for (int k = units.start(h); k < units.end(h); k++) {
                    if (counts[k] > 0) {
                        Vectors.addSquares(gain * counts[k] * m / (m - 1), rows[k], variances);
                    }
                }
                Vectors.addSquares(-gain / (m - 1), sum, variances);
            }
        };
    }
}
