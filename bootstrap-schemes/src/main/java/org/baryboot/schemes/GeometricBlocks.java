package org.baryboot.schemes;

import java.util.Arrays;
import java.util.OptionalInt;
import java.util.function.IntUnaryOperator;
import java.util.random.RandomGenerator;
import org.apache.commons.rng.UniformRandomProvider;
import org.baryboot.api.WeightScheme;

/** A walk around the circle of units that jumps to a random one with a fixed chance at each step (Politis and Romano 1994). */
record GeometricBlocks(IntUnaryOperator meanLength) implements WeightScheme {
    @Override
    public void fill(double[] weights, RandomGenerator random) {
        UniformRandomProvider source = random::nextLong;
        int n = weights.length;
        double jump = 1.0 / meanLength.applyAsInt(n);
        Arrays.fill(weights, 0);
        int unit = source.nextInt(n);
        for (int draw = 0; draw < n; draw++) {
            weights[unit]++;
            unit = source.nextDouble() < jump ? source.nextInt(n) : (unit + 1) % n;
        }
    }

    /** Two draws of one run never hit the same unit, which takes their share from the variance of Efron's weights. */
    @Override
    public double scale(int n) {
        double stay = 1 - 1.0 / meanLength.applyAsInt(n);
        double pairsInOneRun = 0;
        double unbroken = stay;
        for (int lag = 1; lag < n && unbroken > 0x1p-60; lag++) {
            pairsInOneRun += (n - lag) * unbroken;
            unbroken *= stay;
        }
        return Math.sqrt(1 - 2 * pairsInOneRun / n / (n - 1));
    }

    @Override
    public boolean isExchangeable() {
        return false;
    }

    @Override
    public OptionalInt blockLength(int n) {
        return OptionalInt.of(meanLength.applyAsInt(n));
    }
}
