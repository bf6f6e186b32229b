package org.baryboot.estimation.fit;

import java.io.Serializable;
import org.baryboot.api.ParallelLoop;
import org.jspecify.annotations.Nullable;

/** A fit that a job carries. Only its estimator and sample travel; another JVM fits again and gets the same numbers. */
public final class ShippedFit<P, X> implements Serializable {
    private final Recipe<P, X> recipe;
    private final double tolerance;
    private transient @Nullable FittedModel<P> fit;

    ShippedFit(Recipe<P, X> recipe, FittedModel<P> fit) {
        this.recipe = recipe;
        this.fit = fit;
        tolerance = fit.tolerance();
    }

    public synchronized FittedModel<P> fit(ParallelLoop loop) {
        if (fit == null) {
            fit = FittedModel.of(recipe, loop).within(tolerance);
        }
        return fit;
    }
}
