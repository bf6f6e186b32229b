package org.baryboot.api;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * What an {@link Estimator} knows about its problem on one sample. A space and a loss are enough; each further part
 * replaces a numerical or generic stand-in. All parts may be called from several threads at once.
 *
 * @param <P> the parameter
 * @param <X> one observation
 */
public final class Model<P, X> {

    // Written only on a new copy, before anyone else sees it; the final field of the holder publishes them safely.
    private static final class Parts<P, X> {
        final ParameterSpace<P> space;

        @Nullable
        Loss<P, X> loss;

        @Nullable
        Gradient<P, X> gradient;

        @Nullable
        Hessian<P, X> hessian;

        @Nullable
        BiFunction<P, X, double[]> design;

        @Nullable
        Solver<P> solver;

        double @Nullable [] start;
        boolean hasCorners;
        boolean isLocation;
        List<String> warnings = List.of();

        Parts(ParameterSpace<P> space) {
            this.space = Objects.requireNonNull(space);
        }

        /** Returns a copy of what does not depend on the types. */
        <Q, Y> Parts<Q, Y> in(ParameterSpace<Q> other) {
            Parts<Q, Y> copy = new Parts<>(other);
            copy.start = start;
            copy.hasCorners = hasCorners;
            copy.isLocation = isLocation;
            copy.warnings = warnings;
            return copy;
        }
    }

    private final Parts<P, X> parts;

    private Model(Parts<P, X> parts) {
        this.parts = parts;
    }

    /** Returns a smooth model with numerical derivatives, solved by the generic solver from the space's origin. */
    public static <P, X> Model<P, X> of(ParameterSpace<P> space, Loss<P, X> loss) {
        Parts<P, X> parts = new Parts<>(space);
        parts.loss = Objects.requireNonNull(loss);
        return new Model<>(parts);
    }

    /**
     * Returns a model without a loss, whose estimate solves Σ wᵢ g(θ, xᵢ) = 0. The function g gives one number for each
     * coordinate, and takes the gradient's place. Its Jacobian need not be symmetric, and {@link #withHessian} takes it.
     * To stack estimators, join their coordinates and their equations.
     */
    public static <P, X> Model<P, X> ofEquations(ParameterSpace<P> space, Gradient<P, X> equations) {
        return new Model<P, X>(new Parts<>(space)).withGradient(equations);
    }

    private Model<P, X> with(Consumer<Parts<P, X>> change) {
        Parts<P, X> copy = parts.in(parts.space);
        copy.loss = parts.loss;
        copy.gradient = parts.gradient;
        copy.hessian = parts.hessian;
        copy.design = parts.design;
        copy.solver = parts.solver;

        change.accept(copy);
        return new Model<>(copy);
    }

    /** Returns this model with an exact gradient; at a corner, any subgradient will do. */
    public Model<P, X> withGradient(Gradient<P, X> gradient) {
        return with(copy -> copy.gradient = Objects.requireNonNull(gradient));
    }

    /** Returns this model with an exact Hessian, or with the Jacobian of its equations. */
    public Model<P, X> withHessian(Hessian<P, X> hessian) {
        return with(copy -> {
            copy.hessian = Objects.requireNonNull(hessian);
            copy.hasCorners = false;
        });
    }

    /**
     * Returns this model as a regression with a design, whose leverages correct its standard errors. Without this or {@link
     * #asLocation}, they are derived from each observation's curvature, which serves up to 200 coordinates.
     *
     * @param rows gives an observation's predictors, one for each coordinate, times the root of the loss's curvature in the
     *     linear predictor: x for least squares, and √μ x for counts of mean μ
     */
    public Model<P, X> withDesign(BiFunction<P, X, double[]> rows) {
        return with(copy -> {
            copy.design = Objects.requireNonNull(rows);
            copy.isLocation = false;
        });
    }

    /** Returns this model as a centre of the observations, such as a mean. The leverage of each is then its share of the weight. */
    public Model<P, X> asLocation() {
        return with(copy -> {
            copy.design = null;
            copy.isLocation = true;
        });
    }

