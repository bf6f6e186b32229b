package org.baryboot.estimation.fit;

import java.io.Serializable;
import org.baryboot.api.Estimator;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.Sample;
import org.jspecify.annotations.Nullable;

/** A fit that a job carries. Only its estimator and sample travel; another JVM fits again and gets the same numbers. */
public final class ShippedFit<P, X> implements Serializable {
    private final Estimator<P, X> estimator;
    private final Sample<X> sample;
    private final double tolerance;
    private transient @Nullable FittedModel<P> fit;

    ShippedFit(Estimator<P, X> estimator, Sample<X> sample, FittedModel<P> fit) {
        this.estimator = estimator;
        this.sample = sample;
        this.fit = fit;
        tolerance = fit.tolerance();
    }

    public synchronized FittedModel<P> fit(ParallelLoop loop) {
        if (fit == null) {
            fit = FittedModel.of(estimator, sample, loop).within(tolerance);
        }
        return fit;
    }
}
