package org.baryboot.estimation.confidence;

import java.util.Arrays;
import java.util.Optional;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.api.internal.text.Words;
import org.baryboot.estimation.diagnosis.RoughContributions;
import org.baryboot.estimation.fit.FittedModel;
import org.baryboot.estimation.replicate.Outcomes;

/** Checks given weights against the standard errors. */
public final class WeightScale {
    /** Beyond these ratios to the sandwich's error, no design effect is a likely cause. */
    private static final double LEAST_RATIO = 0.6;

    private static final double MOST_RATIO = 2.5;
    /** Fewer rows would pass those ratios by chance. */
    private static final int FEWEST_ROWS = 10;

    private WeightScale() {}

    /** Returns a warning if given weights move the estimate much less, or much more, than its standard errors say. */
    public static Optional<String> warning(FittedModel<?> fit, Outcomes outcomes, double scale) {
        double[] statistics =
                Arrays.stream(outcomes.statistics()).filter(Double::isFinite).toArray();
        double variance = Arrays.stream(RoughContributions.of(fit).rows())
                .mapToDouble(row -> Vectors.dot(row, row))
                .sum();
        if (statistics.length < FEWEST_ROWS || variance == 0) {
            return Optional.empty();
        }
        double ratio = Math.sqrt(Vectors.dot(statistics, statistics) / statistics.length / fit.size() / variance);
        return ratio >= LEAST_RATIO && ratio <= MOST_RATIO
                ? Optional.empty()
                : Optional.of("The replicates move the estimate " + Words.brief(ratio)
                        + " times as far as its standard errors say. Unless the design explains that, the replicate weights need another scale than "
                        + Words.number(scale) + ": that of a jackknife with " + outcomes.count() + " rows is "
                        + Words.number(1 / Math.sqrt(outcomes.count() - 1.0)) + ", and Fay's is 1 - rho.");
    }
}
