package org.baryboot.estimation.solver;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.Model;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.ParameterSpace;
import org.baryboot.api.Refit;
import org.baryboot.api.Sample;
import org.baryboot.api.Solution;
import org.baryboot.api.Solver;
import org.baryboot.api.internal.math.Vectors;

/** Completes a model: what it does not supply is done generically. */
public final class Solvers {
    private Solvers() {}

    /**
     * Returns the model's own solver or else the generic one. Its solutions can always prepare a refit, and have
     * influence values if the model is smooth.
     */
    public static <P, X> Solver<P> of(Model<P, X> model, Sample<X> sample) {
        Solver<P> solver = model.solver().orElseGet(() -> generic(model, sample));
        return (weights, loop) -> {
            WeightedLoss<P, X> loss = WeightedLoss.of(model, sample, weights.clone());
            return new Completed<>(solver.solve(weights, loop), solver, loss, loop);
        };
    }

    /** Returns whether straight lines in the coordinates stay in the space. */
    public static boolean isFlat(ParameterSpace<?> space) {
        return !Chart.isCurved(space);
    }

    private static <P, X> Solver<P> generic(Model<P, X> model, Sample<X> sample) {
        GenericSolution.requireSolvable(model);
        return (weights, loop) -> {
            P start = model.start();
            requireStart(model, sample, weights, start);
            return new GenericSolution<>(WeightedLoss.of(model, sample, weights.clone()), start, loop);
        };
    }

    /** Further on, a refusal only marks the edge of the domain. Here it is about the data, and gets the observation's name. */
    private static <P, X> void requireStart(Model<P, X> model, Sample<X> sample, double[] weights, P start) {
        for (int i = 0; i < weights.length; i++) {
            X observation = sample.get(i);
            boolean isFinite;
            try {
                isFinite = weights[i] == 0
                        || (model.hasLoss()
                                ? Double.isFinite(model.loss().at(start, observation))
                                : Vectors.isFinite(
                                        model.gradient().orElseThrow().at(start, observation)));
            } catch (InvalidInputException complaint) {
                throw complaint.at(sample.name(i));
            }
            if (!isFinite) {
                throw Failures.badStart();
            }
        }
    }

    private record Completed<P, X>(Solution<P> own, Solver<P> solver, WeightedLoss<P, X> loss, ParallelLoop loop)
            implements Solution<P> {
        @Override
        public P estimate() {
            return own.estimate();
        }

        @Override
        public int iterations() {
            return own.iterations();
        }

        @Override
        public List<String> warnings() {
            return Stream.concat(own.warnings().stream(), loss.model().warnings().stream())
                    .toList();
        }

        @Override
        public Optional<Supplier<Refit<P>>> prepareRefit(double tolerance) {
            return own.prepareRefit(tolerance).or(() -> Optional.of(this::afresh));
        }

        private Refit<P> afresh() {
            return new PlainRefit<>(
                    loss.model().space(),
                    estimate(),
                    weights -> solver.solve(weights, ParallelLoop.sequential()).estimate());
        }

        @Override
        public Optional<double[][]> influence() {
            return own.influence().or(this::fromDerivatives);
        }

        @Override
        public Optional<double[][]> influence(double tolerance) {
            return own.influence(tolerance).or(this::fromDerivatives);
        }

        @Override
        public Optional<Supplier<Refit<P>>> prepareEstimates(double tolerance) {
            return own.prepareEstimates(tolerance).or(() -> Optional.of(this::afresh));
        }

        @Override
        public Optional<double[][]> roughInfluence() {
            return own.roughInfluence().or(this::fromDerivatives);
        }

        @Override
        public Optional<double[][]> tangents() {
            return own.tangents().or(this::fromDerivatives);
        }

        @Override
        public Optional<P> solveSigned(double[] weights) {
            return own.solveSigned(weights)
                    .or(() -> loss.model().isSmooth() ? Optional.of(signedByNewton(weights)) : Optional.empty());
        }

        private P signedByNewton(double[] weights) {
            return new GenericSolution<>(loss.with(weights), estimate(), loop).estimate();
        }

        private Optional<double[][]> fromDerivatives() {
            if (!loss.model().isSmooth()) {
                return Optional.empty();
            }
            double[] point = loss.model().space().coordinates(estimate());
            return Optional.of(GenericSolution.influence(GenericSolution.linearise(loss, point), loop));
        }
    }
}
