package org.baryboot.estimation.weights;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.Sample;
import org.baryboot.api.WeightScheme;
import org.baryboot.estimation.catalog.PluginHandle;
import org.baryboot.estimation.design.ResamplingUnits;

/**
 * Applies a scheme to clusters and strata. Each stratum gets its own draw, with one weight for each unit, and keeps its
 * share of the total.
 *
 * <p>A scheme's scale may depend on the size of the stratum. The run's scale c is then the smallest, and a stratum of
 * scale cₕ has its weights drawn towards the sample's own by the factor c / cₕ. That gives every stratum the variance
 * c², and no negative weight.
 */
final class SchemeWeights {
    private static final int MOST_REDRAWS = 10_000;

    /** They fix the scale of a small stratum to half a per cent. */
    private static final int CALIBRATING_DRAWS = 20_000;

    private final WeightScheme scheme;
    private final Sample<?> sample;
    private final ResamplingUnits units;
    private final long seed;
    private final double[] scales;
    private final double scale;

    private SchemeWeights(WeightScheme scheme, Sample<?> sample, ResamplingUnits units, long seed) {
        this.scheme = scheme;
        this.sample = sample;
        this.units = units;
        this.seed = seed;
        scales = new double[units.strata()];
        double smallest = Double.POSITIVE_INFINITY;
        Map<Integer, Double> measured = new HashMap<>();
        for (int h = 0; h < scales.length; h++) {
            try {
                scales[h] = scheme.scale(units.size(h));
            } catch (InvalidInputException complaint) {
                throw located(complaint, h);
            }
            if (!Double.isFinite(scales[h]) || scales[h] <= 0) {
                throw faulty("states the scale " + scales[h] + " for " + units.size(h) + " weights; it must be"
                        + " positive and finite");
            }
            if (units.isCorrected(h) && scheme.isExchangeable()) {
                int stratum = h;
                scales[h] = measured.computeIfAbsent(units.size(h), size -> unbiasedScale(stratum));
            }
            smallest = Math.min(smallest, scales[h]);
        }
        scale = smallest;
    }

    /** Returns the c at which a stratum's mean gets its unbiased variance: n times the spread of a weight's share. */
    private double unbiasedScale(int stratum) {
        ReplicateRandom random = new ReplicateRandom();
        random.restart(0, units.size(stratum));
        double[] draw = new double[units.size(stratum)];
        double squares = 0;
        for (int m = 0; m < CALIBRATING_DRAWS; m++) {
            drawStratum(stratum, draw, random);
            double mean = Arrays.stream(draw).average().orElseThrow();
            for (double weight : draw) {
                squares += Math.pow(weight / mean - 1, 2);
            }
        }
        if (!(squares > 0)) {
            throw faulty("draws equal weights in a stratum of " + draw.length + "; they must vary");
        }
        return Math.sqrt(squares / CALIBRATING_DRAWS / draw.length);
    }

    static WeightSource.Weights of(WeightScheme scheme, Sample<?> sample, ResamplingUnits units, long seed) {
        SchemeWeights weights = new SchemeWeights(scheme, sample, units, seed);
        return new WeightSource.Weights(weights.scale, weights.allZeroProbability(), weights::newDraw);
    }

    private double allZeroProbability() {
        double any = 0;
        for (int h = 0; h < units.strata(); h++) {
            double chance = scheme.allZeroProbability(units.size(h));
            if (!(chance >= 0 && chance <= 1)) {
                throw faulty("states " + chance + " as its chance of all-zero weights; it must lie between 0 and 1");
            }
            any += (1 - any) * chance;
        }
        return any;
    }

    private WeightSource.Draw newDraw() {
        ReplicateRandom random = new ReplicateRandom();
        double[] factors = new double[units.count()];
        double[][] draws = new double[units.strata()][];
        for (int h = 0; h < draws.length; h++) {
            draws[h] = new double[units.size(h)];
        }
        return (replicate, weights) -> {
            random.restart(seed, replicate);
            int redraws = 0;
            for (int h = 0; h < draws.length; h++) {
                redraws += drawStratum(h, draws[h], random);
                toFactors(h, draws[h], factors);
            }
            units.reweigh(factors, weights);
            return redraws;
        };
    }

    private int drawStratum(int stratum, double[] draw, ReplicateRandom random) {
        for (int redraws = 0; redraws <= MOST_REDRAWS; redraws++) {
            // A weight that the scheme forgets must not be taken from the thread's previous replicate.
            Arrays.fill(draw, Double.NaN);
            try {
                scheme.fill(draw, random);
            } catch (InvalidInputException complaint) {
                throw located(complaint, stratum);
            }
            boolean anyPositive = false;
            for (double weight : draw) {
                if (!(weight >= 0 && weight < Double.POSITIVE_INFINITY)) {
                    throw faulty("drew the weight " + weight + "; it must set every weight, finite and not negative");
                }
                anyPositive |= weight > 0;
            }
            if (anyPositive) {
                return redraws;
            }
        }
        throw faulty("drew only zeros " + MOST_REDRAWS + " times in a row; change its settings");
    }

    private void toFactors(int stratum, double[] draw, double[] factors) {
        int start = units.start(stratum);
        double total = 0;
        for (int k = 0; k < draw.length; k++) {
            total += draw[k] * units.share(start + k);
        }
        double pull = scale / scales[stratum];
        double gain = pull * units.stratumShare(stratum) / total;
        if (!Double.isFinite(gain) || gain == 0) {
            throw faulty("drew weights too large or too small to add up; give them a mean near 1");
        }
        for (int k = 0; k < draw.length; k++) {
            factors[start + k] = (1 - pull) + gain * draw[k];
        }
    }

    private InvalidInputException located(InvalidInputException complaint, int stratum) {
        int first = units.firstObservation(units.start(stratum));
        String what = units.size(stratum) + " " + ResamplingUnits.noun(sample) + "s";
        if (units.strata() > 1) {
            return complaint.at("The " + what + " resampled together with " + sample.name(first));
        }
        return units.count() == sample.size() ? complaint : complaint.at("Resampling " + what);
    }

    private InvalidInputException faulty(String complaint) {
        return new InvalidInputException("The scheme " + PluginHandle.describe(scheme) + " " + complaint + ".");
    }
}
