package org.baryboot.api;

import java.util.function.Function;

/**
 * The gradient of a {@link Loss} in its parameter.
 *
 * @param <P> the parameter
 * @param <X> one observation
 */
@FunctionalInterface
public interface Gradient<P, X> {
    /** Returns ∇ℓ(parameter, observation) as a new array, in {@link ParameterSpace#coordinates coordinates}. */
    double[] at(P parameter, X observation);

    /** Returns the gradient at one parameter, for many observations and threads. */
    default Function<X, double[]> preparedAt(P parameter) {
        return observation -> at(parameter, observation);
    }

    /** Returns a gradient, or equations, prepared as {@link Loss#prepared} prepares a loss. */
    static <P, X> Gradient<P, X> prepared(Function<P, Function<X, double[]>> preparation) {
        return new Gradient<>() {
            @Override
            public double[] at(P parameter, X observation) {
                return preparedAt(parameter).apply(observation);
            }

            @Override
            public Function<X, double[]> preparedAt(P parameter) {
                return preparation.apply(parameter);
            }
        };
    }
}
