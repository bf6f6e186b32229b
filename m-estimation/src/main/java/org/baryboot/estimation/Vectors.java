package org.baryboot.estimation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.baryboot.api.LinearOperator;
import org.baryboot.api.ParallelLoop;

/** Arithmetic on vectors and on arrays of rows. */
final class Vectors {
    /** The share of a computed estimate below which a difference or a spread is only rounding. */
    static final double ROUNDING = 1e-13;

    private static final double RANK_TOLERANCE = 1e-14;

    private Vectors() {}

    /** Adds {@code factor} times {@code vector} to {@code sum}. */
    static void add(double factor, double[] vector, double[] sum) {
        for (int j = 0; j < sum.length; j++) {
            sum[j] += factor * vector[j];
        }
    }

    /** Multiplies {@code vector} by {@code factor} in place. */
    static void scale(double factor, double[] vector) {
        for (int j = 0; j < vector.length; j++) {
            vector[j] *= factor;
        }
    }

    static double dot(double[] a, double[] b) {
        // Two chains of additions run side by side.
        double even = 0;
        double odd = 0;
        int j = 0;
        for (; j + 1 < a.length; j += 2) {
            even += a[j] * b[j];
            odd += a[j + 1] * b[j + 1];
        }
        return even + odd + (j < a.length ? a[j] * b[j] : 0);
    }

    /** Overwrites {@code sum} with Σ factors[k] · rows[k] over k from {@code start} to {@code end} − 1. */
    static void combine(double[] factors, double[][] rows, int start, int end, double[] sum) {
        Arrays.fill(sum, 0);
        for (int k = start; k < end; k++) {
            if (factors[k] != 0) {
                add(factors[k], rows[k], sum);
            }
        }
    }

    static boolean isFinite(double[] vector) {
        for (double value : vector) {
            if (!Double.isFinite(value)) {
                return false;
            }
        }
        return true;
    }

    /** Returns the image of each row under a plugin's operator, which must be finite. */
    static double[][] map(LinearOperator operator, double[][] rows, ParallelLoop loop) {
        double[][] images = new double[rows.length][];
        loop.forEach(rows.length, k -> {
            images[k] = Problem.checkedFinite(
                    operator.apply(rows[k]),
                    "The local metric of the parameter space, or the derivative of its entries, is not finite.");
        });
        return images;
    }

    /** Returns the length of each column, without squaring values of extreme size. */
    static double[] columnLengths(double[][] rows) {
        double[] largest = new double[rows[0].length];
        double[] sums = new double[largest.length];
        for (double[] row : rows) {
            for (int j = 0; j < row.length; j++) {
                largest[j] = Math.max(largest[j], Math.abs(row[j]));
            }
        }
        for (double[] row : rows) {
            for (int j = 0; j < row.length; j++) {
                double ratio = largest[j] == 0 ? 0 : row[j] / largest[j];
                sums[j] += ratio * ratio;
            }
        }
        Arrays.setAll(sums, j -> largest[j] * Math.sqrt(sums[j]));
        return sums;
    }

    /** Returns RRᵀ, the inner products of the rows. */
    static double[][] gram(double[][] rows, ParallelLoop loop) {
        double[][] gram = new double[rows.length][rows.length];
        loop.forEach(rows.length, a -> {
            for (int b = a; b < rows.length; b++) {
                gram[a][b] = dot(rows[a], rows[b]);
                gram[b][a] = gram[a][b];
            }
        });
        return gram;
    }

    /** Returns RᵀR, the inner products of the columns. */
    static double[][] crossProduct(double[][] rows) {
        int width = rows[0].length;
        double[][] product = new double[width][width];
        for (double[] row : rows) {
            for (int a = 0; a < width; a++) {
                add(row[a], row, product[a]);
            }
        }
        return product;
    }

    /** Returns the smaller of RRᵀ and RᵀR, which have the same non-zero eigenvalues. */
    static double[][] smallerProduct(double[][] rows, ParallelLoop loop) {
        return rows.length <= rows[0].length ? gram(rows, loop) : crossProduct(rows);
    }

    /** Returns rows with the same inner products, no longer than they are many. */
    static double[][] shortened(double[][] rows, ParallelLoop loop) {
        if (rows[0].length <= rows.length) {
            return rows;
        }
        double[][] root = root(gram(rows, loop));
        double[][] transposed = new double[rows.length][root.length];
        for (int k = 0; k < rows.length; k++) {
            for (int j = 0; j < root.length; j++) {
                transposed[k][j] = root[j][k];
            }
        }
        return transposed;
    }

    /** Returns rows with the same cross product, no more than they are long. */
    static double[][] thinned(double[][] rows) {
        return rows.length <= rows[0].length ? rows : root(crossProduct(rows));
    }

    /**
     * Returns R with RᵀR equal to a positive semi-definite matrix, which it overwrites. This Cholesky factorisation
     * pivots on the share of each diagonal entry that is left, so the rank does not depend on units.
     */
    private static double[][] root(double[][] matrix) {
        int size = matrix.length;
        double[] diagonal = new double[size];
        Arrays.setAll(diagonal, a -> matrix[a][a]);
        List<double[]> rows = new ArrayList<>();
        while (true) {
            int pivot = -1;
            double largestShare = RANK_TOLERANCE;
            for (int a = 0; a < size; a++) {
                if (matrix[a][a] > largestShare * diagonal[a]) {
                    pivot = a;
                    largestShare = matrix[a][a] / diagonal[a];
                }
            }
            if (pivot < 0) {
                return rows.isEmpty() ? new double[1][size] : rows.toArray(new double[0][]);
            }
            double[] row = new double[size];
            add(1 / Math.sqrt(matrix[pivot][pivot]), matrix[pivot], row);
            for (int a = 0; a < size; a++) {
                add(-row[a], row, matrix[a]);
            }
            matrix[pivot][pivot] = 0;
            rows.add(row);
        }
    }
}
