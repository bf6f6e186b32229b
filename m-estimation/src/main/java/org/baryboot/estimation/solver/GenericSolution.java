package org.baryboot.estimation.solver;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.Model;
import org.baryboot.api.NumericalException;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.Refit;
import org.baryboot.api.Remedy;
import org.baryboot.api.Solution;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.api.internal.plugins.Overrides;
import org.jspecify.annotations.Nullable;

/** The solution of a model that has no solver of its own. */
final class GenericSolution<P, X> implements Solution<P> {
    private final WeightedLoss<P, X> loss;
    private final Model<P, X> model;
    private final ParallelLoop loop;
    private final List<String> warnings = new ArrayList<>();
    private final Newton.Minimum fit;
    private @Nullable Linearisation<P, X> linearisation;

    GenericSolution(WeightedLoss<P, X> loss, P start, ParallelLoop loop) {
        this.loss = loss;
        this.loop = loop;
        model = loss.model();
        fit = model.hasLoss() && model.isSmooth()
                ? byNewton(coordinates(start))
                : withoutCurvature(loss, coordinates(start));
    }

    /** Throws unless the generic solver can take this model. */
    static void requireSolvable(Model<?, ?> model) {
        if (model.isSmooth()) {
            return;
        }
        if (!model.hasLoss()
                || Chart.isCurved(model.space())
                || model.space().dimension() > Ellipsoid.MOST_COORDINATES) {
            throw new InvalidInputException(
                    "The generic solver takes corners only in a convex loss, on a flat space of at most "
                            + Ellipsoid.MOST_COORDINATES
                            + " coordinates. Give this model a solver with Model.withSolver.");
        }
        if (model.gradient().isEmpty()) {
            throw new InvalidInputException(
                    "The estimator's loss has corners, so the generic solver needs a subgradient. Give one with Model.withGradient, or a solver with Model.withSolver.");
        }
    }

    private double[] coordinates(P point) {
        return model.space().coordinates(point);
    }

    private Newton.Minimum byNewton(double[] start) {
        ModelObjective<P, X> objective = new ModelObjective<>(loss);
        try {
            Newton.Minimum minimum = Newton.minimise(objective, start);
            if (objective.isAtCorner()) {
                warnings.add(Failures.corner().problem());
            }
            return minimum;
        } catch (NumericalException failure) {
            objective.requireSymmetry();

            throw isUndeclaredSurface(start)
                    ? failure.withRemedies(new Remedy.Action(
                            "override ParameterSpace.tangent, since the space has fewer dimensions than coordinates"))
                    : failure;
        }
    }

    /** A sphere and its like do not let a point grow. */
    private boolean isUndeclaredSurface(double[] point) {
        double share = 1e-4;
        return !Overrides.has(model.space(), "tangent")
                && Vectors.length(Vectors.minus(loss.moved(point, share, point), Vectors.times(1 + share, point)))
                        > share / 10 * Vectors.length(point);
    }

    private Newton.Minimum withoutCurvature(WeightedLoss<P, X> weighted, double[] start) {
        return model.hasLoss() ? Ellipsoid.minimise(weighted, start) : RootSearch.solve(weighted, start);
    }

    @Override
    public P estimate() {
        return model.space().point(fit.point());
    }

    @Override
    public List<String> warnings() {
        return warnings;
    }

    @Override
    public int iterations() {
        return fit.iterations();
    }

    @Override
    public Optional<double[][]> influence() {
        return model.isSmooth() ? Optional.of(linearisation().influenceInCoordinates(loop)) : Optional.empty();
    }

    private synchronized Linearisation<P, X> linearisation() {
        if (linearisation == null) {
            linearisation = Linearisation.at(loss, fit.point());
        }
        return linearisation;
    }

    @Override
    public Optional<Supplier<Refit<P>>> prepareRefit(double tolerance) {
        Optional<ChordRefit<P, X>> chord = chord(tolerance);
        return Optional.of(() -> new PlainRefit<>(
                model.space(),
                estimate(),
                weights ->
                        chord.flatMap(quick -> quick.solve(weights)).orElseGet(() -> fromTheFit(weights, tolerance))));
    }

    /** Replicates may exist though influence values do not. */
    private Optional<ChordRefit<P, X>> chord(double tolerance) {
        try {
            return model.isSmooth() && linearisation().isDense()
                    ? Optional.of(new ChordRefit<>(linearisation(), estimate(), tolerance, loop))
                    : Optional.empty();
        } catch (NumericalException noInfluence) {
            return Optional.empty();
        }
    }

    private P fromTheFit(double[] weights, double tolerance) {
        WeightedLoss<P, X> replicate = loss.with(weights);
        return model.space()
                .point(
                        model.hasLoss() && model.isSmooth()
                                ? Newton.refit(new ModelObjective<>(replicate), fit.point(), tolerance)
                                : withoutCurvature(replicate, fit.point()).point());
    }
}
