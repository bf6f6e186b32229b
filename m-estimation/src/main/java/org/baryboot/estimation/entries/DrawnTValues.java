package org.baryboot.estimation.entries;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.estimation.linear.NullDraw;
import org.baryboot.estimation.linear.TermDesign;
import org.baryboot.estimation.math.LevelMeans;
import org.baryboot.estimation.math.Rows;

/**
 * Refits the linear model to a draw, for all entries. It costs two products with the n × p basis, and never one with an
 * n × n matrix. The loops run along the entries, four terms at a time, which the compiler turns into vectors.
 */
public final class DrawnTValues {
    private static final int TERMS = 4;

    private final TermDesign design;
    private final float[][][] residuals;
    private final double[] stretches;

    /** By effect and entry, the least standard error. */
    private final double[][] floors;

    private final float[][] readings;
    private final float[][] slopes;
    private final float[][] basis;
    private final float[][] fit;
    private final LevelMeans levels;
    private final float[][] levelFit;
    private final float[][] levelReadings;
    private final float[][] sums;
    private final float[][] variances;
    private final float[] residual;
    private final double[][] tValues;

    DrawnTValues(
            TermDesign design,
            float[][][] residuals,
            double[][] plainSlopes,
            double[][] restoredSlopes,
            double[] stretches,
            double[][] floors) {
        this.stretches = stretches;
        this.floors = floors;
        this.design = design;
        this.residuals = residuals;
        int width = residuals[0][0].length;
        int padded = (design.columns() + TERMS - 1) / TERMS * TERMS;
        levels = design.factor();
        levelFit = new float[levels.count()][width];
        levelReadings = new float[design.effects()][];
        readings = new float[design.effects()][];
        slopes = new float[design.effects()][];
        for (int effect = 0; effect < readings.length; effect++) {
            double unit = Math.sqrt(Vectors.dot(plainSlopes[effect], plainSlopes[effect]));
            double[] reading = Vectors.times(1 / unit, design.reading(effect));
            readings[effect] = rounded(Arrays.copyOf(reading, design.columns()), padded);
            levelReadings[effect] =
                    rounded(Arrays.copyOfRange(reading, design.columns(), reading.length), levels.count());
            slopes[effect] = rounded(Vectors.times(1 / unit, restoredSlopes[effect]), design.rows());
        }
        basis = IntStream.range(0, design.rows())
                .mapToObj(row -> rounded(design.basis(row), padded))
                .toArray(float[][]::new);
        fit = new float[padded][width];
        sums = new float[design.effects()][width];
        variances = new float[design.effects()][width];
        residual = new float[width];
        tValues = new double[design.effects()][floors[0].length];
    }

    /** What is only the rounding of a zero becomes one, so that a pair of groups skips the rows of the others. */
    private static float[] rounded(double[] values, int length) {
        float[] rounded = new float[length];
        for (int k = 0; k < values.length; k++) {
            rounded[k] = Math.abs(values[k]) < Rows.ROUNDING ? 0 : (float) values[k];
        }
        return rounded;
    }

    /** Returns the t values by effect and entry, in arrays that the next call overwrites. */
    public double[][] of(NullDraw draw) {
        int from = 0;
        for (float[][] block : residuals) {
            int width = block[0].length;
            project(block, draw, width);
            projectOnLevels(block, draw, width);
            addVariances(block, draw, width);
            for (int effect = 0; effect < readings.length; effect++) {
                Arrays.fill(residual, 0);
                subtractFit(readings[effect], width);
                for (int level = 0; level < levelFit.length; level++) {
                    if (levelReadings[effect][level] != 0) {
                        add(-levelReadings[effect][level], levelFit[level], residual, width);
                    }
                }
                studentise(variances[effect], floors[effect], tValues[effect], from, width);
            }
            from += width;
        }
        return tValues;
    }

