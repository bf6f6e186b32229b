package org.baryboot.api.internal.math;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * M = UᵀU for a symmetric matrix, with U upper triangular. These small loops are compiled at once, where a library's large
 * method runs interpreted for most of a short command.
 */
public final class Cholesky {
    private final double[][] upper;

    private Cholesky(double[][] upper) {
        this.upper = upper;
    }

    /**
     * Factors the upper triangle of a matrix, and overwrites the matrix. There is no factor unless every pivot, which is
     * what the earlier rows leave of a diagonal entry, exceeds the least.
     */
    public static Optional<Cholesky> of(double[][] matrix, double leastPivot) {
        for (int i = 0; i < matrix.length; i++) {
            if (!eliminate(matrix, i, leastPivot)) {
                return Optional.empty();
            }
        }
        return Optional.of(new Cholesky(matrix));
    }

    private static boolean eliminate(double[][] upper, int index, double leastPivot) {
        double[] row = upper[index];
        Slices.addCombination(k -> -upper[k][index], upper, index, row, index, row.length);
        if (!(row[index] > leastPivot)) {
            return false;
        }
        Arrays.fill(row, 0, index, 0);
        Vectors.scale(1 / Math.sqrt(row[index]), row);
        return true;
    }

    /** Returns U, without a copy. */
    public double[][] upper() {
        return upper;
    }

    /** Returns U⁻ᵀv, whose squared length is vᵀM⁻¹v. */
    public double[] whitened(double[] vector) {
        double[] rest = vector.clone();
        for (int i = 0; i < rest.length; i++) {
            double value = rest[i] / upper[i][i];
            if (value != 0) {
                Vectors.add(-value, upper[i], rest);
            }
            rest[i] = value;
        }
        return rest;
    }

    /** Returns M⁻¹v. */
    public double[] solve(double[] vector) {
        double[] whitened = whitened(vector);
        double[] solution = new double[vector.length];
        for (int i = solution.length - 1; i >= 0; i--) {
            solution[i] = (whitened[i] - Vectors.dot(upper[i], solution)) / upper[i][i];
        }
        return solution;
    }

    /** Returns M⁻¹, symmetric up to rounding. */
    public double[][] inverse() {
        int size = upper.length;
        double[][] rows = new double[size][];
        for (int i = 0; i < size; i++) {
            rows[i] = Vectors.axis(size, i);
            for (int k = 0; k < i; k++) {
                Vectors.add(-upper[k][i], rows[k], rows[i]);
            }
            Vectors.scale(1 / upper[i][i], rows[i]);
        }
        for (int i = size - 1; i >= 0; i--) {
            for (int k = i + 1; k < size; k++) {
                Vectors.add(-upper[i][k], rows[k], rows[i]);
            }
            Vectors.scale(1 / upper[i][i], rows[i]);
        }
        return rows;
    }

    /** A row r of a factor, and the diagonal entry from which it was made. */
    @SuppressWarnings("ArrayRecordComponent") // Internal, and never compared.
    public record Pivot(int index, double[] row) {}

    /**
     * Returns the rows r of a semi-definite matrix Σ rrᵀ, and leaves in the matrix what they do not explain. Each pivot is
     * the diagonal entry that is the largest multiple of its size, until none is more than the tolerance.
     *
     * @param sizes for the leading entries, which alone may be pivots
     */
    public static List<Pivot> pivoted(double[][] matrix, double[] sizes, double tolerance) {
        List<Pivot> pivots = new ArrayList<>();
        while (true) {
            int pivot = -1;
            double largestShare = tolerance;
            for (int a = 0; a < sizes.length; a++) {
                if (matrix[a][a] > largestShare * sizes[a]) {
                    pivot = a;
                    largestShare = matrix[a][a] / sizes[a];
                }
            }
            if (pivot < 0) {
                return pivots;
            }
            double[] row = Vectors.times(1 / Math.sqrt(matrix[pivot][pivot]), matrix[pivot]);
            for (int a = 0; a < row.length; a++) {
                Vectors.add(-row[a], row, matrix[a]);
            }
            matrix[pivot][pivot] = 0;
            pivots.add(new Pivot(pivot, row));
        }
    }
}
