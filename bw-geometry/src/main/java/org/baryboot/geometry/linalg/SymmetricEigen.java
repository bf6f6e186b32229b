package org.baryboot.geometry.linalg;

import java.util.Arrays;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.internal.math.Vectors;

/**
 * Eigenvalues by Householder's reduction and the implicit QL method. The work is in a few small loops along whole rows, which
 * Java compiles to vectors within milliseconds. A library's one large method runs interpreted for most of a short command.
 */
final class SymmetricEigen {
    private static final int MOST_STEPS = 60;

    /** Below this, a sum of squares may have underflowed. */
    private static final double TINY = 1e-140;

    final double[] values;

    /** The eigenvectors, as rows. */
    final double[][] vectors;

    private final int size;

    /** Entry k lies between the values k and k + 1. */
    private final double[] links;

    /** Overwrites the rows, whose largest entry is near 1. */
    SymmetricEigen(double[][] rows) {
        size = rows.length;
        values = new double[size];
        links = new double[size];
        double[] work = new double[size];
        for (int last = size - 1; last >= 0; last--) {
            values[last] = rows[last][last];
            if (last > 0) {
                reflect(rows, last, work);
            }
        }
        vectors = reflections(rows, work);
        for (int first = 0; first < size; first++) {
            isolate(first);
        }
    }

    /** Clears a row but for its link, and leaves in its place the v of the reflection I − vvᵀ. */
    private void reflect(double[][] rows, int last, double[] image) {
        double[] v = rows[last];
        double largest = 0;
        for (int k = 0; k < last - 1; k++) {
            largest = Math.max(largest, Math.abs(v[k]));
        }
        if (largest < Double.MIN_NORMAL) {
            links[last - 1] = v[last - 1];
            Arrays.fill(v, 0);
            return;
        }
        largest = Math.max(largest, Math.abs(v[last - 1]));
        Arrays.fill(v, last, size, 0);
        Vectors.scale(1 / largest, v);
        double length = Math.copySign(Vectors.length(v), v[last - 1]);
        links[last - 1] = -length * largest;
        v[last - 1] += length;
        Vectors.scale(1 / Math.sqrt(length * v[last - 1]), v);
        combine(v, rows, last, image);
        Vectors.add(-Vectors.dot(v, image) / 2, v, image);
        for (int j = 0; j < last; j++) {
            subtractTwo(v[j], image, image[j], v, rows[j], last);
        }
    }

    /** Returns the transposed product of the reflections. */
    private double[][] reflections(double[][] rows, double[] image) {
        double[][] product = new double[size][size];
        for (int last = 1; last <= size; last++) {
            product[last - 1][last - 1] = 1;
            if (last < size) {
                combine(rows[last], product, last, image);
                for (int j = 0; j < last; j++) {
                    subtractTwo(rows[last][j], image, 0, image, product[j], last);
                }
            }
        }
        for (int j = 0; j < size; j++) {
            gatherColumn(product, j, rows[j]);
        }
        return rows;
    }

    private static void gatherColumn(double[][] matrix, int column, double[] target) {
        for (int k = 0; k < target.length; k++) {
            target[k] = matrix[k][column];
        }
    }

    /** Overwrites {@code sum} with the combination of the first rows' first entries. */
    private static void combine(double[] factors, double[][] rows, int count, double[] sum) {
        Arrays.fill(sum, 0);
        for (int j = 0; j < count; j += 2) {
            int next = Math.min(j + 1, count - 1);
            subtractTwo(-factors[j], rows[j], next > j ? -factors[next] : 0, rows[next], sum, count);
        }
    }

    private static void subtractTwo(double s, double[] a, double t, double[] b, double[] target, int count) {
        for (int k = 0; k < count; k++) {
            target[k] -= s * a[k] + t * b[k];
        }
    }

    /** Takes QL steps until the link after a value is negligible. */
    private void isolate(int first) {
        for (int step = 0; step < MOST_STEPS; step++) {
            int end = first;
            while (end < size - 1
                    && Math.abs(links[end])
                            > Math.max(
                                    TINY,
                                    HermitianMatrix.DOUBLE_PRECISION
                                            * (Math.abs(values[end]) + Math.abs(values[end + 1])))) {
                end++;
            }
            if (end == first) {
                return;
            }
            chase(first, end);
        }
        throw Decompositions.notConverged();
    }

    /** One step with Wilkinson's shift: plane rotations chase a bulge from the end of the block to its start. */
    private void chase(int first, int end) {
        double half = (values[first + 1] - values[first]) / 2;
        double shift = values[first]
                - links[first] * (links[first] / (half + Math.copySign(length(half, links[first]), half)));
        double kept = values[end] - shift;
        double bulge = links[end - 1];
        for (int k = end - 1; k >= first; k--) {
            double length = length(kept, bulge);
            double cosine = length == 0 ? 1 : kept / length;
            double sine = length == 0 ? 0 : bulge / length;
            links[k + 1] = k + 1 < end ? length : 0;
            double turn = sine * (values[k] - values[k + 1]) + 2 * cosine * links[k];
            values[k + 1] += sine * turn;
            values[k] -= sine * turn;
            links[k] = cosine * turn - links[k];
            kept = links[k];
            if (k > first) {
                bulge = sine * links[k - 1];
                links[k - 1] *= cosine;
            }
            rotate(cosine, sine, vectors[k], vectors[k + 1]);
        }
    }

    private static double length(double a, double b) {
        double length = Math.sqrt(a * a + b * b);
        return length > TINY ? length : Math.hypot(a, b);
    }

    private static void rotate(double cosine, double sine, double[] first, double[] second) {
        for (int k = 0; k < first.length; k++) {
            double a = first[k];
            double b = second[k];
            first[k] = cosine * a - sine * b;
            second[k] = sine * a + cosine * b;
        }
    }
}
