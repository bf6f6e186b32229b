package org.baryboot.estimation.weights;

import org.baryboot.estimation.design.ResamplingUnits;

/** One thread's random factors uₖ, such that a replicate moves the estimate by Σ uₖ · rowₖ to first order. */
@FunctionalInterface
public interface Multipliers {
    /** Overwrites {@code factors} with those of one replicate, and returns the number of redraws. */
    int fill(int replicate, double[] factors);

    /** For the influence values ψᵢ as rows: uᵢ = (w̄ᵢ − wᵢ) / c, with wᵢ the sample's own weights. */
    static Multipliers linear(WeightSource.Weights weights, ResamplingUnits units) {
        WeightSource.Draw draw = weights.newDraw();
        double scale = weights.scale();
        return (replicate, factors) -> {
            int redraws = draw.fill(replicate, factors);
            for (int i = 0; i < factors.length; i++) {
                factors[i] = (factors[i] - units.weight(i)) / scale;
            }
            return redraws;
        };
    }

    /** For the units' contributions φₖ as rows: standard normal factors. */
    static Multipliers gaussian(long seed) {
        ReplicateRandom random = new ReplicateRandom();
        return (replicate, factors) -> {
            random.restart(seed, replicate);
            random.fillGaussian(factors);
            return 0;
        };
    }

    /** Random signs. */
    static Multipliers signs(long seed) {
        ReplicateRandom random = new ReplicateRandom();
        return (replicate, factors) -> {
            random.restart(seed, replicate);
            random.fillSigns(factors);
            return 0;
        };
    }
}
