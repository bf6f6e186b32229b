package org.baryboot.api;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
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

    /**
     * Returns whether the law ignores the order of the observations. One that gives related observations related weights, as
     * blocks do, must return false: bands and tests then draw from it, and not for themselves.
     */
    default boolean isExchangeable() {
        return true;
    }

    /** Returns the mean length of its blocks among {@code n} observations, if it draws blocks. A run warns if that is too short. */
    default OptionalInt blockLength(int n) {
        return OptionalInt.empty();
    }

    /**
     * Returns the scheme that draws a weight for each observation of a sample with clusters, if this one draws by their labels.
     * If empty, each cluster gets one of this scheme's weights.
     *
     * @param labels for each way of clustering, of which crossed clusters have two, a label for each observation
     */
    default Optional<WeightScheme> forLabels(List<List<String>> labels) {
        return Optional.empty();
    }
}
