package org.baryboot.estimation;

import org.baryboot.api.ParallelLoop;
import org.baryboot.api.Refit;

/** Solves each replicate from the start, for an estimator that offers no short cut. */
final class FreshRefit<P> implements Refit<P> {
    private final Problem<P, ?> problem;
    private final P centre;
    private P estimate;

    FreshRefit(Fit<P> fit) {
        problem = fit.problem();
        centre = fit.estimate();
        estimate = centre;
    }

    @Override
    public double solve(double[] weights) {
        // The other threads are busy with other replicates.
        estimate = problem.solve(weights, ParallelLoop.sequential()).estimate();
        return problem.space().distance(centre, estimate);
    }

    @Override
    public P estimate() {
        return estimate;
    }
}
