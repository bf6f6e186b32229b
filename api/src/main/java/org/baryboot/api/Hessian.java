package org.baryboot.api;

/**
 * The second derivative of a {@link Loss} in its parameter. It is an operator, so that a parameter with 50,000
 * coordinates never needs a dense matrix.
 *
 * @param <P> the parameter
 * @param <X> one observation
 */
@FunctionalInterface
public interface Hessian<P, X> {
    /** Returns v ↦ ∇²ℓ(parameter, observation) v, in {@link ParameterSpace#coordinates coordinates}. */
    LinearOperator at(P parameter, X observation);
}
