package org.baryboot.api;

import java.util.random.RandomGenerator;

/** A law for the weights of one replicate. It keeps no state, so one generator state always gives the same weights. */
@FunctionalInterface
public interface WeightScheme {
    /**
     * Overwrites {@code weights} with one draw. Each is finite and non-negative; only their ratios matter.
     *
     * @throws InvalidInputException if the scheme's settings do not suit this many observations
     */
    void fill(double[] weights, RandomGenerator random);

    /**
     * Returns the scale c for {@code n} observations: the standard deviation of one weight, once its mean is made 1.
     * Each replicate's distance is divided by it.
     */
    default double scale(int n) {
        return 1;
    }

    /** Returns the chance that all of {@code n} weights are zero. Such a draw is made again. */
    default double allZeroProbability(int n) {
        return 0;
    }

    /** Returns whether the law ignores the order of the observations. Block schemes do not. */
    default boolean isExchangeable() {
        return true;
    }
}
