package org.baryboot.estimation.weights;

import java.util.random.RandomGenerator;

/**
 * The xoshiro256++ generator of Blackman and Vigna, restarted for each replicate from (seed, index). It is ours because
 * library generators cannot be reseeded without allocating.
 */
public final class ReplicateRandom implements RandomGenerator {
    private static final long GOLDEN_GAMMA = 0x9e3779b97f4a7c15L;

    private long s0;
    private long s1;
    private long s2;
    private long s3;

    /** Starts the stream of one replicate. Every word depends on both arguments, and no two pairs share a state. */
    public void restart(long seed, long index) {
        long key = mix(seed + GOLDEN_GAMMA);
        long first = mix(key + mix(index + (GOLDEN_GAMMA << 1)));
        long second = mix(key ^ mix(first + GOLDEN_GAMMA));
        setState(first, second, mix(second + GOLDEN_GAMMA), mix(second + (GOLDEN_GAMMA << 1)));
    }

    void setState(long first, long second, long third, long fourth) {
        s0 = first;
        s1 = second;
        s2 = third;
        s3 = fourth;
    }

    @Override
    public long nextLong() {
        long result = Long.rotateLeft(s0 + s3, 23) + s0;
        long shifted = s1 << 17;
        s2 ^= s0;
        s3 ^= s1;
        s1 ^= s2;
        s0 ^= s3;
        s2 ^= shifted;
        s3 = Long.rotateLeft(s3, 45);
        return result;
    }

    /** Returns one of Webb's six weights, which give few clusters more patterns than signs do. */
    public double nextSixPoint() {
        return nextSign() * Math.sqrt(0.5 * (1 + nextInt(3)));
    }

    public int nextSign() {
        return nextLong() < 0 ? -1 : 1;
    }

    void fillSigns(double[] signs) {
        for (int k = 0; k < signs.length; k++) {
            signs[k] = nextSign();
        }
    }

    void fillGaussian(double[] values) {
        for (int k = 0; k < values.length; k++) {
            values[k] = nextGaussian();
        }
    }

    /** The bijective finaliser of SplitMix64. */
    private static long mix(long value) {
        long bits = (value ^ (value >>> 30)) * 0xbf58476d1ce4e5b9L;
        bits = (bits ^ (bits >>> 27)) * 0x94d049bb133111ebL;
        return bits ^ (bits >>> 31);
    }
}
