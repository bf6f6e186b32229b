package org.baryboot.estimation.solver;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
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
import org.baryboot.api.internal.plugins.Overrides;

/**
 * Completes a model: what it does not supply is done generically.
 *
 * <p>Convergence is judged by comparing losses, so a column's unit does not matter. Above 100 coordinates a loss with
 * a gradient is fitted by Newton-CG, without a dense matrix; equations always need one.
 */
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
            Solution<P> own = solver.solve(weights, loop);
            return new Completed<>(
                    hasRepresentatives(model) ? writtenLike(model.start(), own, model.space()) : own,
                    solver,
                    loss,
                    loop);
        };
    }

    /** Returns whether straight lines in the coordinates stay in the space. */
    public static boolean isFlat(ParameterSpace<?> space) {
        return !Chart.isCurved(space);
    }

    private static boolean hasRepresentatives(Model<?, ?> model) {
        return Overrides.has(model.space(), "representative");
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
        Predicate<X> isFiniteAt = finiteness(model, start);
        for (int i = 0; i < weights.length; i++) {
            boolean isFinite;
            try {
                isFinite = weights[i] == 0 || isFiniteAt.test(sample.get(i));
            } catch (InvalidInputException complaint) {
                throw complaint.at(sample.name(i));
            }
            if (!isFinite) {
                throw Failures.badStart();
            }
        }
    }

    private static <P, X> Predicate<X> finiteness(Model<P, X> model, P point) {
        if (model.hasLoss()) {
            ToDoubleFunction<X> loss = model.loss().preparedAt(point);
            return observation -> Double.isFinite(loss.applyAsDouble(observation));
        }
        Function<X, double[]> equations = model.gradient().orElseThrow().preparedAt(point);
        return observation -> Vectors.isFinite(equations.apply(observation));
    }

    /** Returns a solution that is written like a given point. Short cuts that were made for another way to write it are dropped. */
    private static <P> Solution<P> writtenLike(P point, Solution<P> solution, ParameterSpace<P> space) {
        P estimate = space.representative(solution.estimate(), point);
        return Arrays.equals(space.coordinates(estimate), space.coordinates(solution.estimate()))
                ? solution
                : new Rewritten<>(estimate, solution.iterations(), solution.warnings());
    }

    private record Rewritten<P>(P estimate, int iterations, List<String> warnings) implements Solution<P> {}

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
            return completed(own.prepareRefit(tolerance));
        }

        private Optional<Supplier<Refit<P>>> completed(Optional<Supplier<Refit<P>>> prepared) {
            Supplier<Refit<P>> refits = prepared.orElse(this::afresh);
            return Optional.of(hasRepresentatives(loss.model()) ? () -> likeTheEstimate(refits.get()) : refits);
        }

        private Refit<P> likeTheEstimate(Refit<P> refit) {
            return new PlainRefit<>(loss.model().space(), estimate(), weights -> {
                refit.solve(weights);
                return likeTheEstimate(refit.estimate());
            });
        }

        private P likeTheEstimate(P point) {
            return loss.model().space().representative(point, estimate());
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
            return completed(own.prepareEstimates(tolerance));
        }

        @Override
        public Optional<double[][]> roughInfluence() {
            return own.roughInfluence().or(this::fromDerivatives);
        }

        @Override
        public Optional<IntFunction<double[]>> tangentsOnDemand() {
            return own.tangentsOnDemand();
        }

        @Override
        public Optional<double[][]> tangents() {
            return own.tangents().or(this::fromDerivatives);
        }

        @Override
        public Optional<P> solveSigned(double[] weights) {
            return own.solveSigned(weights)
                    .or(() -> loss.model().isSmooth() ? Optional.of(signedByNewton(weights)) : Optional.empty())
                    .map(point -> likeTheEstimate(point));
        }

        private P signedByNewton(double[] weights) {
            return new GenericSolution<>(loss.with(weights), estimate(), loop).estimate();
        }

        private Optional<double[][]> fromDerivatives() {
            if (!loss.model().isSmooth()) {
                return Optional.empty();
            }
            double[] point = loss.model().space().coordinates(estimate());
            return Optional.of(Linearisation.at(loss, point).influenceInCoordinates(loop));
        }
    }
}
