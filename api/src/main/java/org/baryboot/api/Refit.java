package org.baryboot.api;

import java.util.Optional;

/**
 * Solves replicates near one {@link Solution}. One thread uses it at a time, so it may reuse buffers; but a result must
 * depend on the weights alone, never on earlier calls.
 *
 * @param <P> the parameter
 */
public interface Refit<P> {
    /**
     * Solves for new weights, and returns the distance of the result from the solution that prepared this refit.
     *
     * @param weights as for {@link Solver#solve}; zero wherever that solution's weights were zero
     * @throws NumericalException if this replicate has no answer; the refit stays usable
     */
    double solve(double[] weights);

    /** Returns the minimiser found by the last call of {@link #solve}. */
    P estimate();

    /**
     * Returns each observation's loss at that minimiser as a new array, if the refit knows a short cut to them. That of an
     * observation without weight is unspecified. An estimator that reweights this one, as a median does a mean, needs them.
     */
    default Optional<double[]> losses() {
        return Optional.empty();
    }
}
