package org.baryboot.estimation.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.estimation.math.Rows;

/** R = I − QQᵀ for the first columns of a design. Every method works in place, on an array with the design's rows. */
public final class ResidualMaker {
    /** A direction in which the model leaves less than this share of the variance has no residual. */
    public static final double NO_RESIDUAL = 1e-9;

    private final TermDesign design;
    private final double[][] basis;

    /** For each cluster of several rows, vectors u and gains g such that R_cc^(−1/2) = I + Σ g·uuᵀ. */
    private final Map<Integer, List<Stretch>> stretches = new HashMap<>();

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Stretch(double[] direction, double gain) {}

    ResidualMaker(TermDesign design, int columns) {
        this.design = design;
        basis = new double[design.rows()][];
        Arrays.setAll(
                basis,
                row -> columns == design.columns() ? design.basis(row) : Arrays.copyOf(design.basis(row), columns));
        for (int cluster = 0; cluster < design.clusters(); cluster++) {
            if (design.size(cluster) > 1) {
                stretches.put(
                        cluster, stretches(Arrays.copyOfRange(basis, design.start(cluster), design.end(cluster))));
            }
        }
    }

    /** The eigenvectors come from the smaller of QQᵀ and QᵀQ, so neither a large cluster nor many columns cost much. */
    private static List<Stretch> stretches(double[][] rows) {
        double[][] product = Rows.smallerProduct(rows, ParallelLoop.sequential());
        for (int a = 0; a < product.length; a++) {
            for (int b = 0; b < a; b++) {
                product[a][b] = product[b][a];
            }
        }
        EigenDecomposition eigen = new EigenDecomposition(MatrixUtils.createRealMatrix(product));
        List<Stretch> found = new ArrayList<>();
        for (int k = 0; k < product.length; k++) {
            double leverage = eigen.getRealEigenvalue(k);
            double[] vector = eigen.getEigenvector(k).toArray();
            if (leverage > NO_RESIDUAL) {
                double[] direction = product.length == rows.length
                        ? vector
                        : Arrays.stream(rows)
                                .mapToDouble(row -> Vectors.dot(row, vector) / Math.sqrt(leverage))
                                .toArray();
                found.add(new Stretch(direction, inflation(leverage) - 1));
            }
        }
        return found;
    }

    private static double inflation(double leverage) {
        return leverage > 1 - NO_RESIDUAL ? 0 : 1 / Math.sqrt(1 - leverage);
    }

    public double leverage(int row) {
        return Vectors.dot(basis[row], basis[row]);
    }

    double[] basis(int row) {
        return basis[row];
    }

    /** Replaces Y by RY, and returns QᵀY. */
    public double[][] subtractFit(double[][] rows) {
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
        return fit;
    }

    /** Multiplies each cluster's rows by R_cc^(−1/2), which gives residuals the variance of the errors (HC2, CR2). */
    public void restoreVariance(double[][] rows) {
        for (int cluster = 0; cluster < design.clusters(); cluster++) {
            int start = design.start(cluster);
            List<Stretch> own = stretches.get(cluster);
            if (own == null) {
                Vectors.scale(inflation(leverage(start)), rows[start]);
                continue;
            }
            double[][] block = Arrays.copyOfRange(rows, start, design.end(cluster));
            for (Stretch stretch : own) {
                double[] along = Vectors.combination(stretch.direction, block);
                for (int k = 0; k < block.length; k++) {
                    Vectors.add(stretch.gain * stretch.direction[k], along, block[k]);
                }
            }
        }
    }

    /** Returns the vector with {@link #restoreVariance} applied, as a new array. */
    public double[] restored(double[] vector) {
        double[][] column = Rows.transposed(new double[][] {vector});
        restoreVariance(column);
        return Rows.transposed(column)[0];
    }

    /** Returns the share of an effect's variance that lies where the model leaves no residual to measure it by. */
    public double blindShare(double[] slopes) {
        double blind = 0;
        for (int cluster = 0; cluster < design.clusters(); cluster++) {
            double[] own = Arrays.copyOfRange(slopes, design.start(cluster), design.end(cluster));
            List<Stretch> all = stretches.getOrDefault(
                    cluster, List.of(new Stretch(new double[] {1}, inflation(leverage(design.start(cluster))) - 1)));
            blind += all.stream()
                    .filter(stretch -> stretch.gain == -1)
                    .mapToDouble(stretch -> Math.pow(Vectors.dot(stretch.direction, own), 2))
                    .sum();
        }
        return blind / Vectors.dot(slopes, slopes);
    }

    /** Returns F(M) for a symmetric M, where F applies {@code side} on the left and on the right. M is overwritten. */
    public static double[][] onBothSides(Consumer<double[][]> side, double[][] matrix) {
        side.accept(matrix);
        double[][] transposed = Rows.transposed(matrix);
        side.accept(transposed);
        return transposed;
    }
}
