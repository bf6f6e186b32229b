package org.baryboot.estimation.confidence;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.Replicate;
import org.baryboot.api.ReplicateJob;
import org.baryboot.estimation.math.Quantiles;
import org.baryboot.estimation.replicate.Outcomes;

/**
 * Makes quantiles of roughly solved replicates exact. A replicate whose error cannot carry it past a quantile stays on its side, whatever
 * its exact value is, so only the few others are solved again.
 */
public final class OrderStatistic {
    private OrderStatistic() {}

    /**
     * Returns outcomes whose quantiles at some probabilities are those of an exact job.
     *
     * @param error the relative error that a rough statistic may have
     */
    public static Outcomes refined(
            Outcomes rough, double error, double[] probabilities, ReplicateJob exact, ParallelLoop loop) {
        Supplier<IntFunction<Replicate>> workers = exact.prepare(loop);

        BitSet isExact = new BitSet();
        Outcomes outcomes = rough;
        while (true) {
            double[] statistics = outcomes.statistics();
            double[] quantiles = Arrays.stream(probabilities)
                    .map(new Quantiles(statistics)::at)
                    .filter(Double::isFinite)
                    .toArray();
            int[] doubtful = IntStream.range(0, statistics.length)
                    .filter(m -> !isExact.get(m)
                            && Arrays.stream(quantiles)
                                    .anyMatch(quantile -> Math.abs(statistics[m] - quantile) <= error * quantile))
                    .toArray();
            if (doubtful.length == 0) {
                return outcomes;
            }
            Arrays.stream(doubtful).forEach(isExact::set);
            outcomes = outcomes.replacing(doubtful, workers, loop);
        }
    }
}
