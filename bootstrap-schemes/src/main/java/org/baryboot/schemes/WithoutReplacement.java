package org.baryboot.schemes;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.random.RandomGenerator;
import org.apache.commons.rng.UniformRandomProvider;

/** Gives weight 1 to a random subset of fixed size. */
record WithoutReplacement(IntUnaryOperator kept) implements Exchangeable {
    @Override
    public void fill(double[] weights, RandomGenerator random) {
        UniformRandomProvider source = random::nextLong;
        int n = weights.length;
        int m = kept.applyAsInt(n);
        Arrays.fill(weights, 0);
        // Floyd's algorithm: one random number for each member, and no index array.
        for (int last = n - m; last < n; last++) {
            int drawn = source.nextInt(last + 1);
            weights[weights[drawn] == 0 ? drawn : last] = 1;
        }
    }

    @Override
    public double scale(int n) {
        int m = kept.applyAsInt(n);
        return Math.sqrt((double) (n - m) / m);
    }
}
