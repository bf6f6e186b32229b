package org.baryboot.api;

/**
 * The gradient of a {@link Loss} in its parameter.
 *
 * @param <P> the parameter
 * @param <X> one observation
 */
@FunctionalInterface
public interface Gradient<P, X> {
    /** Returns ∇ℓ(parameter, observation) as a new array, in {@link ParameterSpace#coordinates coordinates}. */
    double[] at(P parameter, X observation);
}
