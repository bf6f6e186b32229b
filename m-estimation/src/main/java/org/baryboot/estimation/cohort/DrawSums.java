package org.baryboot.estimation.cohort;

import java.util.Arrays;
import java.util.Optional;
import java.util.ServiceLoader;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.internal.math.FloatProducts;
import org.baryboot.estimation.entries.DrawnTValues;

/** For many draws at once, Σ cᵢ · rowᵢ over the rows as they pass, in single precision. A draw's sum depends on no other draw. */
final class DrawSums {
    /** The most rows in a block, and the columns in a slice. */
    static final int SIZE = FloatProducts.SIZE;

    private static final int PARTS = 16;
    private static final Optional<FloatProducts> KERNEL = ServiceLoader.load(
                    FloatProducts.class, DrawSums.class.getClassLoader())
            .findFirst();

    private final int width;
    private final double[] units;
    private final double[] scales;
    private final ParallelLoop loop;

    /** By slice, draw and column. */
    private final float[][][] sums;

    /** Takes for each column the size by which it is divided, to keep it in the range of a float; 0 for one that is left out. */
    DrawSums(int draws, double[] units, ParallelLoop loop) {
        this.width = units.length;
        this.units = units;
        scales = Arrays.stream(units).map(unit -> unit > 0 ? 1 / unit : 0).toArray();
        this.loop = loop;
        sums = new float[(width + SIZE - 1) / SIZE][][];
        loop.forEach(sums.length, slice -> sums[slice] = new float[draws][widthOf(slice)]);
    }

    private int widthOf(int slice) {
        return Math.min(SIZE, width - slice * SIZE);
    }

    /** The factor of one row of a block in one draw. */
    interface Factors {
        double of(int draw, int row);
    }

    /** Adds a block of rows, times each draw's factors. */
    void add(double[][] rows, Factors factors) {
        float[][] left = new float[sums[0].length][rows.length];
        for (int draw = 0; draw < left.length; draw++) {
            for (int row = 0; row < rows.length; row++) {
                left[draw][row] = (float) factors.of(draw, row);
            }
        }
        loop.forEach(Math.min(PARTS, sums.length), part -> {
            FloatProducts.Adder adder = KERNEL.flatMap(FloatProducts::newAdder).orElse(DrawSums::addPlainly);
            for (int slice = part; slice < sums.length; slice += PARTS) {
                adder.add(left, narrowed(rows, slice), sums[slice]);
            }
        });
    }

    private float[][] narrowed(double[][] rows, int slice) {
        float[][] block = new float[rows.length][widthOf(slice)];
        int from = slice * SIZE;
        for (int row = 0; row < rows.length; row++) {
            double[] values = rows[row];
            float[] narrow = block[row];
            for (int j = 0; j < narrow.length; j++) {
                narrow[j] = (float) (scales[from + j] * values[from + j]);
            }
        }
        return block;
    }

    private static void addPlainly(float[][] left, float[][] right, float[][] sum) {
        int last = right.length - 1;
        for (int draw = 0; draw < left.length; draw++) {
            float[] c = Arrays.copyOf(left[draw], last + 4);
            for (int k = 0; k <= last; k += 4) {
                DrawnTValues.addFour(
                        sum[draw],
                        sum[draw].length,
                        c[k],
                        right[k],
                        c[k + 1],
                        right[Math.min(k + 1, last)],
                        c[k + 2],
                        right[Math.min(k + 2, last)],
                        c[k + 3],
                        right[Math.min(k + 3, last)]);
            }
        }
    }

    /** Returns one draw's sum. */
    double[] of(int draw) {
        double[] sum = new double[width];
        for (int slice = 0; slice < sums.length; slice++) {
            float[] values = sums[slice][draw];
            for (int j = 0, at = slice * SIZE; j < values.length; j++, at++) {
                sum[at] = values[j] * units[at];
            }
        }
        return sum;
    }
}
