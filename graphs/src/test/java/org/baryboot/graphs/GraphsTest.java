package org.baryboot.graphs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.baryboot.api.Estimator;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.Model;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.ParameterSpace;
import org.baryboot.api.Refit;
import org.baryboot.api.Sample;
import org.baryboot.api.Solution;
import org.baryboot.api.internal.math.Vectors;
import org.junit.jupiter.api.Test;

class GraphsTest {
    private static final Nodes FOUR = new Nodes(4, List.of());
    private static final Sample<Graph> TREES =
            Sample.of(List.of(graph(1, 0, 0, 2, 0, 3), graph(5, 0, 0, 1, 0, 0.5), graph(2, 0, 0, 0, 4, 1)));

    private static Graph graph(double... edges) {
        return FOUR.graph(edges);
    }

    private static Graph complete(double w) {
        return graph(w, w, w, w, w, w);
    }

    private static Solution<Graph> solve(Estimator<Graph, Graph> estimator, Sample<Graph> sample) {
        return estimator.model(sample).solver().orElseThrow().solve(sample.weights(), ParallelLoop.sequential());
    }

    /** The values are from NumPy 2.4.6, with a basis from the singular value decomposition. */
    @Test
    void matchesNumPyAndWarnsOfNegativeEdges() {
        Solution<Graph> mean = solve(Graphs.barycenter(), TREES);
        double[] expected = {
            2.184692006173662,
            -0.02245979050698295,
            -0.14526765126070768,
            0.893535531784546,
            0.6726807669940519,
            0.8261823051000369
        };
        assertThat(FOUR.edges(mean.estimate().adjacency())).containsExactly(expected, within(1e-8));
        assertThat(Graphs.embed(mean.estimate()).trace()).isCloseTo(1.6120405503254742, within(1e-9));
        assertThat(Graphs.distance(TREES.get(0), TREES.get(1))).isCloseTo(0.8159069533614942, within(1e-12));
        assertThat(Graphs.distances(TREES, ParallelLoop.sequential())[1][0])
                .isCloseTo(0.8159069533614942, within(1e-12));
        assertThat(mean.warnings()).singleElement().asString().contains("2 of its 6", "-0.145268");
    }

    @Property(seed = "1", tries = 20)
    void completeGraphsAverageTheirInverseRootsInAnyUnits(@ForAll @IntRange(min = -60, max = 60) int exponent) {
        double unit = Math.pow(10, exponent);
        Sample<Graph> sample =
                Sample.<Graph>of(List.of(complete(unit), complete(16 * unit))).withWeights(1, 2);
        Solution<Graph> mean = solve(Graphs.barycenter(), sample);
        assertThat(mean.estimate().weight(1, 3)).isCloseTo(4 * unit, withinPercentage(1e-7));
    }

    @Test
    void absentEdgesDoNotCountAsNegative() {
        Sample<Graph> paths = Sample.of(List.of(graph(1, 0, 0, 2, 0, 3), graph(7, 0, 0, 14, 0, 21)));
        assertThat(solve(Graphs.barycenter(), paths).warnings()).noneMatch(warning -> warning.contains("negative"));
    }

    /** The trace is the sum of all effective resistances, divided by the number of nodes. */
    @Property(seed = "2", tries = 15)
    void traceOfAPathIsKnown(@ForAll @IntRange(min = 2, max = 80) int d) {
        double[][] path = new double[d][d];
        for (int i = 1; i < d; i++) {
            path[i][i - 1] = path[i - 1][i] = 1;
        }
        assertThat(Graphs.embed(Graph.of(path)).trace()).isCloseTo((d * d - 1) / 6.0, withinPercentage(1e-8));
    }

    @Property(seed = "3", tries = 20)
    void embeddingIsUndone(@ForAll long seed, @ForAll @IntRange(min = 6, max = 30) int d) {
        Graph graph = Wsbm.onNodes(d).sample(1, seed).get(0);
        Nodes nodes = Nodes.of(graph);
        assertThat(nodes.edges(Graphs.fromEmbedding(Graphs.embed(graph)).adjacency()))
                .containsExactly(nodes.edges(graph.adjacency()), within(1e-10));
    }

    @Property(seed = "4", tries = 10)
    void entriesDerivativeMatchesFiniteDifferences(@ForAll long seed, @ForAll boolean euclidean) {
        Sample<Graph> sample = Wsbm.onNodes(7).sample(2, seed);
        ParameterSpace<Graph> space = (euclidean ? Graphs.euclideanMean() : Graphs.barycenter())
                .model(sample)
                .space();
        Graph at = sample.get(0);
        double[] direction = Vectors.times(1, Vectors.minus(space.coordinates(sample.get(1)), space.coordinates(at)));
        double[] numerical = Vectors.times(
                1 / 2e-6,
                Vectors.minus(
                        space.entries(space.move(at, 1e-6, direction)),
                        space.entries(space.move(at, -1e-6, direction))));
        assertThat(space.entriesDerivative(at).apply(direction)).containsExactly(numerical, within(1e-5));
    }

