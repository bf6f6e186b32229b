package org.baryboot.estimation.entries;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.baryboot.estimation.math.Quantiles;

/**
 * False discovery rates by the rule of Benjamini and Hochberg, with the null distribution pooled over entries and draws.
 * A draw only counts how many of its t values reach a few of the observed ones; between those, counts are interpolated.
 */
public final class Discoveries {
    private static final int MOST_THRESHOLDS = 48;

    /** A draw is computed in single precision, and must not lose a tie by that. */
    public static final double TIE = 1 - 1e-4;

    private final double[] sizes;
    private final double[] ascending;
    private final double[] thresholds;

    public Discoveries(double[] tValues) {
        sizes = Arrays.stream(tValues).map(Math::abs).toArray();
        ascending = Arrays.stream(sizes).sorted().toArray();
        int count = sizes.length;
        // Every rank if there are few, and else ranks in geometric steps from the top.
        IntStream ranks = count <= MOST_THRESHOLDS
                ? IntStream.rangeClosed(1, count)
                : IntStream.range(0, MOST_THRESHOLDS).map(k ->
                        (int) Math.round(Math.pow(count, k / (MOST_THRESHOLDS - 1.0))));
        thresholds = ranks.mapToDouble(rank -> TIE * ascending[count - rank])
                .sorted()
                .toArray();
    }

    /** Returns how many numbers a draw leaves. It depends on the number of entries alone. */
    public int width() {
        return thresholds.length;
    }

    /** Overwrites part of {@code values} with the counts of one draw. */
    public void count(double[] tValues, double[] values, int from) {
        Arrays.fill(values, from, from + width(), 0);
        for (double t : tValues) {
            int reached = Quantiles.atMost(thresholds, Math.abs(t));
            if (reached > 0) {
                values[from + reached - 1]++;
            }
        }
        for (int k = width() - 2; k >= 0; k--) {
            values[from + k] += values[from + k + 1];
        }
    }

    /** Returns each entry's q-value, given the counts added up over so many draws. */
    public double[] qValues(double[] totals, int draws) {
        double[] rates = new double[ascending.length];
        double least = 1;
        for (int k = 0; k < rates.length; k++) {
            least = Math.min(least, expected(TIE * ascending[k], totals, draws) / (rates.length - k));
            rates[k] = least;
        }
        return Arrays.stream(sizes)
                .map(size -> rates[Quantiles.atMost(ascending, size) - 1])
                .toArray();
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
