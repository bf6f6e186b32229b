package org.baryboot.estimation.solver;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.Model;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.ParameterSpace;
import org.baryboot.api.Refit;
import org.baryboot.api.Sample;
import org.baryboot.api.Solution;
import org.baryboot.api.Solver;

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
            WeightedLoss<P, X> loss = new WeightedLoss<>(model, sample, weights.clone());
            return new Completed<>(solver.solve(weights, loop), solver, loss, loop);
        };
    }

    private static <P, X> Solver<P> generic(Model<P, X> model, Sample<X> sample) {
        if (!model.isSmooth()) {
            throw new InvalidInputException("The estimator's loss is not smooth, so the generic solver cannot minimise"
                    + " it; its model needs a solver of its own.");
        }
        return (weights, loop) -> {
            Newton.Minimum fit = Newton.minimise(
                    new ModelObjective<>(new WeightedLoss<>(model, sample, weights)),
                    model.space().coordinates(model.start()));
            return new Solution<>() {
                @Override
                public P estimate() {
                    return model.space().point(fit.point());
                }

                @Override
                public int iterations() {
                    return fit.iterations();
                }

                @Override
                public Optional<Supplier<Refit<P>>> prepareRefit(double tolerance) {
                    return Optional.of(() -> new PlainRefit<>(model.space(), estimate(), replicate -> {
                        Objective objective = new ModelObjective<>(new WeightedLoss<>(model, sample, replicate));
                        return model.space().point(Newton.refit(objective, fit.point(), tolerance));
                    }));
                }
            };
        };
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
            return own.warnings();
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
            ParameterSpace<P> space = loss.model().space();
            return space.point(Newton.minimise(new ModelObjective<>(loss.with(weights)), space.coordinates(estimate()))
                    .point());
        }

        private Optional<double[][]> fromDerivatives() {
            if (!loss.model().isSmooth()) {
                return Optional.empty();
            }
            double[] point = loss.model().space().coordinates(estimate());
            return Optional.of(new ModelObjective<>(loss).influence(point, loop));
        }
    }
}
