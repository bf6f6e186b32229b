package org.baryboot.api.internal.math;

import java.util.function.IntToDoubleFunction;

/** Adds to the part of a sum from one index up to another, in loops that the compiler turns into vectors. */
public final class Slices {
    private Slices() {}

    /** Adds a combination of the first so many rows. It takes four at a time, which spares loads and stores. */
    public static void addCombination(
            IntToDoubleFunction factors, double[][] rows, int count, double[] sum, int from, int to) {
        for (int k = 0; k < count; k += 4) {
            int last = count - 1;
            addFour(
                    factors.applyAsDouble(k),
                    rows[k],
                    k + 1 > last ? 0 : factors.applyAsDouble(k + 1),
                    rows[Math.min(k + 1, last)],
                    k + 2 > last ? 0 : factors.applyAsDouble(k + 2),
                    rows[Math.min(k + 2, last)],
                    k + 3 > last ? 0 : factors.applyAsDouble(k + 3),
                    rows[Math.min(k + 3, last)],
                    sum,
                    from,
                    to);
        }
    }

    private static void addFour(
            double a,
            double[] first,
            double b,
            double[] second,
            double c,
            double[] third,
            double d,
            double[] fourth,
            double[] sum,
            int from,
            int to) {
        for (int j = from; j < to; j++) {
            sum[j] += (a * first[j] + b * second[j]) + (c * third[j] + d * fourth[j]);
        }
    }

    public static void add(double factor, double[] values, double[] sum, int from, int to) {
        for (int j = from; j < to; j++) {
            sum[j] += factor * values[j];
        }
    }

    public static void addSquares(double factor, double[] values, double[] sum, int from, int to) {
        for (int j = from; j < to; j++) {
            sum[j] += factor * values[j] * values[j];
        }
    }
}
