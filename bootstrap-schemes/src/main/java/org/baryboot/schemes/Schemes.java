package org.baryboot.schemes;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.MarsagliaTsangWangDiscreteSampler;
import org.apache.commons.rng.sampling.distribution.SharedStateDiscreteSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.WeightScheme;

/**
 * The built-in weight schemes. Below, n is the number of units that are resampled: observations, or clusters if there
 * are any. A size that does not suit n is refused when the scheme is first used.
 */
public final class Schemes {
    // Only its tables are shared; each draw attaches its own generator.
    private static final SharedStateDiscreteSampler POISSON = MarsagliaTsangWangDiscreteSampler.Poisson.of(() -> 0, 1);

    private Schemes() {}

    /** Returns independent Poisson(1) weights: c = 1, and all are zero with chance e⁻ⁿ. */
    public static WeightScheme poisson() {
        return new IndependentWeights(source -> POISSON.withUniformRandomProvider(source)::sample, 1, Math.exp(-1));
    }

    /** Returns independent exponential weights of mean 1: c = 1, and no observation is ever left out. */
    public static WeightScheme exponential() {
        return new IndependentWeights(source -> ZigguratSampler.Exponential.of(source)::sample, 1, 0);
    }

    /** Returns independent weights that are 0 or 2 with equal chance: c = 1, and all are zero with chance 2⁻ⁿ. */
    public static WeightScheme bernoulli() {
        return new IndependentWeights(source -> () -> source.nextBoolean() ? 2 : 0, 1, 0.5);
    }

    /** Returns Efron's bootstrap, n draws with replacement: c = 1. */
    public static WeightScheme multinomial() {
        return new WithReplacement(n -> n);
    }

    /**
     * Returns Rubin's Bayesian bootstrap, n times a flat Dirichlet vector: c = 1. Only the ratios of weights matter, so
     * its replicates are those of {@link #exponential}.
     */
    public static WeightScheme bayesian() {
        WeightScheme exponential = exponential();
        return (Exchangeable) (weights, random) -> {
            exponential.fill(weights, random);
            double mean = Arrays.stream(weights).sum() / weights.length;
            Arrays.setAll(weights, i -> weights[i] / mean);
        };
    }

    /** Returns {@link #gamma(double) gamma weights} of shape 4, which vary half as much as exponential ones. */
    public static WeightScheme gamma() {
        return gamma(4);
    }

    /**
     * Returns independent gamma weights of mean 1: c = 1/√shape.
     *
     * @param shape from 0.05 to 1e6; beyond that, weights underflow or hardly differ
     */
    public static WeightScheme gamma(double shape) {
        if (!(shape >= 0.05 && shape <= 1e6)) {
            throw new InvalidInputException("The gamma shape is " + shape + "; give one from 0.05 to 1e6.");
        }
        return new IndependentWeights(
                source -> AhrensDieterMarsagliaTsangGammaSampler.of(source, shape, 1 / shape)::sample,
                1 / Math.sqrt(shape),
                0);
    }

    /** Returns {@link #mOutOfN(int) the m-out-of-n bootstrap} with m = n^⅔, rounded. */
    public static WeightScheme mOutOfN() {
        return new WithReplacement(Sizes::twoThirdsPower);
    }

    /** Returns m draws with replacement, for m ≤ n: c = √(n/m). */
    public static WeightScheme mOutOfN(int m) {
        return new WithReplacement(Sizes.atMostAll("subsample size", m));
    }

    /** Returns {@link #subsampling(int) subsampling} with m = n^⅔, rounded, and at most n − 1. */
    public static WeightScheme subsampling() {
        return new WithoutReplacement(Sizes.fewerThanAll(Sizes::twoThirdsPower));
    }

    /** Returns m draws without replacement, for m &lt; n: c = √(n/m − 1). */
    public static WeightScheme subsampling(int m) {
        return new WithoutReplacement(Sizes.fewerThanAll("subsample size", m));
    }

    /** Returns {@link #jackknife(int) the delete-d jackknife} with d = n^⅔, rounded, and at most n/2. */
    public static WeightScheme jackknife() {
        return deleting(Sizes.fewerThanAll(n -> Math.min(Sizes.twoThirdsPower(n), n / 2)));
    }

    /**
     * Returns the jackknife that leaves out d &lt; n units at random: c = √(d/(n − d)). Any d gives the variance of a
     * smooth estimate, but quantiles of the replicates need d well above √n.
     */
    public static WeightScheme jackknife(int d) {
        return deleting(Sizes.fewerThanAll("number to delete", d));
    }

    /** Returns {@link #movingBlock(int) moving blocks} of length n^⅓, rounded up, and at most n − 1. */
    public static WeightScheme movingBlock() {
        return new MovingBlocks(Sizes.fewerThanAll(Sizes::cubeRoot));
    }

    /**
     * Returns n draws made in runs of consecutive units. Runs wrap around the end, so that every unit has mean weight 1.
     * When length divides n, c = √((n − length)/(n − 1)).
     */
    public static WeightScheme movingBlock(int length) {
        return new MovingBlocks(Sizes.fewerThanAll("block length", length));
    }

    /** Returns {@link #stationary(int) the stationary bootstrap} of mean length n^⅓, rounded up, and at most n − 1. */
    public static WeightScheme stationary() {
        return new GeometricBlocks(Sizes.fewerThanAll(Sizes::cubeRoot));
    }

    /**
     * Returns Politis and Romano's stationary bootstrap: n draws in wrapping runs of geometric length. With q = 1 −
     * 1/meanLength, c² = 1 − 2 Σₕ (n − h) qʰ / (n(n − 1)) over h from 1 to n − 1.
     */
    public static WeightScheme stationary(int meanLength) {
        return new GeometricBlocks(Sizes.fewerThanAll("block length", meanLength));
    }

    private static WeightScheme deleting(IntUnaryOperator deleted) {
        return new WithoutReplacement(n -> n - deleted.applyAsInt(n));
    }
}
