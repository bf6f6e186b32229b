package org.baryboot.graphs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.Refit;
import org.baryboot.api.Solution;
import org.baryboot.api.internal.text.Words;

/** The barycenter of embedded graphs, seen as a graph. */
final class MeanGraph implements Solution<Graph> {
    /** An edge that no observation has comes back as the solver's error, of either sign; this is above that. */
    private static final double SOLVER_ERROR = 1e-9;

    private final EmbeddedSpace space;
    private final Solution<HermitianMatrix> barycenter;
    private final Graph mean;

    MeanGraph(EmbeddedSpace space, Solution<HermitianMatrix> barycenter) {
        this.space = space;
        this.barycenter = barycenter;
        this.mean = space.graph(barycenter.estimate());
    }

    @Override
    public Graph estimate() {
        return mean;
    }

    @Override
    public int iterations() {
        return barycenter.iterations();
    }

    @Override
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>(barycenter.warnings());
        double[] edges = space.entries(mean);
        DoubleSummaryStatistics range = Arrays.stream(edges).summaryStatistics();
        long negative = Arrays.stream(edges)
                .filter(weight -> weight < -SOLVER_ERROR * range.getMax())
                .count();
        if (negative > 0) {
            warnings.add(Words.format(
                    "The mean graph has a negative weight on %,d of its %,d pairs of nodes (the lowest is %.6g, the"
                            + " highest %.6g). A Bures-Wasserstein mean can have them; they are not clipped.",
                    negative, edges.length, range.getMin(), range.getMax()));
        }
        return List.copyOf(warnings);
    }

    @Override
    public Optional<Supplier<Refit<Graph>>> prepareRefit(double tolerance) {
        return barycenter.prepareRefit(tolerance).map(refits -> () -> new GraphRefit(space, refits.get()));
    }

    @Override
    public Optional<double[][]> influence() {
        return barycenter.influence();
    }

    @Override
    public Optional<double[][]> influence(double tolerance) {
        return barycenter.influence(tolerance);
    }

    @Override
    public Optional<Supplier<Refit<Graph>>> prepareEstimates(double tolerance) {
        return barycenter.prepareEstimates(tolerance).map(refits -> () -> new GraphRefit(space, refits.get()));
    }

    @Override
    public Optional<double[][]> roughInfluence() {
        return barycenter.roughInfluence();
    }

    @Override
    public Optional<double[][]> tangents() {
        return barycenter.tangents();
    }

    @Override
    public Optional<Graph> solveSigned(double[] weights) {
        return barycenter.solveSigned(weights).map(space::graph);
    }

    private record GraphRefit(EmbeddedSpace space, Refit<HermitianMatrix> refit) implements Refit<Graph> {
        @Override
        public double solve(double[] weights) {
            return refit.solve(weights);
        }

        @Override
        public Graph estimate() {
            return space.graph(refit.estimate());
        }

        @Override
        public Optional<double[]> losses() {
            return refit.losses();
        }
    }
}
