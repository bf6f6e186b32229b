package org.baryboot.estimation.weights;

import org.baryboot.api.Sample;
import org.baryboot.api.WeightScheme;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.estimation.design.ResamplingUnits;

/**
 * Weights for crossed clusters: a mixture of one draw for the clusters of each kind. A replicate then has the sum of the variances
 * that each kind gives alone, as in Davezies, D'Haultfœuille and Guyonvarch (2021). That counts the noise within cells twice, so it errs on the wide side, by at most √2.
 *
 * <p>Mixing one draw for each kind counts the noise within cells twice. If one kind lies within the other, only the
 * larger counts.
 */
final class CrossedWeights {
    private CrossedWeights() {}

    static WeightSource.Weights of(WeightScheme scheme, Sample<?> sample, long seed) {
        WeightSource.Weights first = ofOneKind(scheme, sample.withClusters(sample.clusters()), seed);
        WeightSource.Weights second = ofOneKind(scheme, sample.withClusters(sample.crossedClusters()), ~seed);
        // Each kind's share of the mixture, times its own scale, is the common one.
        double scale = 1 / (1 / first.scale() + 1 / second.scale());
        return new WeightSource.Weights(
                scale, 1 - (1 - first.allZeroProbability()) * (1 - second.allZeroProbability()), () -> {
                    WeightSource.Draw one = first.newDraw();
                    WeightSource.Draw other = second.newDraw();
                    double[] more = new double[sample.size()];
                    return (replicate, weights) -> {
                        int redraws = one.fill(replicate, weights) + other.fill(replicate, more);
                        Vectors.scale(scale / first.scale(), weights);
                        Vectors.add(scale / second.scale(), more, weights);
                        return redraws;
                    };
                });
    }

    private static WeightSource.Weights ofOneKind(WeightScheme scheme, Sample<?> sample, long seed) {
        ResamplingUnits units = ResamplingUnits.of(sample);
        WeightSource.Weights weights = SchemeWeights.of(scheme, sample, units, seed);
        return new WeightSource.Weights(
                weights.scale() / Math.sqrt(units.inflation(0)), weights.allZeroProbability(), weights.draws());
    }
}
