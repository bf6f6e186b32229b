package org.baryboot.geometry.solver;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.Sample;
import org.baryboot.api.internal.text.Words;

/**
 * Notices matrices whose overall sizes differ by large factors, as gains do. Their mean then depends on rare large ones,
 * and a sample that lacks those looks harmless by every other sign.
 */
public final class SizeSpread {
    /** Sets begin to cover too little once the squared skewness of the sizes passes this share of n. */
    private static final double HARMFUL = 0.08;

    private SizeSpread() {}

    /**
     * Returns a warning, if one is due.
     *
     * @param power that of the trace which the estimator averages: ½ for a barycenter, 1 for a plain mean
     */
    public static List<String> warnings(Sample<HermitianMatrix> sample, double power) {
        double[] traces = sample.observations().stream()
                .mapToDouble(HermitianMatrix::trace)
                .toArray();
        double[] weights = sample.weights();
        double[] logs = IntStream.range(0, traces.length)
                .filter(i -> weights[i] > 0 && traces[i] > 0)
                .mapToDouble(i -> Math.log(traces[i]))
                .sorted()
                .toArray();
        if (logs.length < 2) {
            return List.of();
        }
        double mean = Arrays.stream(logs).average().orElseThrow();
        double variance = power
                * power
                * Arrays.stream(logs).map(log -> Math.pow(log - mean, 2)).sum()
                / (logs.length - 1);
        double lognormalSkewness = (Math.exp(variance) + 2) * Math.sqrt(Math.expm1(variance));
        double range = Math.exp(logs[logs.length - 1] - logs[0]);
        return lognormalSkewness * lognormalSkewness > HARMFUL * Math.max(logs.length, 20)
                ? List.of(
                        "The observations differ much in overall size: the largest trace is " + Words.brief(range)
                                + " times the smallest. Their mean then hangs on rare large ones, and confidence sets tend to be too small. Check for artefacts and unequal gains; if size is of no interest, normalise them. The estimator bures-wasserstein-median resists such tails.")
                : List.of();
    }
}
