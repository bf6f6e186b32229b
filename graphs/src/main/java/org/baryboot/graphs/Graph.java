package org.baryboot.graphs;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.description.MatrixLayout;
import org.baryboot.api.description.MatrixValued;
import org.jspecify.annotations.Nullable;

/**
 * An undirected weighted graph without loops. A weight of 0 means no edge. Weights may be negative, as some of a mean
 * graph's are, but the Bures-Wasserstein mean does not take such a graph as an observation.
 */
public final class Graph implements MatrixValued, Serializable {
    private static final long serialVersionUID = 3855814326544234844L;

    private final HermitianMatrix adjacency;
    // The embedding that a mean graph was made from. Inverting twice would add rounding, so it travels with the graph.
    private final @Nullable HermitianMatrix origin;
    // Samples drawn from one population share their graphs, and so this inverse.
    private transient volatile @Nullable HermitianMatrix embedding;

    private final double addedWeight;

    private Graph(HermitianMatrix adjacency, @Nullable HermitianMatrix origin, double addedWeight) {
        this.addedWeight = addedWeight;
        this.adjacency = adjacency;
        this.origin = origin;
    }

    /**
     * Returns the graph with this adjacency matrix. Mirrored weights may differ by 1e-10 of the largest; their mean is
     * kept.
     *
     * @throws InvalidInputException unless it is square, finite and symmetric, with a zero diagonal
     */
    public static Graph of(double[][] adjacency) {
        HermitianMatrix matrix = HermitianMatrix.of(adjacency);
        for (int i = 0; i < matrix.size(); i++) {
            if (matrix.real(i, i) != 0) {
                throw new InvalidInputException("The graph has a loop of weight " + matrix.real(i, i) + " in row "
                        + (i + 1) + "; the diagonal of an adjacency matrix must be 0.");
            }
        }
        return new Graph(matrix, null, 0);
    }

    static Graph fromEmbedding(HermitianMatrix embedding) {
        return new Graph(
                HermitianMatrix.of(LaplacianEmbedding.adjacency(embedding)), embedding.withLabels(List.of()), 0);
    }

    HermitianMatrix embedding() {
        HermitianMatrix known = origin != null ? origin : embedding;
        if (known == null) {
            known = LaplacianEmbedding.of(this);
            embedding = known;
        }
        return known;
    }

    /** Returns this graph with a label for each node, such as a channel or region; an empty list removes them. */
    public Graph withLabels(List<String> labels) {
        return new Graph(adjacency.withLabels(labels), origin, addedWeight);
    }

    /**
     * Returns this graph knowing that so much of every weight was only added, as to connect it. The weights stay as they
     * are, and only {@link Graphs#observed} takes that part off.
     */
    public Graph withAddedWeight(double added) {
        if (!(added >= 0 && Double.isFinite(added))) {
            throw new InvalidInputException(
                    "The weight that was added must be a number, 0 or more, not " + added + ".");
        }
        return new Graph(adjacency, origin, added);
    }

    double[] observedEdges() {
        return Arrays.stream(entries()).map(weight -> weight - addedWeight).toArray();
    }

    /** Returns the labels of the nodes; empty if it has none. */
    public List<String> labels() {
        return adjacency.labels();
    }

    /** Returns the number of nodes. */
    public int size() {
        return adjacency.size();
    }

    /** Returns the weight between two nodes, counted from 0. */
    public double weight(int i, int j) {
        return adjacency.real(i, j);
    }

    /** Returns the weights as a new array. */
    public double[][] adjacency() {
        return adjacency.real();
    }

    @Override
    public MatrixLayout layout() {
        return MatrixLayout.ofGraph(size(), labels());
    }

    @Override
    public double[] entries() {
        return Nodes.of(this).edges(adjacency());
    }

    /** Returns the nodes of each connected component, ascending; the components are in order of their first node. */
    public List<List<Integer>> components() {
        List<List<Integer>> components = new ArrayList<>();
        boolean[] reached = new boolean[size()];
        for (int first = 0; first < size(); first++) {
            if (!reached[first]) {
                components.add(reach(first, reached));
            }
        }
        return List.copyOf(components);
    }

    private List<Integer> reach(int first, boolean[] reached) {
        List<Integer> nodes = new ArrayList<>(List.of(first));
        reached[first] = true;
        for (int visited = 0; visited < nodes.size(); visited++) {
            int node = nodes.get(visited);
            for (int other = 0; other < size(); other++) {
                if (!reached[other] && weight(node, other) != 0) {
                    reached[other] = true;
                    nodes.add(other);
                }
            }
        }
        Collections.sort(nodes);
        return List.copyOf(nodes);
    }

    /** Returns whether the other graph has the same weights and labels. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Graph graph && adjacency.equals(graph.adjacency);
    }

    @Override
    public int hashCode() {
        return adjacency.hashCode();
    }

    @Override
    public String toString() {
        return "graph on " + size() + " nodes";
    }
}
