package org.baryboot.estimation.cohort;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.internal.math.Slices;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.estimation.linear.TermDesign;
import org.baryboot.estimation.math.LevelMeans;
import org.baryboot.estimation.math.Rows;

/** The responses less their fit without the term. They are computed anew for each pass, a block of rows at a time. */
final class Residuals {
    /** So many columns of a block of rows, and of the fit, stay in the cache. */
    static final int SLICE = 512;

    final TermDesign design;
    private final IntFunction<double[]> responses;
    final ParallelLoop loop;

    /** QᵀY: first for the other columns, and then for the term's. */
    private final double[][] fit;

    private final LevelMeans factor;
    private final double[][] levelFit;

    /** For each column, about the length of its residuals; 0 if it is constant. */
    final double[] lengths;

    /** The sums of the first draws of signs, which are the same in any metric. */
    final Map<FirstDraws, List<DrawSums>> signed = new ConcurrentHashMap<>();

    record FirstDraws(long seed, int count) {}

    Residuals(TermDesign design, IntFunction<double[]> responses, int width, ParallelLoop loop) {
        this.design = design;
        this.responses = responses;
        this.loop = loop;
        fit = new double[design.columns()][width];
        factor = design.factor();
        levelFit = new double[factor.count()][width];
        double[] squares = new double[width];
        Rows.inBlocks(
                design.rows(),
                responses,
                loop,
                (rows, first) -> inSlices(squares.length, (from, to) -> {
                    for (int a = 0; a < fit.length; a++) {
                        int column = a;
                        Slices.addCombination(
                                k -> design.basis(first + k)[column], rows, rows.length, fit[a], from, to);
                    }
                    for (int k = 0; k < rows.length; k++) {
                        Slices.addSquares(1, rows[k], squares, from, to);
                        if (!factor.isEmpty()) {
                            Slices.add(factor.load(first + k), rows[k], levelFit[factor.level(first + k)], from, to);
                        }
                    }
                }));
        double[] left = squares.clone();
        otherFit().forEach(row -> Vectors.addSquares(-1, row, left));
        lengths = new double[left.length];
        Arrays.setAll(lengths, j -> left[j] > Rows.ROUNDING * squares[j] ? Math.sqrt(left[j]) : 0);
    }

    interface Slice {
        void of(int from, int to);
    }

    /** Runs an action on each slice of so many columns, side by side. */
    void inSlices(int width, Slice action) {
        loop.forEach(
                (width + SLICE - 1) / SLICE, slice -> action.of(slice * SLICE, Math.min(width, (slice + 1) * SLICE)));
    }

    /** Passes each block of residuals, which it may overwrite, and the index of its first row to an action. */
    void forEachBlock(String work, int size, ObjIntConsumer<double[][]> action) {
        Rows.inBlocks(design.rows(), size, this::row, loop, (rows, first) -> {
            action.accept(rows, first);
            loop.report(work, first + rows.length, design.rows());
        });
    }

    private double[] row(int index) {
        double[] row = responses.apply(index);
        double[] basis = design.basis(index);
        Slices.addCombination(a -> -basis[a], fit, design.others(), row, 0, row.length);
        if (!factor.isEmpty()) {
            Vectors.add(-factor.load(index), levelFit[factor.level(index)], row);
        }
        return row;
    }

    /** Returns the rows of QᵀY that are not the term's. */
    Stream<double[]> otherFit() {
        return Stream.concat(Arrays.stream(fit, 0, design.others()), Arrays.stream(levelFit));
    }

    /** Returns what the term adds to the fit, under a linear map. */
    double[][] termFit(UnaryOperator<double[]> image) {
        return Arrays.stream(fit, design.others(), fit.length).map(image).toArray(double[][]::new);
    }

    /** Returns a row's values of the term's orthonormal columns. */
    double[] termBasis(int row) {
        return Arrays.copyOfRange(design.basis(row), design.others(), design.columns());
    }
}
