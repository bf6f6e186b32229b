package org.baryboot.api;

/**
 * Minimises the weighted loss over the sample that its {@link Model} was made for.
 *
 * @param <P> the parameter
 */
@FunctionalInterface
public interface Solver<P> {
    /**
     * Solves to a relative error of 1e-10, or as far as rounding allows.
     *
     * @param weights one for each observation, non-negative and summing to 1, with the sample's own weights already
     *     multiplied in; only read, and not kept
     * @param loop runs independent steps on the threads that the caller allows; the solution may keep it
     * @throws NumericalException if there is no answer; an unconverged one is never returned
     */
    Solution<P> solve(double[] weights, ParallelLoop loop);
}
