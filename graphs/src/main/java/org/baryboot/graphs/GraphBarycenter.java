package org.baryboot.graphs;

import java.io.Serializable;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import org.baryboot.api.Estimator;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.Model;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.Sample;
import org.baryboot.api.description.Fact;
import org.baryboot.api.description.ObservedEntries;
import org.baryboot.api.internal.text.Words;

/** The mean or median of graphs that one of matrices gives through the Laplacian embedding. */
record GraphBarycenter(Estimator<HermitianMatrix, HermitianMatrix> barycenter)
        implements Estimator<Graph, Graph>, Serializable {
    /** An edge that no observation has comes back as the solver's error, of either sign; this is above that. */
    private static final double SOLVER_ERROR = 1e-9;

    @Override
    public Model<Graph, Graph> model(Sample<Graph> sample) {
        Nodes nodes = Nodes.common(sample.observations(), sample::name);
        Model<HermitianMatrix, HermitianMatrix> matrices = barycenter.model(sample.map(GraphBarycenter::observe));
        EmbeddedSpace space = new EmbeddedSpace(nodes, matrices.space());
        return matrices.converted(
                        space, space::embed, space::graph, space::embed, mean -> negativeWeights(space.entries(mean)))
                .withStart(sample.get(0));
    }

    private static List<String> negativeWeights(double[] edges) {
        DoubleSummaryStatistics range = Arrays.stream(edges).summaryStatistics();
        long negative = Arrays.stream(edges)
                .filter(weight -> weight < -SOLVER_ERROR * range.getMax())
                .count();
        return negative == 0
                ? List.of()
                : List.of(Words.format(
                        "The mean graph has a negative weight on %,d of its %,d pairs of nodes (the lowest is %.6g, the"
                                + " highest %.6g). A Bures-Wasserstein mean can have them; they are not clipped.",
                        negative, edges.length, range.getMin(), range.getMax()));
    }

    @Override
    public Optional<String> estimateName() {
        return barycenter.estimateName();
    }

    @Override
    public Optional<String> robustAlternative() {
        return barycenter.robustAlternative();
    }

    @Override
    public Optional<String> distanceName() {
        return barycenter.distanceName();
    }

    @Override
    public List<Fact> facts(Sample<Graph> sample, Graph estimate) {
        return barycenter.facts(sample.map(Graph::embedding), estimate.embedding());
    }

    @Override
    public Optional<Fact> guarantee(Sample<Graph> sample) {
        return barycenter.guarantee(sample.map(Graph::embedding));
    }

    @Override
    public Optional<double[][]> distances(Sample<Graph> sample, ParallelLoop loop) {
        return Optional.of(Graphs.distances(sample, loop));
    }

    @Override
    public Optional<ObservedEntries> observed(Sample<Graph> sample) {
        return Optional.of(Graphs.observed(sample));
    }

    private static HermitianMatrix observe(Graph graph) {
        Nodes nodes = Nodes.of(graph);
        for (int i = 0; i < graph.size(); i++) {
            for (int j = i + 1; j < graph.size(); j++) {
                if (graph.weight(i, j) < 0) {
                    throw new InvalidInputException("The edge between nodes " + nodes.name(i) + " and " + nodes.name(j)
                            + " has the negative weight " + graph.weight(i, j) + ". The Bures-Wasserstein mean needs"
                            + " weights of 0 or more: take absolute values, clip at 0, or apply a threshold.");
                }
            }
        }
        return graph.embedding();
    }
}
