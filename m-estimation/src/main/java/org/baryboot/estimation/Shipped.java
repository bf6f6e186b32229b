package org.baryboot.estimation;

import java.io.Serializable;
import org.baryboot.api.Estimator;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.Sample;
import org.jspecify.annotations.Nullable;

/** A fit that a job carries. Only its estimator and sample travel; another JVM fits again and gets the same numbers. */
final class Shipped<P, X> implements Serializable {
    private final Estimator<P, X> estimator;
    private final Sample<X> sample;
    private transient @Nullable Fit<P> fit;

    Shipped(Estimator<P, X> estimator, Sample<X> sample, Fit<P> fit) {
        this.estimator = estimator;
        this.sample = sample;
        this.fit = fit;
    }

    synchronized Fit<P> fit(ParallelLoop loop) {
        if (fit == null) {
            fit = Fit.of(estimator, sample, loop);
        }
        return fit;
    }
}
