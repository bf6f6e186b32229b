package org.baryboot.geometry.linalg;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import org.baryboot.api.internal.math.Vectors;

/**
 * Roots of matrices that mix units. A root is graded if its columns run from the largest channels to the smallest, and
 * a channel has exact zeros in the columns of the smaller ones. Rounding then never leaks from a large channel into a
 * small one, in products or in decompositions.
 */
final class Grading {
    private Grading() {}

    /** Returns a graded root of a matrix, if it is positive definite. */
    static Optional<Matrix> cholesky(Matrix correlations, double[] deviations) {
        int[] order = descending(deviations);
        return Decompositions.cholesky(Matrix.of(order.length, (i, j) -> correlations.get(order[i], order[j])))
                .map(lower -> unsorted(lower, order).scaleRows(deviations));
    }

    /**
     * Returns a graded root, by Gram–Schmidt on the rows, from the largest down.
     *
     * @param correlations the spectrum of the matrix on a unit diagonal
     * @param noise the rounding error of its eigenvalues
     */
    static Matrix root(Spectrum correlations, int rank, double noise, double[] deviations) {
        int size = deviations.length;
        Spectrum roots =
                correlations.map(value -> Math.sqrt(Math.max(value, noise))).truncate(rank);
        double[][] rest = roots.scaledVectors().rows();
        double weakest = roots.values()[rank - 1];
        // What rounding leaves of a channel that larger ones determine; and never so much that it would cost rank.
        double leftover = Math.min(noise / weakest, weakest / (2 * Math.sqrt(size)));
        double[][] graded = new double[size][size];
        boolean[] done = new boolean[size];
        for (int column = 0; column < rank; column++) {
            double[] lengths = Arrays.stream(rest).mapToDouble(Matrix::length).toArray();
            int pivot = -1;
            for (int i = 0; i < size; i++) {
                done[i] |= lengths[i] <= leftover;
                if (!done[i] && (pivot < 0 || deviations[i] * lengths[i] > deviations[pivot] * lengths[pivot])) {
                    pivot = i;
                }
            }
            double[] direction = Vectors.times(1 / lengths[pivot], rest[pivot]);
            for (int i = 0; i < size; i++) {
                if (!done[i]) {
                    graded[i][column] = deviations[i] * takeOut(direction, rest[i]);
                }
            }
            done[pivot] = true;
        }
        return Matrix.of(size, (i, j) -> graded[i][j]);
    }

    /** Returns an orthonormal basis of the first {@code rank} columns of a graded root, graded like them. */
    static Matrix basis(Matrix root, int rank) {
        double[][] columns = root.transpose().rows();
        for (int k = 0; k < rank; k++) {
            // The second pass takes out what the first one's rounding left.
            for (int step = 0; step < 2 * k; step++) {
                takeOut(columns[step % k], columns[k]);
            }
            columns[k] = Vectors.times(1 / Matrix.length(columns[k]), columns[k]);
        }
        return Matrix.of(root.size(), (i, j) -> columns[j][i]);
    }

    /** Takes the part along a unit vector out of another, and returns its length. */
    private static double takeOut(double[] direction, double[] vector) {
        double along = Vectors.dot(direction, vector);
        Vectors.add(-along, direction, vector);
        return along;
    }

    /** Returns the singular value decomposition of a graded root, which is accurate if its rows descend too. */
    static Spectrum leftSingular(Matrix root) {
        int[] order = descending(root.rowNorms());
        Spectrum sorted = Decompositions.singular(Matrix.of(order.length, (i, j) -> root.get(order[i], j)))
                .left();
        return new Spectrum(sorted.values(), unsorted(sorted.vectors(), order));
    }

    private static int[] descending(double[] values) {
        return IntStream.range(0, values.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -values[i]))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    /** Returns row k to the place {@code order[k]}. */
    private static Matrix unsorted(Matrix sorted, int[] order) {
        int[] places = new int[order.length];
        IntStream.range(0, order.length).forEach(k -> places[order[k]] = k);
        return Matrix.of(order.length, (i, j) -> sorted.get(places[i], j));
    }
}
