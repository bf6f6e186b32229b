package org.baryboot.graphs;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.internal.math.Cholesky;
import org.baryboot.api.internal.math.Vectors;

/**
 * The map from a graph with Laplacian L to S = (UᵀLU)⁻¹, and back. U is the first d − 1 columns of the Householder
 * reflection that takes the constant vector to the last axis, so applying it costs O(d²).
 */
final class LaplacianEmbedding {
    /** Beyond this condition number, fewer than three digits of the inverse are right. */
    private static final double WORST_CONDITION = 1e13;

    private static final int NODES_SHOWN = 8;

    private LaplacianEmbedding() {}

    static HermitianMatrix of(Graph graph) {
        requireConnected(graph);
        double[][] laplacian = times(-1, graph.adjacency());
        for (int i = 0; i < laplacian.length; i++) {
            laplacian[i][i] = -sum(laplacian[i], false);
        }
        double[][] restricted = resized(reflected(laplacian), graph.size() - 1);
        return inverse(restricted)
                .filter(inverse -> norm(inverse) * norm(restricted) < WORST_CONDITION)
                .map(HermitianMatrix::of)
                .orElseThrow(() -> new InvalidInputException("The graph's Laplacian cannot be inverted: its parts are"
                        + " joined only by edges too weak to survive rounding, or negative weights cancel them. Add a"
                        + " small weight to all edges, or leave the graph out."));
    }

    /** Returns the adjacency matrix whose embedding this is. */
    static double[][] adjacency(HermitianMatrix embedding) {
        return liftOffDiagonal(times(-1, restrictedLaplacian(embedding)));
    }

    /** Returns the derivative of {@link #adjacency} at S: H ↦ U S⁻¹ H S⁻¹ Uᵀ, without its diagonal. */
    static UnaryOperator<double[][]> adjacencyDerivative(HermitianMatrix embedding) {
        double[][] restricted = restrictedLaplacian(embedding);
        return change -> liftOffDiagonal(product(product(restricted, change), restricted));
    }

    private static double[][] restrictedLaplacian(HermitianMatrix embedding) {
        return Optional.of(embedding)
                .filter(matrix -> !matrix.isComplex())
                .flatMap(matrix -> inverse(matrix.real()))
                .orElseThrow(() -> new InvalidInputException(
                        "Only a real, positive definite matrix is the embedding of a graph."));
    }

    /** Returns the inverse, exactly symmetric, if the matrix is positive definite. */
    private static Optional<double[][]> inverse(double[][] matrix) {
        // At norm 1 nothing overflows, whatever the units.
        double scale = Math.scalb(1.0, -Math.getExponent(norm(matrix)));
        return Cholesky.of(times(scale, matrix), 0)
                .map(factor -> mirrored(times(scale, factor.inverse())))
                .filter(inverse -> Double.isFinite(norm(inverse)));
    }

    private static double[][] product(double[][] left, double[][] right) {
        return Arrays.stream(left).map(row -> Vectors.combination(row, right)).toArray(double[][]::new);
    }

    /** Returns U M Uᵀ with a zero diagonal, exactly symmetric. */
    private static double[][] liftOffDiagonal(double[][] restricted) {
        double[][] lifted = mirrored(reflected(resized(restricted, restricted.length + 1)));
        for (int i = 0; i < lifted.length; i++) {
            lifted[i][i] = 0;
        }
        return lifted;
    }

    /** Returns HMH = M − vqᵀ − qvᵀ for a symmetric M, where H = I − βvvᵀ and q = βMv − ½β²(vᵀMv)v. */
    private static double[][] reflected(double[][] matrix) {
        int d = matrix.length;
        double[] v = new double[d];
        Arrays.fill(v, 1 / Math.sqrt(d));
        v[d - 1] += 1;
        double beta = 1 / v[d - 1];
        double[] q = Arrays.stream(matrix)
                .mapToDouble(row -> beta * Vectors.dot(row, v))
                .toArray();
        double along = beta * Vectors.dot(v, q) / 2;
        Arrays.setAll(q, i -> q[i] - along * v[i]);
        double[][] reflected = new double[d][d];
        for (int i = 0; i < d; i++) {
            for (int j = 0; j < d; j++) {
                reflected[i][j] = matrix[i][j] - (v[i] * q[j] + q[i] * v[j]);
            }
        }
        return reflected;
    }

    /** Returns the matrix cut, or padded with zeros, to this size. */
    private static double[][] resized(double[][] matrix, int size) {
        double[][] resized = new double[size][];
        Arrays.setAll(resized, i -> i < matrix.length ? Arrays.copyOf(matrix[i], size) : new double[size]);
        return resized;
    }

    /** Overwrites mirrored entries with their mean, and returns the same array. */
    private static double[][] mirrored(double[][] matrix) {
        for (int i = 0; i < matrix.length; i++) {
            for (int j = 0; j < i; j++) {
                matrix[i][j] = (matrix[i][j] + matrix[j][i]) / 2;
                matrix[j][i] = matrix[i][j];
            }
        }
        return matrix;
    }

    private static double[][] times(double factor, double[][] matrix) {
        return Arrays.stream(matrix).map(row -> Vectors.times(factor, row)).toArray(double[][]::new);
    }

    /** Returns the largest absolute row sum. */
    private static double norm(double[][] matrix) {
        double largest = 0;
        for (double[] row : matrix) {
            largest = Math.max(largest, sum(row, true));
        }
        return largest;
    }

    /** A stream for every row would keep Java's compiler from the kernel for a quarter of a second. */
    private static double sum(double[] row, boolean ofSizes) {
        double sum = 0;
        for (double entry : row) {
            sum += ofSizes ? Math.abs(entry) : entry;
        }
        return sum;
    }

    private static void requireConnected(Graph graph) {
        if (graph.size() < 2) {
            throw new InvalidInputException("The graph has one node; it needs at least two.");
        }
        List<List<Integer>> components = graph.components();
        if (components.size() == 1) {
            return;
        }
        List<Integer> largest =
                components.stream().max(Comparator.comparingInt(List::size)).orElseThrow();
        int cutOff = graph.size() - largest.size();
        String names = IntStream.range(0, graph.size())
                .filter(node -> !largest.contains(node))
                .limit(NODES_SHOWN)
                .mapToObj(Nodes.of(graph)::name)
                .collect(Collectors.joining(", "));
        throw new InvalidInputException("The graph is disconnected: it has " + components.size()
                + " components, and the largest leaves out " + (cutOff == 1 ? "node " : cutOff + " nodes: ") + names
                + (cutOff > NODES_SHOWN ? " and others" : "")
                + ". Add a small weight to all edges, keep only the connected nodes, or leave the graph out.");
    }
}
