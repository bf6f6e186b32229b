package org.baryboot.api;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What an {@link Estimator} knows about its problem on one sample. A space and a loss are enough; each further part
 * replaces a numerical or generic stand-in. All parts may be called from several threads at once.
 *
 * @param <P> the parameter
 * @param <X> one observation
 */
public final class Model<P, X> {
    private final ParameterSpace<P> space;
    private final @Nullable Loss<P, X> loss;
    private final @Nullable Gradient<P, X> gradient;
    private final @Nullable Hessian<P, X> hessian;
    private final boolean smooth;
    private final double @Nullable [] start;
    private final @Nullable Solver<P> solver;
    private final List<String> warnings;

    private Model(
            ParameterSpace<P> space,
            @Nullable Loss<P, X> loss,
            @Nullable Gradient<P, X> gradient,
            @Nullable Hessian<P, X> hessian,
            boolean smooth,
            double @Nullable [] start,
            @Nullable Solver<P> solver,
            List<String> warnings) {
        this.space = Objects.requireNonNull(space);
        this.loss = loss;
        this.gradient = gradient;
        this.hessian = hessian;
        this.smooth = smooth;
        this.start = start;
        this.solver = solver;
        this.warnings = warnings;
    }

    /** Returns a smooth model with numerical derivatives, solved by the generic solver from the space's origin. */
    public static <P, X> Model<P, X> of(ParameterSpace<P> space, Loss<P, X> loss) {
        return new Model<>(space, Objects.requireNonNull(loss), null, null, true, null, null, List.of());
    }

    /**
     * Returns a model without a loss, whose estimate solves Σ wᵢ g(θ, xᵢ) = 0. The function g gives one number for each
     * coordinate, and takes the gradient's place. Its Jacobian need not be symmetric, and {@link #withHessian} takes it.
     * To stack estimators, join their coordinates and their equations.
     */
    public static <P, X> Model<P, X> ofEquations(ParameterSpace<P> space, Gradient<P, X> equations) {
        return new Model<>(space, null, Objects.requireNonNull(equations), null, true, null, null, List.of());
    }

    /** Returns this model with an exact gradient; at a corner, any subgradient will do. */
    public Model<P, X> withGradient(Gradient<P, X> gradient) {
        return new Model<>(space, loss, Objects.requireNonNull(gradient), hessian, smooth, start, solver, warnings);
    }

    /** Returns this model with an exact Hessian, or with the Jacobian of its equations. */
    public Model<P, X> withHessian(Hessian<P, X> hessian) {
        return new Model<>(space, loss, gradient, Objects.requireNonNull(hessian), true, start, solver, warnings);
    }

    /**
     * Returns this model marked as having no second derivative, as a quantile has none. Methods that need one then
     * refuse it, where they would otherwise differentiate numerically. The generic solver takes it if its loss is convex
     * and finite, and it has a {@link #withGradient subgradient} and at most 20 coordinates. Any other needs {@link
     * #withSolver its own solver}.
     */
    public Model<P, X> nonSmooth() {
        return new Model<>(space, loss, gradient, null, false, start, solver, warnings);
    }

    /** Returns this model with the point at which the generic solver starts. */
    public Model<P, X> withStart(P start) {
        return new Model<>(space, loss, gradient, hessian, smooth, space.coordinates(start), solver, warnings);
    }

    /** Returns this model with its own solver in place of the generic one. */
    public Model<P, X> withSolver(Solver<P> solver) {
        return new Model<>(space, loss, gradient, hessian, smooth, start, Objects.requireNonNull(solver), warnings);
    }

    /** Returns this model with what a reader of any estimate from it should be told, in whole sentences. */
    public Model<P, X> withWarnings(List<String> warnings) {
        return new Model<>(space, loss, gradient, hessian, smooth, start, solver, List.copyOf(warnings));
    }

    /** Returns the space of the parameter. */
    public ParameterSpace<P> space() {
        return space;
    }

    /** Returns whether there is a loss, and not only {@link #ofEquations equations}. */
    public boolean hasLoss() {
        return loss != null;
    }

    /**
     * Returns the loss.
     *
     * @throws IllegalStateException if the model has only equations
     */
    public Loss<P, X> loss() {
        if (loss == null) {
            throw new IllegalStateException("A model of equations has no loss.");
        }
        return loss;
    }

    /** Returns the exact gradient or the equations, if there are any. */
    public Optional<Gradient<P, X>> gradient() {
        return Optional.ofNullable(gradient);
    }

    /** Returns the exact Hessian, if there is one. */
    public Optional<Hessian<P, X>> hessian() {
        return Optional.ofNullable(hessian);
    }

    /** Returns whether the loss has a second derivative, exact or numerical. */
    public boolean isSmooth() {
        return smooth;
    }

    /** Returns the point at which the generic solver starts. */
    public P start() {
        return start == null ? space.origin() : space.point(start);
    }

    /** Returns the model's own solver, if it has one. */
    public Optional<Solver<P>> solver() {
        return Optional.ofNullable(solver);
    }

    /** Returns the warnings that hold for any estimate from it. */
    public List<String> warnings() {
        return warnings;
    }
}
