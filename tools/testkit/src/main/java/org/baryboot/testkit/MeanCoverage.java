package org.baryboot.testkit;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.Row;
import org.baryboot.api.Sample;
import org.baryboot.api.WeightScheme;
import org.baryboot.estimation.Bootstrap;
import org.baryboot.estimation.Fit;
import org.baryboot.estimation.classical.Estimators;

/** How often a scheme's confidence set holds the mean of a normal series. */
final class MeanCoverage {
    /** With 99 replicates, a level in whole percent is met exactly by a perfect scheme. */
    private static final int REPLICATES = 99;

    private MeanCoverage() {}

    /** Returns the coverage on series of n values, in which neighbours have the given correlation. */
    static double of(WeightScheme scheme, int n, double correlation, double level, int trials) {
        Random random = new Random(1);
        int covered = 0;
        for (int trial = 0; trial < trials; trial++) {
            List<Row> series = new ArrayList<>();
            double value = random.nextGaussian();
            for (int i = 0; i < n; i++) {
                value = correlation * value + Math.sqrt(1 - correlation * correlation) * random.nextGaussian();
                series.add(Row.of(value));
            }
            Fit<double[]> fit = Fit.of(Estimators.mean(), Sample.of(series), ParallelLoop.sequential());
            Bootstrap bootstrap = Bootstrap.using(scheme)
                    .withSeed(trial)
                    .withReplicates(REPLICATES)
                    .withThreads(1);
            covered += bootstrap.run(fit).contains(new double[] {0}, level) ? 1 : 0;
        }
        return (double) covered / trials;
    }
}
