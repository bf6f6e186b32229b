package org.baryboot.estimation.solver;

import java.util.function.Function;
import org.baryboot.api.ParameterSpace;
import org.baryboot.api.Refit;

/** A refit that finds each replicate's estimate, and then measures its distance. */
public final class PlainRefit<P> implements Refit<P> {
    private final ParameterSpace<P> space;
    private final P centre;
    private final Function<double[], P> minimiser;
    private P estimate;

    public PlainRefit(ParameterSpace<P> space, P centre, Function<double[], P> minimiser) {
        this.space = space;
        this.centre = centre;
        this.minimiser = minimiser;
        this.estimate = centre;
    }

    @Override
    public double solve(double[] weights) {
        estimate = minimiser.apply(weights);
        return space.distance(estimate, centre);
    }

    @Override
    public P estimate() {
        return estimate;
    }
}
