package org.baryboot.estimation.fit;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.baryboot.api.Estimator;
import org.baryboot.api.Model;
import org.baryboot.api.Refit;
import org.baryboot.api.Sample;
import org.baryboot.api.Solution;

/**
 * Fits some observations of a sample by the model of all, so that the estimate is in the coordinates of all.
 *
 * @param start the coordinates of a point that the estimate should be written like; empty for the model's own start
 */
@SuppressWarnings("ArrayRecordComponent") // Internal, and never compared.
record PartOfWhole<P, X>(Estimator<P, X> estimator, Sample<X> whole, int[] members, double[] start)
        implements Recipe<P, X> {
    @Override
    public Sample<X> sample() {
        return whole.select(members);
    }

    @Override
    public Model<P, X> model() {
        Model<P, X> ofAll = estimator.model(whole);
        Model<P, X> model =
                start.length == 0 ? ofAll : ofAll.withStart(ofAll.space().point(start));
        return model.solver()
                .map(solver -> model.withSolver(
                        (weights, threads) -> new Restricted<>(this, solver.solve(spread(weights), threads))))
                .orElse(model);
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
        public int iterations() {
            return solution.iterations();
        }

        @Override
        public Optional<IntFunction<double[]>> tangentsOnDemand() {
            return solution.tangentsOnDemand().map(rows -> k -> rows.apply(part.members[k]));
        }

        @Override
        public Optional<double[][]> tangents() {
            return solution.tangents().map(part::own);
        }

        @Override
        public Optional<P> solveSigned(double[] weights) {
            return solution.solveSigned(part.spread(weights));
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

        @Override
        public Optional<double[]> losses() {
            return refit.losses()
                    .map(all ->
                            Arrays.stream(part.members).mapToDouble(i -> all[i]).toArray());
        }
    }
}
