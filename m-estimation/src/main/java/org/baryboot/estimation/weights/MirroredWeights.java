package org.baryboot.estimation.weights;

import org.baryboot.estimation.design.ResamplingUnits;

/**
 * Pairs of small, opposite changes of the weights. Replicates 2m and 2m + 1 cancel to first order, so the mean change of
 * an estimate, over the square of the scale, is its bias to order 1 / n.
 */
public record MirroredWeights(ResamplingUnits units) {
    /** Enough for the noise of the bias to be small beside the bias, itself a fraction of a standard error. */
    public static final int COUNT = 16;

    /** A bias belongs to the data, and must not move with the seed of a run. */
    private static final long SEED = 1;

    /** Keeps every weight positive in strata of four units or more. */
    private static final double STEP = 0.4;

    public WeightSource.Weights weights() {
        return new WeightSource.Weights(STEP, 0, this::newDraw);
    }

    private WeightSource.Draw newDraw() {
        Multipliers signs = Multipliers.signs(SEED);
        double[] factors = new double[units.count()];
        return (replicate, weights) -> {
            // Streams from the far end, which no other replicate reaches.
            signs.fill(Integer.MIN_VALUE + replicate / 2, factors);
            for (int h = 0; h < units.strata(); h++) {
                toFactors(h, replicate % 2 == 0 ? STEP : -STEP, factors);
            }
            units.reweigh(factors, weights);
            return 0;
        };
    }

    private void toFactors(int stratum, double step, double[] signs) {
        double mean = 0;
        for (int k = units.start(stratum); k < units.end(stratum); k++) {
            mean += signs[k] * units.share(k) / units.stratumShare(stratum);
        }
        double gain = step * Math.sqrt(units.inflation(stratum));
        for (int k = units.start(stratum); k < units.end(stratum); k++) {
            signs[k] = 1 + gain * (signs[k] - mean);
        }
    }
}
