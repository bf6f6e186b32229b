package org.baryboot.graphs;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.baryboot.api.Estimator;
import org.baryboot.api.LinearOperator;
import org.baryboot.api.Model;
import org.baryboot.api.ParameterSpace;
import org.baryboot.api.Sample;
import org.baryboot.api.Solution;
import org.baryboot.api.description.ObservedEntries;
import org.baryboot.api.internal.math.Vectors;

/** The mean of adjacency matrices, which minimises the squared Frobenius distance. */
final class AdjacencyMean implements Estimator<Graph, Graph>, Serializable {
    /** Each edge stands twice in the matrix. */
    private static final double ROOT_TWO = Math.sqrt(2);

    @Override
    public Model<Graph, Graph> model(Sample<Graph> sample) {
        Space space = new Space(Nodes.common(sample.observations(), sample::name));
        List<double[]> edges = sample.map(space::entries).observations();
        return Model.<Graph, Graph>of(space, (mean, graph) -> Math.pow(space.distance(mean, graph), 2))
                .withGradient((mean, graph) ->
                        Vectors.times(2 * ROOT_TWO, Vectors.minus(space.entries(mean), space.entries(graph))))
                .withHessian((mean, graph) -> direction -> Vectors.times(2, direction))
                .asLocation()
                .withSolver((weights, loop) -> solve(space.nodes(), edges, weights));
    }

    @Override
    public Optional<ObservedEntries> observed(Sample<Graph> sample) {
        return Optional.of(Graphs.observed(sample).averagedByEstimate());
    }

    private static Solution<Graph> solve(Nodes nodes, List<double[]> edges, double[] weights) {
        // Averaging the differences from one graph keeps an edge that never varies exactly constant.
        int first = 0;
        while (weights[first] == 0) {
            first++;
        }
        double[] origin = edges.get(first);
        double[] mean = origin.clone();
        for (int i = first + 1; i < weights.length; i++) {
            double[] graph = edges.get(i);
            for (int k = 0; k < mean.length; k++) {
                mean[k] += weights[i] * (graph[k] - origin[k]);
            }
        }
        Graph estimate = nodes.graph(mean);
        return new Solution<>() {
            @Override
            public Graph estimate() {
                return estimate;
            }

            @Override
            public Optional<double[][]> influence() {
                return Optional.of(
                        IntStream.range(0, edges.size()).mapToObj(this::tangent).toArray(double[][]::new));
            }

            @Override
            public Optional<IntFunction<double[]>> tangentsOnDemand() {
                return Optional.of(this::tangent);
            }

            private double[] tangent(int graph) {
                return Vectors.times(ROOT_TWO, Vectors.minus(edges.get(graph), mean));
            }
        };
    }

    private record Space(Nodes nodes) implements ParameterSpace<Graph> {
        @Override
        public int dimension() {
            return nodes.edgeCount();
        }

        @Override
        public double[] coordinates(Graph point) {
            return Vectors.times(ROOT_TWO, entries(point));
        }

        @Override
        public Graph point(double[] coordinates) {
            return nodes.graph(Vectors.times(1 / ROOT_TWO, coordinates));
        }

        @Override
        public List<String> entryNames() {
            return nodes.edgeNames();
        }

        @Override
        public double[] entries(Graph point) {
            return nodes.edges(nodes.require(point, "the sample").adjacency());
        }

        @Override
        public LinearOperator entriesDerivative(Graph at) {
            return direction -> Vectors.times(1 / ROOT_TWO, direction);
        }
    }
}
