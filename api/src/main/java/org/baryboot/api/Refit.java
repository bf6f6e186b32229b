package org.baryboot.api;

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
}
