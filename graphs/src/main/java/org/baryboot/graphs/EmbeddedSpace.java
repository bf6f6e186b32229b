package org.baryboot.graphs;

import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.LinearOperator;
import org.baryboot.api.ParameterSpace;

/** Graphs with the coordinates and the distance of their embeddings, and their edges as entries. */
record EmbeddedSpace(Nodes nodes, ParameterSpace<HermitianMatrix> matrices) implements ParameterSpace<Graph> {
    HermitianMatrix embed(Graph graph) {
        return aligned(graph).embedding();
    }

    Graph graph(HermitianMatrix embedding) {
        return Graph.fromEmbedding(embedding).withLabels(nodes.labels());
    }

    private Graph aligned(Graph graph) {
        return nodes.require(graph, "the sample");
    }

    @Override
    public int dimension() {
        return matrices.dimension();
    }

    @Override
    public double[] coordinates(Graph point) {
        return matrices.coordinates(embed(point));
    }

    @Override
    public Graph point(double[] coordinates) {
        return graph(matrices.point(coordinates));
    }

    @Override
    public double distance(Graph a, Graph b) {
        return matrices.distance(embed(a), embed(b));
    }

    @Override
    public LinearOperator localMetric(Graph at) {
        return matrices.localMetric(embed(at));
    }

    @Override
    public List<String> entryNames() {
        return nodes.edgeNames();
    }

    @Override
    public double[] entries(Graph point) {
        return nodes.edges(aligned(point).adjacency());
    }

    @Override
    public LinearOperator entriesDerivative(Graph at) {
        UnaryOperator<double[][]> derivative = LaplacianEmbedding.adjacencyDerivative(embed(at));
        // Coordinates are linear in the matrix, so a direction is itself the coordinates of a matrix.
        return direction ->
                nodes.edges(derivative.apply(matrices.point(direction).real()));
    }

    @Override
    public Function<Graph, double[]> flattening(Graph centre) {
        return matrices.flattening(embed(centre)).compose(this::embed);
    }
}
