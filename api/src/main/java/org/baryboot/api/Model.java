package org.baryboot.api;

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
    private final Loss<P, X> loss;
    private final @Nullable Gradient<P, X> gradient;
    private final @Nullable Hessian<P, X> hessian;
    private final boolean smooth;
    private final double @Nullable [] start;
    private final @Nullable Solver<P> solver;

    private Model(
            ParameterSpace<P> space,
            Loss<P, X> loss,
            @Nullable Gradient<P, X> gradient,
            @Nullable Hessian<P, X> hessian,
            boolean smooth,
            double @Nullable [] start,
            @Nullable Solver<P> solver) {
        this.space = space;
        this.loss = loss;
        this.gradient = gradient;
        this.hessian = hessian;
        this.smooth = smooth;
        this.start = start;
        this.solver = solver;
    }

    /** Returns a smooth model with numerical derivatives, solved by the generic solver from all-zero coordinates. */
    public static <P, X> Model<P, X> of(ParameterSpace<P> space, Loss<P, X> loss) {
        return new Model<>(Objects.requireNonNull(space), Objects.requireNonNull(loss), null, null, true, null, null);
    }

    /** Returns this model with an exact gradient. */
    public Model<P, X> withGradient(Gradient<P, X> gradient) {
        return new Model<>(space, loss, Objects.requireNonNull(gradient), hessian, smooth, start, solver);
    }

    /** Returns this model with an exact Hessian. */
    public Model<P, X> withHessian(Hessian<P, X> hessian) {
        return new Model<>(space, loss, gradient, Objects.requireNonNull(hessian), true, start, solver);
    }

    /**
     * Returns this model marked as having no second derivative, as a quantile has none. Methods that need one then
     * refuse it, where they would otherwise differentiate numerically. Such a model needs {@link #withSolver its own
     * solver}.
     */
    public Model<P, X> nonSmooth() {
        return new Model<>(space, loss, gradient, null, false, start, solver);
    }

    /** Returns this model with the point at which the generic solver starts. */
    public Model<P, X> withStart(P start) {
        return new Model<>(space, loss, gradient, hessian, smooth, space.coordinates(start), solver);
    }

    /** Returns this model with its own solver in place of the generic one. */
    public Model<P, X> withSolver(Solver<P> solver) {
        return new Model<>(space, loss, gradient, hessian, smooth, start, Objects.requireNonNull(solver));
    }

    /** Returns the space of the parameter. */
    public ParameterSpace<P> space() {
        return space;
    }

    /** Returns the loss. */
    public Loss<P, X> loss() {
        return loss;
    }

    /** Returns the exact gradient, if there is one. */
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
        return space.point(start == null ? new double[space.dimension()] : start);
    }

    /** Returns the model's own solver, if it has one. */
    public Optional<Solver<P>> solver() {
        return Optional.ofNullable(solver);
    }
}
