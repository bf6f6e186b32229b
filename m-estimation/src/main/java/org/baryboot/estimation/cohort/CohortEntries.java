package org.baryboot.estimation.cohort;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.baryboot.api.internal.math.Slices;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.estimation.entries.EntrySummary;
import org.baryboot.estimation.math.Rows;

/** The effects on one family of values, from sums that grow as the residuals pass. */
final class CohortEntries extends EntrySummary {
    /** Turns a vector of the responses into these values. */
    final UnaryOperator<double[]> image;

    /** By effect and value, the variance of the slope under random signs. */
    final double[][] signVariances;

    /** By value, the length of the residuals without the term. */
    final double[] lengths;

    private final Residuals residuals;
    private final double[][] termFit;
    private final double[][] withTerm;
    private final double[][] withoutTerm;
    private final double[] restorers;
    private final double[] rowSquares;

    /** Shares each row's summed squares, which someone else fills. */
    CohortEntries(Residuals residuals, UnaryOperator<double[]> image, int count, double[] rowSquares) {
        super(residuals.design, count);
        this.residuals = residuals;
        this.image = image;
        this.rowSquares = rowSquares;
        termFit = residuals.termFit(image);
        double[][] slopes =
                IntStream.range(0, design.effects()).mapToObj(design::slopes).toArray(double[][]::new);
        withTerm = Arrays.stream(slopes).map(design.with()::restored).toArray(double[][]::new);
        withoutTerm = Arrays.stream(slopes).map(design.without()::restored).toArray(double[][]::new);
        restorers = design.without().restored(Vectors.filled(design.rows(), 1));
        signVariances = new double[slopes.length][count];
        lengths = new double[count];
    }

    /** Adds a block of residuals, which it only reads. Until {@link #finish}, lengths and errors hold their squares. */
    void add(double[][] block, int first) {
        double[][] rows = Rows.of(block.length, k -> image.apply(block[k]), residuals.loop);
        residuals.inSlices(count, (from, to) -> {
            double[] left = new double[to];
            for (int k = 0; k < rows.length; k++) {
                double[] basis = design.basis(first + k);
                System.arraycopy(rows[k], from, left, from, to - from);
                Slices.addCombination(a -> -basis[design.others() + a], termFit, termFit.length, left, from, to);
                Slices.addSquares(1, rows[k], lengths, from, to);
                addCubes(Math.pow(restorers[first + k], 3), rows[k], from, to);
                for (int effect = 0; effect < errors.length; effect++) {
                    Slices.addSquares(Math.pow(withTerm[effect][first + k], 2), left, errors[effect], from, to);
                    Slices.addSquares(
                            Math.pow(withoutTerm[effect][first + k], 2), rows[k], signVariances[effect], from, to);
                }
            }
        });
    }

    private void addCubes(double factor, double[] values, int from, int to) {
        double[] cubes = skewness;
        for (int j = from; j < to; j++) {
            cubes[j] += factor * values[j] * values[j] * values[j];
        }
    }

    /** Takes the size of each value, to which its rounding error is proportional. */
    void finish(double[] magnitudes) {
        double[] raw = lengths.clone();
        residuals.otherFit().map(image).forEach(row -> Vectors.addSquares(1, row, raw));
        for (int j = 0; j < count; j++) {
            lengths[j] = Math.sqrt(lengths[j]);
            varies[j] = isBeyondRounding(lengths[j], Math.sqrt(raw[j]), magnitudes[j]);
            skewness[j] = varies[j] ? Math.sqrt(design.rows()) * skewness[j] / Math.pow(lengths[j], 3) : 0;
        }
        for (int effect = 0; effect < errors.length; effect++) {
            double[] slopes = Vectors.combination(CohortFit.termReading(design, effect), termFit);
            for (int j = 0; j < count; j++) {
                estimates[effect][j] = varies[j] ? slopes[j] : 0;
                errors[effect][j] =
                        varies[j] ? Math.max(Math.sqrt(errors[effect][j]), Math.abs(slopes[j]) / LARGEST_T) : 0;
            }
        }
    }

    @Override
    protected double[][] squares() {
        return new double[][] {rowSquares};
    }
}
