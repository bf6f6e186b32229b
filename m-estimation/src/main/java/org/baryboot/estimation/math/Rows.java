package org.baryboot.estimation.math;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.internal.math.Cholesky;
import org.baryboot.api.internal.math.Vectors;

/** Products and factorisations of arrays of rows. */
public final class Rows {
    /** The share of a computed estimate below which a difference or a spread is only rounding. */
    public static final double ROUNDING = 1e-13;

    /** So many rows are held at a time, where all would be too many. */
    public static final int BLOCK = 64;

    private static final double RANK_TOLERANCE = 1e-14;

    private static final double INVERTIBLE = 1e-11;

    private Rows() {}

    /** Returns the length of each column, without squaring values of extreme size. */
    public static double[] columnLengths(double[][] rows) {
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
    public static double[][] gram(double[][] rows, ParallelLoop loop) {
        double[][] gram = new double[rows.length][rows.length];
        loop.forEach(rows.length, a -> {
            for (int b = a; b < rows.length; b++) {
                gram[a][b] = Vectors.dot(rows[a], rows[b]);
                gram[b][a] = gram[a][b];
            }
        });
        return gram;
    }

    /** Returns RᵀR, the inner products of the columns. */
    public static double[][] crossProduct(double[][] rows) {
        int width = rows[0].length;
        double[][] product = new double[width][width];
        for (double[] row : rows) {
            for (int a = 0; a < width; a++) {
                Vectors.add(row[a], row, product[a]);
            }
        }
        return product;
    }

    /** Returns the smaller of RRᵀ and RᵀR, which have the same non-zero eigenvalues. */
    public static double[][] smallerProduct(double[][] rows, ParallelLoop loop) {
        return rows.length <= rows[0].length ? gram(rows, loop) : crossProduct(rows);
    }

    /** Returns (tr G)² / tr G² for the Gram matrix G of the rows; NaN if all are zero. */
    public static double effectiveDimension(double[][] rows, ParallelLoop loop) {
        double trace =
                Arrays.stream(rows).mapToDouble(row -> Vectors.dot(row, row)).sum();
        double sum = 0;
        for (double[] row : smallerProduct(rows, loop)) {
            for (double value : row) {
                sum += (value / trace) * (value / trace);
            }
        }
        return 1 / sum;
    }

    /** Returns rows with the same inner products, no longer than they are many. */
    public static double[][] shortened(double[][] rows, ParallelLoop loop) {
        if (rows[0].length <= rows.length) {
            return rows;
        }
        return transposed(root(gram(rows, loop), rows.length, RANK_TOLERANCE));
    }

    /** Returns rows with the same cross product, no more than they are long. */
    public static double[][] thinned(double[][] rows) {
        return rows.length <= rows[0].length ? rows : root(crossProduct(rows), rows[0].length, RANK_TOLERANCE);
    }

    /** Returns vᵀM⁺v for a positive semi-definite M, whatever the units of the coordinates. */
    public static double inverseForm(double[][] matrix, double[] vector) {
        int size = vector.length;
        double[][] bordered = new double[size + 1][];
        for (int a = 0; a < size; a++) {
            bordered[a] = Arrays.copyOf(matrix[a], size + 1);
            bordered[a][size] = vector[a];
        }
        bordered[size] = Arrays.copyOf(vector, size + 1);
        return Arrays.stream(root(bordered, size, INVERTIBLE))
                .mapToDouble(row -> row[size] * row[size])
                .sum();
    }

    /** Divides each column by its size in place. One of size 0 becomes 0. */
    public static void divideColumns(double[] sizes, double[][] rows) {
        for (double[] row : rows) {
            Arrays.setAll(row, j -> sizes[j] == 0 ? 0 : row[j] / sizes[j]);
        }
    }

    /** Returns the largest absolute value of any entry. */
    public static double largestSize(double[][] rows) {
        return Arrays.stream(rows).mapToDouble(Vectors::largestSize).max().orElse(0);
    }

    /** Computes so many rows side by side. */
    public static double[][] of(int count, IntFunction<double[]> row, ParallelLoop loop) {
        double[][] rows = new double[count][];
        loop.forEach(count, k -> rows[k] = row.apply(k));
        return rows;
    }

    /** Computes rows a block at a time, and passes each block and the index of its first row to an action, in order. */
    public static void inBlocks(
            int count, IntFunction<double[]> row, ParallelLoop loop, ObjIntConsumer<double[][]> action) {
        inBlocks(count, BLOCK, row, loop, action);
    }

    /** Does so with blocks of a given size. */
    public static void inBlocks(
            int count, int size, IntFunction<double[]> row, ParallelLoop loop, ObjIntConsumer<double[][]> action) {
        for (int start = 0; start < count; start += size) {
            int first = start;
            action.accept(of(Math.min(size, count - first), k -> row.apply(first + k), loop), first);
        }
    }

    /** Returns the rows of an identity matrix. */
    public static double[][] identity(int size) {
        return IntStream.range(0, size).mapToObj(j -> Vectors.axis(size, j)).toArray(double[][]::new);
    }

    /** Returns the matrix product. */
    public static double[][] product(double[][] left, double[][] right) {
        return Arrays.stream(left).map(row -> Vectors.combination(row, right)).toArray(double[][]::new);
    }

    public static double[][] copy(double[][] rows) {
        return Arrays.stream(rows).map(double[]::clone).toArray(double[][]::new);
    }

    public static double[][] transposed(double[][] rows) {
        double[][] transposed = new double[rows[0].length][rows.length];
        for (int k = 0; k < rows.length; k++) {
            for (int j = 0; j < transposed.length; j++) {
                transposed[j][k] = rows[k][j];
            }
        }
        return transposed;
    }

    /** Returns R with RᵀR equal to a positive semi-definite matrix, which it overwrites. The rank does not depend on units. */
    private static double[][] root(double[][] matrix, int pivots, double tolerance) {
        double[] diagonal = new double[pivots];
        Arrays.setAll(diagonal, a -> matrix[a][a]);
        double[][] rows = Cholesky.pivoted(matrix, diagonal, tolerance).stream()
                .map(Cholesky.Pivot::row)
                .toArray(double[][]::new);
        return rows.length == 0 ? new double[1][matrix.length] : rows;
    }
}
