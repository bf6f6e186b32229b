package org.baryboot.estimation.math;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * False discovery rates by the rule of Benjamini and Hochberg (1995), with the null distribution pooled over entries and draws.
 * A draw only counts how many of its t values reach a few of the observed ones; between those, counts are interpolated.
 */
public final class Discoveries {
    private static final int MOST_THRESHOLDS = 48;
    private static final int BUCKETS = 1024;
    private static final double BUCKETS_PER_UNIT = 128;

    /** A draw is computed in single precision, and must not lose a tie by that. */
    public static final double TIE = 1 - 1e-4;

    private final double[] ascending;
    private final double[] thresholds;

    /** How many thresholds lie at or below the start of each bucket. Searching them all would take a third of a draw. */
    private final int[] reachedBy = new int[BUCKETS];

    /** Takes the t values among which the rate is to hold. */
    public Discoveries(double[] tValues) {
        ascending = Arrays.stream(tValues).map(Math::abs).sorted().toArray();
        int count = ascending.length;
        // Every rank if there are few, and else ranks in geometric steps from the top.
        IntStream ranks = count <= MOST_THRESHOLDS
                ? IntStream.rangeClosed(1, count)
                : IntStream.range(0, MOST_THRESHOLDS).map(k ->
                        (int) Math.round(Math.pow(count, k / (MOST_THRESHOLDS - 1.0))));
        thresholds = ranks.mapToDouble(rank -> TIE * ascending[count - rank])
                .sorted()
                .toArray();
        Arrays.setAll(reachedBy, bucket -> Quantiles.atMost(thresholds, bucket / BUCKETS_PER_UNIT));
    }

    /** Leaves out the t values of 0, which entries have that never vary. Their q-value is 1. */
    public static Discoveries amongVarying(DoubleStream tValues) {
        return new Discoveries(tValues.filter(t -> t != 0).toArray());
    }

    /** Returns how many numbers a draw leaves. It depends on the number of t values alone. */
    public int width() {
        return thresholds.length;
    }

    /** Overwrites part of {@code values} with the counts of one draw. */
    public void count(double[] tValues, double[] values, int from) {
        Arrays.fill(values, from, from + width(), 0);
        for (double t : tValues) {
            double size = Math.abs(t);
            int reached = reachedBy[Math.min(BUCKETS - 1, (int) (size * BUCKETS_PER_UNIT))];
            while (reached < thresholds.length && thresholds[reached] <= size) {
                reached++;
            }
            if (reached > 0) {
                values[from + reached - 1]++;
            }
        }
        for (int k = width() - 2; k >= 0; k--) {
            values[from + k] += values[from + k + 1];
        }
    }

    /** Returns the q-value of each observed t value, given the counts added up over so many draws. */
    public DoubleUnaryOperator qValues(double[] totals, int draws) {
        return stepUp(ascending, size -> expected(TIE * size, totals, draws));
    }

    /**
     * Returns the q-value of each of some ascending sizes, given how many of them would reach a size by chance. Anything
     * smaller gets 1.
     */
    public static DoubleUnaryOperator stepUp(double[] ascending, DoubleUnaryOperator byChance) {
        double[] rates = new double[ascending.length + 1];
        rates[0] = 1;
        for (int k = 0; k < ascending.length; k++) {
            rates[k + 1] = Math.min(rates[k], byChance.applyAsDouble(ascending[k]) / (ascending.length - k));
        }
        return size -> rates[Quantiles.atMost(ascending, Math.abs(size))];
    }

    private double expected(double size, double[] totals, int draws) {
        int below = Quantiles.atMost(thresholds, size) - 1;
        double count = 1 + totals[below];
        if (below + 1 < thresholds.length) {
            double along = (size - thresholds[below]) / (thresholds[below + 1] - thresholds[below]);
            count *= Math.pow((1 + totals[below + 1]) / count, along);
        }
        return count / (1 + draws);
    }
}
