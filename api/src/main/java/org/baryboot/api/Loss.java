package org.baryboot.api;

/**
 * The loss ℓ(θ, x), whose weighted sum over a sample an M-estimator minimises.
 *
 * @param <P> the parameter
 * @param <X> one observation
 */
@FunctionalInterface
public interface Loss<P, X> {
    /** Returns ℓ(parameter, observation), or positive infinity outside the loss's domain. */
    double at(P parameter, X observation);
}
