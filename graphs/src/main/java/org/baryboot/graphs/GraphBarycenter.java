package org.baryboot.graphs;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.baryboot.api.Estimator;
import org.baryboot.api.Gradient;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.Hessian;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.Model;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.Sample;
import org.baryboot.api.Solver;
import org.baryboot.api.description.Fact;
import org.baryboot.api.description.ObservedEntries;

/** The mean or median of graphs that one of matrices gives through the Laplacian embedding. */
record GraphBarycenter(Estimator<HermitianMatrix, HermitianMatrix> barycenter)
        implements Estimator<Graph, Graph>, Serializable {
    @Override
    public Model<Graph, Graph> model(Sample<Graph> sample) {
        Nodes nodes = Nodes.common(sample.observations(), sample::name);
        Model<HermitianMatrix, HermitianMatrix> matrices = barycenter.model(sample.map(GraphBarycenter::observe));
        EmbeddedSpace space = new EmbeddedSpace(nodes, matrices.space());
        Gradient<HermitianMatrix, HermitianMatrix> gradient =
                matrices.gradient().orElseThrow();
        Hessian<HermitianMatrix, HermitianMatrix> hessian = matrices.hessian().orElseThrow();
        Solver<HermitianMatrix> solver = matrices.solver().orElseThrow();
        return Model.<Graph, Graph>of(space, (mean, graph) -> matrices.loss().at(space.embed(mean), space.embed(graph)))
                .withGradient((mean, graph) -> gradient.at(space.embed(mean), space.embed(graph)))
                .withHessian((mean, graph) -> hessian.at(space.embed(mean), space.embed(graph)))
                .withStart(sample.get(0))
                .withWarnings(matrices.warnings())
                .withSolver((weights, loop) -> new MeanGraph(space, solver.solve(weights, loop)));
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
