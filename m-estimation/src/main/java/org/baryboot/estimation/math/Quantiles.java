package org.baryboot.estimation.math;

import java.util.Arrays;
import org.baryboot.api.InvalidInputException;

/** The empirical distribution of some replicates. */
public final class Quantiles {
    // Keeps a level such as (1 − 0.95) / 2, which is not exactly 0.025, on the rank that was meant.
    private static final double ROUNDING_SLACK = 1 - 1e-12;

    /** Discrete data give replicates that equal the observed value, but only up to rounding. */
    private static final double TIE = 1e-6;

    private final double[] ascending;

    public Quantiles(double[] values) {
        ascending = values.clone();
        Arrays.sort(ascending);
    }

    public static double checkedLevel(double level) {
        if (!(level > 0 && level < 1)) {
            throw new InvalidInputException(
                    "The level must lie strictly between 0 and 1, such as 0.95; it is " + level + ".");
        }
        return level;
    }

    /** Returns the smallest value at which the ECDF reaches {@code probability}. */
    public double at(double probability) {
        int rank = (int) Math.ceil(probability * ascending.length * ROUNDING_SLACK);
        return ascending[Math.max(1, Math.min(ascending.length, rank)) - 1];
    }

    /** Returns the value above which a {@link #pValue} is at most {@code size}; infinity if the draws are too few. */
    public double reachedAt(double size) {
        int allowed = (int) Math.floor(size * (ascending.length + 1) / ROUNDING_SLACK) - 1;
        return allowed < 0 ? Double.POSITIVE_INFINITY : ascending[Math.max(0, ascending.length - 1 - allowed)];
    }

    /** Returns a probability, and the two around it whose quantiles give its {@link #standardError}. */
    public static double[] withNeighbours(double probability, int count) {
        double deviation = Math.sqrt(probability * (1 - probability) / count);
        return new double[] {probability - deviation, probability, probability + deviation};
    }

    /** Returns half the gap between the quantiles one binomial standard deviation to either side. */
    public double standardError(double probability) {
        double[] around = withNeighbours(probability, ascending.length);
        double upper = at(around[2]);
        return Double.isInfinite(upper) || around[2] > 1 ? Double.POSITIVE_INFINITY : (upper - at(around[0])) / 2;
    }

    /** Returns the share of the values that are at most {@code value}. */
    public double ecdf(double value) {
        return (double) atMost(value) / ascending.length;
    }

    /** Returns the share of the values that reach {@code observed}, with that one counted among them. */
    public double pValue(double observed) {
        if (Double.isInfinite(observed)) {
            return (1.0 + infinities()) / (1.0 + ascending.length);
        }
        return (1.0 + ascending.length - atMost(Math.nextDown(observed - TIE * Math.abs(observed))))
                / (1.0 + ascending.length);
    }

    public int infinities() {
        return ascending.length - atMost(Double.MAX_VALUE);
    }

    private int atMost(double value) {
        return atMost(ascending, value);
    }

    /** Returns how many of some ascending numbers are at most {@code value}. */
    public static int atMost(double[] ascending, double value) {
        int low = 0;
        int high = ascending.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (ascending[middle] <= value) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