    private void project(float[][] block, NullDraw draw, int width) {
        for (float[] row : fit) {
            Arrays.fill(row, 0);
        }
        int last = block.length - 1;
        for (int row = 0; row <= last; row += TERMS) {
            int second = Math.min(row + 1, last);
            int third = Math.min(row + 2, last);
            int fourth = Math.min(row + 3, last);
            for (int a = 0; a < design.columns(); a++) {
                addFour(
                        fit[a],
                        width,
                        weight(draw, row, a),
                        block[draw.source(row)],
                        weight(draw, row + 1, a),
                        block[draw.source(second)],
                        weight(draw, row + 2, a),
                        block[draw.source(third)],
                        weight(draw, row + 3, a),
                        block[draw.source(fourth)]);
            }
        }
    }

    private void projectOnLevels(float[][] block, NullDraw draw, int width) {
        for (float[] row : levelFit) {
            Arrays.fill(row, 0);
        }
        for (int row = 0; !levels.isEmpty() && row < block.length; row++) {
            add(
                    factor(draw, row) * (float) levels.load(row),
                    block[draw.source(row)],
                    levelFit[levels.level(row)],
                    width);
        }
    }

    private float factor(NullDraw draw, int row) {
        return (float) (draw.factor(row) * (draw.isShuffled() ? 1 : stretches[row]));
    }

    private float weight(NullDraw draw, int row, int column) {
        return row < basis.length ? factor(draw, row) * basis[row][column] : 0;
    }

    private void addVariances(float[][] block, NullDraw draw, int width) {
        for (float[] row : variances) {
            Arrays.fill(row, 0);
        }
        for (int cluster = 0; cluster < design.clusters(); cluster++) {
            boolean alone = design.size(cluster) == 1;
            for (int row = design.start(cluster); row < design.end(cluster); row++) {
                scale(factor(draw, row), block[draw.source(row)], residual, width);
                subtractFit(basis[row], width);
                if (!levels.isEmpty()) {
                    add(-(float) levels.load(row), levelFit[levels.level(row)], residual, width);
                }
                for (int effect = 0; effect < slopes.length; effect++) {
                    float slope = slopes[effect][row];
                    if (slope != 0 && alone) {
                        addSquares(slope, residual, variances[effect], width);
                    } else if (slope != 0) {
                        add(slope, residual, sums[effect], width);
                    }
                }
            }
            for (int effect = 0; !alone && effect < slopes.length; effect++) {
                addSquares(1, sums[effect], variances[effect], width);
                Arrays.fill(sums[effect], 0);
            }
        }
    }

    private void subtractFit(float[] factors, int width) {
        for (int a = 0; a < fit.length; a += TERMS) {
            addFour(
                    residual,
                    width,
                    -factors[a],
                    fit[a],
                    -factors[a + 1],
                    fit[a + 1],
                    -factors[a + 2],
                    fit[a + 2],
                    -factors[a + 3],
                    fit[a + 3]);
        }
    }

    /** The residual holds the negated slopes. One that is within the rounding of a float is none. */
    private void studentise(float[] variance, double[] floor, double[] t, int from, int width) {
        double rounding = 1e-5 / Math.sqrt(design.rows());
        for (int j = 0; j < width; j++) {
            double slope = -residual[j];
            double size = Math.abs(slope);
            double error = Math.max(Math.sqrt(variance[j]), floor[from + j]);
            t[from + j] = size <= rounding ? 0 : slope / Math.max(error, size / EntrySummary.LARGEST_T);
        }
    }

    /** Adds four multiples to the first so many values of a sum. */
    public static void addFour(
            float[] sum,
            int width,
            float a,
            float[] first,
            float b,
            float[] second,
            float c,
            float[] third,
            float d,
            float[] fourth) {
        for (int j = 0; j < width; j++) {
            sum[j] += (a * first[j] + b * second[j]) + (c * third[j] + d * fourth[j]);
        }
    }

    private static void scale(float factor, float[] values, float[] product, int width) {
        for (int j = 0; j < width; j++) {
            product[j] = factor * values[j];
        }
    }

    private static void add(float factor, float[] values, float[] sum, int width) {
        for (int j = 0; j < width; j++) {
            sum[j] += factor * values[j];
        }
    }

    private static void addSquares(float factor, float[] values, float[] sum, int width) {
        for (int j = 0; j < width; j++) {
            float term = factor * values[j];
            sum[j] += term * term;
        }
    }
}