    @Test
    void refitAgreesWithSolvingAfresh() {
        Sample<Graph> sample = Wsbm.onNodes(9).sample(4, 5);
        Solution<Graph> fit = solve(Graphs.barycenter(), sample);
        Graph fresh = solve(Graphs.barycenter(), sample.withWeights(2, 0, 1, 1)).estimate();
        Refit<Graph> refit = fit.prepareRefit(1e-8).orElseThrow().get();
        assertThat(refit.solve(new double[] {0.5, 0, 0.25, 0.25}))
                .isCloseTo(Graphs.distance(fresh, fit.estimate()), withinPercentage(1e-5));
        assertThat(refit.estimate().weight(0, 1)).isCloseTo(fresh.weight(0, 1), within(1e-4));
    }

    @Property(seed = "6", tries = 4)
    void influenceIsTheResponseToAWeight(@ForAll boolean euclidean) {
        Estimator<Graph, Graph> estimator = euclidean ? Graphs.euclideanMean() : Graphs.barycenter();
        ParameterSpace<Graph> space = estimator.model(TREES).space();
        double h = 1e-3;
        double[] response = Vectors.times(
                3 / (2 * h),
                Vectors.minus(
                        space.coordinates(
                                solve(estimator, TREES.withWeights(1 + h, 1, 1)).estimate()),
                        space.coordinates(
                                solve(estimator, TREES.withWeights(1 - h, 1, 1)).estimate())));
        assertThat(solve(estimator, TREES).influence().orElseThrow()[0]).containsExactly(response, within(1e-5));
    }

    @Test
    void euclideanMeanTakesAnyAlignedGraphs() {
        List<String> labels = List.of("a", "b", "c", "d");
        Sample<Graph> sample = Sample.of(
                List.of(graph(-1, 0, 0, 0, 0, 0), graph(3, 0, 0, 0, 0, 3).withLabels(labels)));
        Model<Graph, Graph> model = Graphs.euclideanMean().model(sample);
        assertThat(solve(Graphs.euclideanMean(), sample).estimate())
                .isEqualTo(graph(1, 0, 0, 0, 0, 1.5).withLabels(labels));
        assertThat(model.loss().at(sample.get(0), sample.get(1))).isCloseTo(2 * 25, within(1e-12));
        assertThat(model.space().entryNames()).startsWith("a -- b", "a -- c", "a -- d", "b -- c");
    }

    @Test
    void refusalsNameTheObservation() {
        assertRefused(graph(1, 0, 0, 1, 0, 0), "disconnected", "node 4");
        assertRefused(graph(1, 1, 1, -0.1, 1, 1), "nodes 2 and 3", "negative weight -0.1");
        assertRefused(graph(1, 0, 0, 1e-20, 0, 1), "too weak");
        assertRefused(Graph.of(new double[][] {{0, 1}, {1, 0}}), "2 nodes, but first has 4");
        assertRefused(complete(1).withLabels(List.of("a", "c", "b", "d")), "Node 2 is 'c', but in first it is 'b'");
    }

    private static void assertRefused(Graph bad, String... words) {
        Sample<Graph> sample = Sample.<Graph>of(List.of(complete(1).withLabels(List.of("a", "b", "c", "d")), bad))
                .withNames(List.of("first", "second"));
        assertThatThrownBy(() -> Graphs.barycenter().model(sample))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageStartingWith("second: ")
                .hasMessageContainingAll(words);
    }

    @Test
    void serializedMeanKeepsItsExactEmbedding() throws Exception {
        Graph mean = solve(Graphs.barycenter(), TREES).estimate();
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(mean);
        }
        try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray()))) {
            assertThat(Graphs.embed((Graph) in.readObject())).isEqualTo(Graphs.embed(mean));
        }
    }

    @Test
    void blockModelHasItsMeanWeights() {
        int count = 4000;
        SplittableRandom random = new SplittableRandom(7);
        double[] means = new double[4];
        for (int k = 0; k < count; k++) {
            Graph graph = Wsbm.onNodes(12).draw(random);
            double[] edges = {graph.weight(0, 1), graph.weight(10, 11), graph.weight(0, 11), graph.weight(0, 6)};
            Arrays.setAll(means, e -> means[e] + edges[e] / count);
        }
        // Node 6 is in the first block a quarter of the time. No weight has a standard deviation above 9.
        double[] expected = {17, 11.5, 2.8, 0.25 * 17 + 0.75 * 2.8};
        assertThat(means).containsExactly(expected, within(4 * 9 / Math.sqrt(count)));
        assertThat(Wsbm.onNodes(8).sample(3, 1).observations())
                .startsWith(Wsbm.onNodes(8).sample(1, 1).get(0));
    }
}
