package org.baryboot.schemes;

import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import org.apache.commons.rng.UniformRandomProvider;

/** Weights of mean 1, drawn independently from one law. */
record IndependentWeights(Function<UniformRandomProvider, DoubleSupplier> law, double deviation, double zeroChance)
        implements Exchangeable {
    @Override
    public void fill(double[] weights, RandomGenerator random) {
        // Commons RNG's samplers, unlike the JDK's, give the same numbers on every Java release.
        DoubleSupplier weight = law.apply(random::nextLong);
        for (int i = 0; i < weights.length; i++) {
            weights[i] = weight.getAsDouble();
        }
    }

    @Override
    public double scale(int n) {
        return deviation;
    }

    @Override
    public double allZeroProbability(int n) {
        return Math.pow(zeroChance, n);
    }
}
