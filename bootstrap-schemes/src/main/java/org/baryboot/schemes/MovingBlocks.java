package org.baryboot.schemes;

import java.util.Arrays;
import java.util.OptionalInt;
import java.util.function.IntUnaryOperator;
import java.util.random.RandomGenerator;
import org.apache.commons.rng.UniformRandomProvider;
import org.baryboot.api.WeightScheme;

/** Runs of one length on the circle of units; the last is cut so that n units are drawn (Künsch 1989; Politis and Romano 1992). */
record MovingBlocks(IntUnaryOperator length) implements WeightScheme {
    @Override
    public void fill(double[] weights, RandomGenerator random) {
        UniformRandomProvider source = random::nextLong;
        int n = weights.length;
        int block = length.applyAsInt(n);
        Arrays.fill(weights, 0);
        int unit = 0;
        for (int draw = 0; draw < n; draw++) {
            unit = draw % block == 0 ? source.nextInt(n) : (unit + 1) % n;
            weights[unit]++;
        }
    }

    /** A weight's variance is multiplied by n/(n − 1), so that blocks of one unit are Efron's bootstrap with c = 1. */
    @Override
    public double scale(int n) {
        int block = length.applyAsInt(n);
        int rest = n % block;
        double variance = (n - rest) * (1 - (double) block / n) / n + rest * (1 - (double) rest / n) / n;
        return Math.sqrt(variance * n / (n - 1));
    }

    @Override
    public boolean isExchangeable() {
        return false;
    }

    @Override
    public OptionalInt blockLength(int n) {
        return OptionalInt.of(length.applyAsInt(n));
    }
}