    /**
     * Returns this model marked as having no second derivative, as a quantile has none. Methods that need one then
     * refuse it, where they would otherwise differentiate numerically. The generic solver takes it if its loss is convex
     * and finite, and it has a {@link #withGradient subgradient} and at most 20 coordinates. Any other needs {@link
     * #withSolver its own solver}.
     */
    public Model<P, X> nonSmooth() {
        return with(copy -> {
            copy.hessian = null;
            copy.hasCorners = true;
        });
    }

    /** Returns this model with the point at which the generic solver starts. */
    public Model<P, X> withStart(P start) {
        return with(copy -> copy.start = space().coordinates(start));
    }

    /** Returns this model with its own solver in place of the generic one. */
    public Model<P, X> withSolver(Solver<P> solver) {
        return with(copy -> copy.solver = Objects.requireNonNull(solver));
    }

    /** Returns this model with what a reader of any estimate from it should be told, in whole sentences. */
    public Model<P, X> withWarnings(List<String> warnings) {
        return with(copy -> copy.warnings = List.copyOf(warnings));
    }

    /**
     * Returns this model with all its parts and short cuts, for other types of parameter and observation.
     *
     * @param space has the same coordinates and distances as this model's
     * @param inward turns a point of that space into one of this model
     * @param outward does the reverse
     * @param observed turns an observation into the one that this model was made for
     * @param warnings gives what its own solver should also say of an estimate
     */
    public <Q, Y> Model<Q, Y> converted(
            ParameterSpace<Q> space,
            Function<Q, P> inward,
            Function<P, Q> outward,
            Function<Y, X> observed,
            Function<Q, List<String>> warnings) {
        Parts<Q, Y> copy = parts.in(space);
        if (hasLoss()) {
            copy.loss = Loss.prepared(point -> {
                ToDoubleFunction<X> losses = loss().preparedAt(inward.apply(point));
                return observation -> losses.applyAsDouble(observed.apply(observation));
            });
        }
        gradient()
                .ifPresent(own -> copy.gradient = Gradient.prepared(
                        point -> own.preparedAt(inward.apply(point)).compose(observed)));
        hessian()
                .ifPresent(own -> copy.hessian =
                        (point, observation) -> own.at(inward.apply(point), observed.apply(observation)));
        design().ifPresent(own ->
                copy.design = (point, observation) -> own.apply(inward.apply(point), observed.apply(observation)));
        solver().ifPresent(own ->
                copy.solver = (weights, loop) -> new ConvertedSolution<>(own.solve(weights, loop), outward, warnings));

        return new Model<>(copy);
    }

    /** Returns the space of the parameter. */
    public ParameterSpace<P> space() {
        return parts.space;
    }

    /** Returns whether there is a loss, and not only {@link #ofEquations equations}. */
    public boolean hasLoss() {
        return parts.loss != null;
    }

    /**
     * Returns the loss.
     *
     * @throws IllegalStateException if the model has only equations
     */
    public Loss<P, X> loss() {
        Loss<P, X> loss = parts.loss;
        if (loss == null) {
            throw new IllegalStateException("A model of equations has no loss.");
        }
        return loss;
    }

    /** Returns the exact gradient or the equations, if there are any. */
    public Optional<Gradient<P, X>> gradient() {
        return Optional.ofNullable(parts.gradient);
    }

    /** Returns the exact Hessian, if there is one. */
    public Optional<Hessian<P, X>> hessian() {
        return Optional.ofNullable(parts.hessian);
    }

    /** Returns the rows of its design, if it {@link #withDesign has declared} one. */
    public Optional<BiFunction<P, X, double[]>> design() {
        return Optional.ofNullable(parts.design);
    }

    /** Returns whether it {@link #asLocation has declared} itself a centre. */
    public boolean isLocation() {
        return parts.isLocation;
    }

    /** Returns whether the loss has a second derivative, exact or numerical. */
    public boolean isSmooth() {
        return !parts.hasCorners;
    }

    /** Returns the point at which the generic solver starts. */
    public P start() {
        return parts.start == null ? space().origin() : space().point(parts.start);
    }

    /** Returns the model's own solver, if it has one. */
    public Optional<Solver<P>> solver() {
        return Optional.ofNullable(parts.solver);
    }

    /** Returns the warnings that hold for any estimate from it. */
    public List<String> warnings() {
        return parts.warnings;
    }
}
