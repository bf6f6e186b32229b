package org.baryboot.estimation.linear;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.estimation.math.LevelMeans;
import org.baryboot.estimation.math.Mode;
import org.baryboot.estimation.math.Rows;

/** R = I − QQᵀ for the first columns of a design, and its factor. Every method works in place, on an array with the design's rows. */
public final class ResidualMaker {

    private static final int UNMIXING_STEPS = 3;

    /** An effect whose variance lies to this share where no residual can show it has no standard error. */
    private static final double BLIND = 1e-6;

    private final TermDesign design;
    private final double[][] basis;
    private final LevelMeans factor;

    /** For each cluster of several rows. */
    private final Map<Integer, List<Mode>> modes = new HashMap<>();

    ResidualMaker(TermDesign design, int columns) {
        this.design = design;
        factor = design.factor();
        basis = new double[design.rows()][];
        Arrays.setAll(
                basis,
                row -> columns == design.columns() ? design.basis(row) : Arrays.copyOf(design.basis(row), columns));
        for (int cluster = 0; cluster < design.clusters(); cluster++) {
            if (design.size(cluster) > 1) {
                modes.put(cluster, Mode.of(rowsOf(cluster)));
            }
        }
    }

    /** Returns a cluster's rows of Q, with the columns of those levels that it has. */
    private double[][] rowsOf(int cluster) {
        int start = design.start(cluster);
        double[][] rows = Arrays.copyOfRange(basis, start, design.end(cluster));
        if (!factor.isEmpty()) {
            List<Integer> levels = IntStream.range(start, design.end(cluster))
                    .map(factor::level)
                    .distinct()
                    .boxed()
                    .toList();
            Arrays.setAll(
                    rows,
                    k -> Vectors.joined(
                            rows[k],
                            Vectors.times(
                                    factor.load(start + k),
                                    Vectors.axis(levels.size(), levels.indexOf(factor.level(start + k))))));
        }
        return rows;
    }

    public double leverage(int row) {
        return Vectors.dot(basis[row], basis[row]) + factor.load(row) * factor.load(row);
    }

    private List<Mode> modes(int cluster) {
        List<Mode> several = modes.get(cluster);
        return several != null ? several : List.of(new Mode(new double[] {1}, leverage(design.start(cluster))));
    }

    double[] basis(int row) {
        return basis[row];
    }

    /** Replaces Y by RY, and returns QᵀY, followed by the factor's fit. */
    public double[][] subtractFit(double[][] rows) {
        double[][] ofLevels = factor.subtractFit(rows);
        double[][] fit = new double[basis[0].length][rows[0].length];
        for (int row = 0; row < rows.length; row++) {
            for (int a = 0; a < fit.length; a++) {
                Vectors.add(basis[row][a], rows[row], fit[a]);
            }
        }
        for (int row = 0; row < rows.length; row++) {
            for (int a = 0; a < fit.length; a++) {
                Vectors.add(-basis[row][a], fit[a], rows[row]);
            }
        }
        return Stream.of(fit, ofLevels).flatMap(Arrays::stream).toArray(double[][]::new);
    }

    /** Returns Rv as a new array. */
    public double[] residual(double[] vector) {
        double[] fit = Vectors.combination(vector, basis);
        double[] residual = new double[vector.length];
        double[] ofLevels = factor.fit(vector);
        Arrays.setAll(
                residual,
                row -> vector[row]
                        - Vectors.dot(basis[row], fit)
                        - (factor.isEmpty() ? 0 : factor.load(row) * ofLevels[factor.level(row)]));
        return residual;
    }

    /** Multiplies each cluster's rows by R_cc^(−1/2), which gives residuals the variance of the errors (HC2, CR2). */
    public void restoreVariance(double[][] rows) {
        for (int cluster = 0; cluster < design.clusters(); cluster++) {
            int start = design.start(cluster);
            List<Mode> own = modes(cluster);
            double[][] block = Arrays.copyOfRange(rows, start, design.end(cluster));
            for (Mode mode : own) {
                double[] along = Vectors.combination(mode.direction(), block);
                for (int k = 0; k < block.length; k++) {
                    Vectors.add((mode.inflation(0.5) - 1) * mode.direction()[k], along, block[k]);
                }
            }
        }
    }

    /**
     * Returns the variances of independent rows, given those of their restored residuals. Each of these is a mean of several
     * rows' variances, which a few of Richardson and Lucy's steps undo.
     */
    public double[] unmixed(double[] mixed) {
        double[] own = mixed.clone();
        DiagonalRemoval product = new DiagonalRemoval(design, this);
        for (int step = 0; step < UNMIXING_STEPS; step++) {
            double[] implied = product.blocksOfProduct(own);
            for (int row = 0; row < own.length; row++) {
                own[row] *= implied[row] > 0 && 1 - leverage(row) > Mode.NO_RESIDUAL
                        ? mixed[row] * (1 - leverage(row)) / implied[row]
                        : 1;
            }
        }
        return own;
    }

    /** Replaces Y by its residuals with their variance restored, and returns QᵀY. */
    public double[][] toErrors(double[][] rows) {
        double[][] fit = subtractFit(rows);
        restoreVariance(rows);
        return fit;
    }

    /** Returns the vector with {@link #restoreVariance} applied, as a new array. */
    public double[] restored(double[] vector) {
        double[][] column = Rows.transposed(new double[][] {vector});
        restoreVariance(column);
        return Rows.transposed(column)[0];
    }

    /** Returns whether some of an effect's variance lies where the model leaves no residual to measure it by. */
    public boolean isBlindTo(double[] slopes) {
        double blind = 0;
        for (int cluster = 0; cluster < design.clusters(); cluster++) {
            double[] own = Arrays.copyOfRange(slopes, design.start(cluster), design.end(cluster));
            blind += modes(cluster).stream()
                    .filter(Mode::isBlind)
                    .mapToDouble(mode -> Math.pow(Vectors.dot(mode.direction(), own), 2))
                    .sum();
        }
        return blind / Vectors.dot(slopes, slopes) > BLIND;
    }

    /** Returns F(M) for a symmetric M, where F applies {@code side} on the left and on the right. M is overwritten. */
    public static double[][] onBothSides(Consumer<double[][]> side, double[][] matrix) {
        side.accept(matrix);
        double[][] transposed = Rows.transposed(matrix);
        side.accept(transposed);
        return transposed;
    }
}
