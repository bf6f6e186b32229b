package org.baryboot.schemes;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.random.RandomGenerator;
import org.apache.commons.rng.UniformRandomProvider;

/** Counts how often each unit is drawn. */
record WithReplacement(IntUnaryOperator draws) implements Exchangeable {
    @Override
    public void fill(double[] weights, RandomGenerator random) {
        UniformRandomProvider source = random::nextLong;
        int m = draws.applyAsInt(weights.length);
        Arrays.fill(weights, 0);
        for (int draw = 0; draw < m; draw++) {
            weights[source.nextInt(weights.length)]++;
        }
    }

    @Override
    public double scale(int n) {
        return Math.sqrt((double) n / draws.applyAsInt(n));
    }
}
