package org.baryboot.graphs;

import java.util.List;
import java.util.function.IntFunction;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.description.MatrixLayout;

/**
 * The nodes that aligned graphs share, and the order of their edges: i &lt; j, row by row.
 *
 * @param labels empty if the nodes have none
 */
record Nodes(int count, List<String> labels) {
    static Nodes of(Graph graph) {
        return new Nodes(graph.size(), graph.labels());
    }

    /** Returns the nodes of all these graphs. A graph without labels is taken to be in the order of the others. */
    static Nodes common(List<Graph> graphs, IntFunction<String> names) {
        int first = 0;
        for (int i = 0; i < graphs.size(); i++) {
            try {
                of(graphs.get(first)).require(graphs.get(i), names.apply(first));
            } catch (InvalidInputException complaint) {
                throw complaint.at(names.apply(i));
            }
            if (graphs.get(first).labels().isEmpty() && !graphs.get(i).labels().isEmpty()) {
                first = i;
            }
        }
        return of(graphs.get(first));
    }

    /** Returns the graph after checking that it is on these nodes, which are those of {@code owner}. */
    Graph require(Graph graph, String owner) {
        if (graph.size() != count) {
            throw new InvalidInputException("The graph has " + graph.size() + " nodes, but " + owner + " has " + count
                    + "; all graphs must be on the same nodes.");
        }
        if (!labels.isEmpty() && !graph.labels().isEmpty() && !labels.equals(graph.labels())) {
            int i = 0;
            while (labels.get(i).equals(graph.labels().get(i))) {
                i++;
            }
            throw new InvalidInputException(
                    "Node " + (i + 1) + " is '" + graph.labels().get(i) + "', but in " + owner + " it is '"
                            + labels.get(i) + "'; all graphs must have the same nodes in the same order.");
        }
        return graph;
    }

    /** Returns the label of a node, or else its number counted from 1. */
    String name(int node) {
        return labels.isEmpty() ? Integer.toString(node + 1) : labels.get(node);
    }

    int edgeCount() {
        return count * (count - 1) / 2;
    }

    List<String> edgeNames() {
        return MatrixLayout.ofGraph(count, labels).entryNames();
    }

    double[] edges(double[][] adjacency) {
        double[] edges = new double[edgeCount()];
        int next = 0;
        for (int i = 0; i < count; i++) {
            System.arraycopy(adjacency[i], i + 1, edges, next, count - i - 1);
            next += count - i - 1;
        }
        return edges;
    }

    Graph graph(double[] edges) {
        if (edges.length != edgeCount()) {
            throw new InvalidInputException(
                    "A graph on " + count + " nodes has " + edgeCount() + " edges, not " + edges.length + ".");
        }
        double[][] adjacency = new double[count][count];
        int next = 0;
        for (int i = 0; i < count; i++) {
            for (int j = i + 1; j < count; j++) {
                adjacency[i][j] = edges[next];
                adjacency[j][i] = edges[next++];
            }
        }
        return Graph.of(adjacency).withLabels(labels);
    }
}
