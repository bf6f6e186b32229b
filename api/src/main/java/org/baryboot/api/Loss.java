package org.baryboot.api;

import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * The loss ℓ(θ, x), whose weighted sum over a sample an M-estimator minimises. It may read only its two arguments and
 * constants: a replicate reweights the observations, and cannot reach one that another's loss has read.
 *
 * @param <P> the parameter
 * @param <X> one observation
 */
@FunctionalInterface
public interface Loss<P, X> {
    /** Returns ℓ(parameter, observation), or positive infinity outside the loss's domain. */
    double at(P parameter, X observation);

    /** Returns the loss at one parameter, for many observations and threads. */
    default ToDoubleFunction<X> preparedAt(P parameter) {
        return observation -> at(parameter, observation);
    }

    /** Returns a loss that does the work on the parameter, such as a decomposition, once for all observations. */
    static <P, X> Loss<P, X> prepared(Function<P, ToDoubleFunction<X>> preparation) {
        return new Loss<>() {
            @Override
            public double at(P parameter, X observation) {
                return preparedAt(parameter).applyAsDouble(observation);
            }

            @Override
            public ToDoubleFunction<X> preparedAt(P parameter) {
                return preparation.apply(parameter);
            }
        };
    }
}
