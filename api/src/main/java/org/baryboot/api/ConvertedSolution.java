package org.baryboot.api;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** A solution whose points are shown as another type, in the same coordinates. */
record ConvertedSolution<P, Q>(
        Solution<P> solution, Function<P, Q> outward, Function<Q, List<String>> moreWarnings, Q estimate)
        implements Solution<Q> {
    ConvertedSolution(Solution<P> solution, Function<P, Q> outward, Function<Q, List<String>> moreWarnings) {
        this(solution, outward, moreWarnings, outward.apply(solution.estimate()));
    }

    @Override
    public int iterations() {
        return solution.iterations();
    }

    @Override
    public List<String> warnings() {
        return Stream.concat(solution.warnings().stream(), moreWarnings.apply(estimate).stream())
                .toList();
    }

    @Override
    public Optional<Supplier<Refit<Q>>> prepareRefit(double tolerance) {
        return solution.prepareRefit(tolerance).map(this::converted);
    }

    @Override
    public Optional<Supplier<Refit<Q>>> prepareEstimates(double tolerance) {
        return solution.prepareEstimates(tolerance).map(this::converted);
    }

    @Override
    public Optional<double[][]> influence() {
        return solution.influence();
    }

    @Override
    public Optional<double[][]> influence(double tolerance) {
        return solution.influence(tolerance);
    }

    @Override
    public Optional<double[][]> roughInfluence() {
        return solution.roughInfluence();
    }

    @Override
    public Optional<IntFunction<double[]>> tangentsOnDemand() {
        return solution.tangentsOnDemand();
    }

    @Override
    public Optional<double[][]> tangents() {
        return solution.tangents();
    }

    @Override
    public Optional<Q> solveSigned(double[] weights) {
        return solution.solveSigned(weights).map(outward);
    }

    private Supplier<Refit<Q>> converted(Supplier<Refit<P>> refits) {
        return () -> new ConvertedRefit<>(refits.get(), outward);
    }

    private record ConvertedRefit<P, Q>(Refit<P> refit, Function<P, Q> outward) implements Refit<Q> {
        @Override
        public double solve(double[] weights) {
            return refit.solve(weights);
        }

        @Override
        public Q estimate() {
            return outward.apply(refit.estimate());
        }

        @Override
        public Optional<double[]> losses() {
            return refit.losses();
        }
    }
}
