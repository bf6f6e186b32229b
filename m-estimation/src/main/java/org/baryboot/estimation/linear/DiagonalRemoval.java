package org.baryboot.estimation.linear;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.baryboot.api.internal.math.ConjugateGradients;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.estimation.math.LevelMeans;
import org.baryboot.estimation.math.Rows;

/**
 * Makes the diagonal blocks of a matrix M vanish without leaving the range of R: it finds the block-diagonal A for which
 * RAR has the same blocks as M. With one row in each cluster that is (R∘R) a = diag M.
 */
public final class DiagonalRemoval {
    private static final double TOLERANCE = 1e-10;
    private static final double FLAT = 1e-12;
    private static final int MOST_STEPS = 500;

    private final TermDesign design;
    private final ResidualMaker residuals;
    private final int count;

    /** What is done with one entry of a block, given its row, its column and its place among all such entries. */
    private interface EntryAction {
        void at(int row, int column, int place);
    }

    public DiagonalRemoval(TermDesign design, ResidualMaker residuals) {
        this.design = design;
        this.residuals = residuals;
        count = IntStream.range(0, design.clusters())
                .map(c -> design.size(c) * design.size(c))
                .sum();
    }

    /** Returns M − RAR as a new matrix; nothing if there is no such A, which leverages of ½ or more can cause. */
    public Optional<double[][]> from(double[][] matrix) {
        return blocks(matrix).map(blocks -> {
            double[][] removed = ResidualMaker.onBothSides(residuals::subtractFit, blocks);
            Arrays.setAll(removed, row -> Vectors.minus(matrix[row], removed[row]));
            return removed;
        });
    }

    /** Returns A, if there is one. */
    public Optional<double[][]> blocks(double[][] matrix) {
        double[] blocks = new double[count];
        forEachEntry((row, column, place) -> blocks[place] = matrix[row][column]);
        return solve(blocks).map(solved -> {
            double[][] solution = new double[design.rows()][design.rows()];
            forEachEntry((row, column, place) -> solution[row][column] = solved[place]);
            return solution;
        });
    }

    /** Returns the entries of A's blocks, given those of M's. With one row in each cluster, both are diagonals. */
    public Optional<double[]> solve(double[] blocks) {
        double[] scales = new double[count];
        forEachEntry((row, column, place) -> scales[place] =
                Math.max(1 - residuals.leverage(row), 0.01) * Math.max(1 - residuals.leverage(column), 0.01));
        ConjugateGradients solved =
                ConjugateGradients.run(this::blocksOfProduct, blocks, scales, TOLERANCE, MOST_STEPS, FLAT);
        return solved.converged() ? Optional.of(solved.solution()) : Optional.empty();
    }

    /** RAR = FAF − QZᵀ − ZQᵀ, with Z = FAQ − ½ Q QᵀAQ, where F takes out the factor. */
    double[] blocksOfProduct(double[] blocks) {
        double[][] z = new double[design.rows()][residuals.basis(0).length];
        forEachEntry((row, column, place) -> Vectors.add(blocks[place], residuals.basis(column), z[row]));
        design.factor().subtractFit(z);
        double[][] left = Rows.copy(z);
        residuals.subtractFit(left);
        for (int row = 0; row < z.length; row++) {
            Vectors.add(1, left[row], z[row]);
        }
        double[] image = design.factor().isEmpty() ? blocks.clone() : withoutFactor(blocks);
        forEachEntry((row, column, place) -> image[place] -=
                (Vectors.dot(residuals.basis(row), z[column]) + Vectors.dot(z[row], residuals.basis(column))) / 2);
        return image;
    }

    /** Returns the blocks of FAF = A − GGᵀA − AGGᵀ + G(GᵀAG)Gᵀ. The factor's columns G, and so both products, are sparse. */
    private double[] withoutFactor(double[] blocks) {
        LevelMeans factor = design.factor();
        Map<Long, Double> oneSide = new HashMap<>();
        Map<Long, Double> bothSides = new HashMap<>();
        forEachEntry((row, column, place) -> {
            double term = factor.load(row) * blocks[place];
            oneSide.merge(key(factor.level(row), column), term, Double::sum);
            bothSides.merge(key(factor.level(row), factor.level(column)), term * factor.load(column), Double::sum);
        });
        double[] image = new double[count];
        forEachEntry((row, column, place) -> image[place] = blocks[place]
                - factor.load(row) * oneSide.getOrDefault(key(factor.level(row), column), 0.0)
                - factor.load(column) * oneSide.getOrDefault(key(factor.level(column), row), 0.0)
                + factor.load(row)
                        * factor.load(column)
                        * bothSides.getOrDefault(key(factor.level(row), factor.level(column)), 0.0));
        return image;
    }

    private long key(int first, int second) {
        return (long) first * (design.rows() + design.factor().count()) + second;
    }

    private void forEachEntry(EntryAction action) {
        int place = 0;
        for (int cluster = 0; cluster < design.clusters(); cluster++) {
            for (int row = design.start(cluster); row < design.end(cluster); row++) {
                for (int column = design.start(cluster); column < design.end(cluster); column++) {
                    action.at(row, column, place++);
                }
            }
        }
    }
}
