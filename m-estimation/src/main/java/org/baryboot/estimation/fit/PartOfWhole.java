package org.baryboot.estimation.fit;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.baryboot.api.Estimator;
import org.baryboot.api.Model;
import org.baryboot.api.Refit;
import org.baryboot.api.Sample;
import org.baryboot.api.Solution;

/** Fits some observations of a sample by the model of all, so that the estimate is in the coordinates of all. */
@SuppressWarnings("ArrayRecordComponent") // Internal, and never compared.
record PartOfWhole<P, X>(Estimator<P, X> estimator, Sample<X> whole, int[] members)
        implements Estimator<P, X>, Serializable {
    @Override
    public Model<P, X> model(Sample<X> part) {
        Model<P, X> model = estimator.model(whole);
        return model.solver()
                .map(solver -> model.withSolver(
                        (weights, loop) -> new Restricted<>(this, solver.solve(spread(weights), loop))))
                .orElse(model);
    }

    @Override
    public Optional<String> estimateName() {
        return estimator.estimateName();
    }

    @Override
    public Optional<String> robustAlternative() {
        return estimator.robustAlternative();
    }

    private double[] spread(double[] weights) {
        double[] all = new double[whole.size()];
        for (int k = 0; k < members.length; k++) {
            all[members[k]] = weights[k];
        }
        return all;
    }

    private double[][] own(double[][] rows) {
        return Arrays.stream(members).mapToObj(i -> rows[i]).toArray(double[][]::new);
    }

    private record Restricted<P>(PartOfWhole<P, ?> part, Solution<P> solution) implements Solution<P> {
        @Override
        public P estimate() {
            return solution.estimate();
        }

        @Override
        public List<String> warnings() {
            return solution.warnings();
        }

        @Override
        public Optional<double[][]> influence() {
            return solution.influence().map(part::own);
        }

        @Override
        public Optional<double[][]> influence(double tolerance) {
            return solution.influence(tolerance).map(part::own);
        }

        @Override
        public Optional<Supplier<Refit<P>>> prepareEstimates(double tolerance) {
            return solution.prepareEstimates(tolerance).map(refits -> () -> new RestrictedRefit<>(part, refits.get()));
        }

        @Override
        public Optional<double[][]> roughInfluence() {
            return solution.roughInfluence().map(part::own);
        }

        @Override
        public Optional<Supplier<Refit<P>>> prepareRefit(double tolerance) {
            return solution.prepareRefit(tolerance).map(refits -> () -> new RestrictedRefit<>(part, refits.get()));
        }
    }

    private record RestrictedRefit<P>(PartOfWhole<P, ?> part, Refit<P> refit) implements Refit<P> {
        @Override
        public double solve(double[] weights) {
            return refit.solve(part.spread(weights));
        }

        @Override
        public P estimate() {
            return refit.estimate();
        }
    }
}
