package org.baryboot.api.internal.memory;

import java.util.function.IntFunction;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.internal.math.Vectors;

/** Sums rows that are computed one at a time, since all would not fit. */
public final class StreamedRows {
    private static final int PARTS = 16;
    private static final int FEWEST_FOR_PARTS = 256;

    private StreamedRows() {}

    /** Returns Σ factors[k] · row(k), without asking for a row whose factor is 0. The threads change no digit. */
    public static double[] combination(double[] factors, IntFunction<double[]> row, int width, ParallelLoop loop) {
        double[][] sums = new double[factors.length < FEWEST_FOR_PARTS ? 1 : PARTS][width];
        loop.forEach(sums.length, part -> {
            for (int k = part; k < factors.length; k += sums.length) {
                if (factors[k] != 0) {
                    Vectors.add(factors[k], row.apply(k), sums[part]);
                }
            }
        });
        return Vectors.combination(Vectors.filled(sums.length, 1), sums);
    }
}
