package org.baryboot.formats.edf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.moment.StandardDeviation;
import org.baryboot.graphs.Recording;

/**
 * What is kept of one file's signals, once they are filtered and gone, to hold it against the others.
 *
 * @param seconds the length that was used
 * @param amplitude the median of the channels' standard deviations
 * @param codes the channels that behave like markers or counters
 */
record SignalSummary(EdfFile file, double seconds, double amplitude, List<String> codes) {
    /** A marker or a grade of contact takes no more values than this, and even a coarsely stored signal takes more. */
    private static final int FEW_LEVELS = 8;

    /** Fewer samples say too little about how many values a channel takes. */
    private static final int LEAST_SAMPLES = 100;

    static SignalSummary of(EdfFile file, List<Recording> stretches) {
        Recording longest = stretches.stream()
                .max(Comparator.comparingInt(Recording::length))
                .orElseThrow();
        List<String> codes = new ArrayList<>();
        double[] deviations = new double[longest.channels().size()];
        for (int c = 0; c < deviations.length; c++) {
            double[] signal = longest.signal(c);
            deviations[c] = new StandardDeviation().evaluate(signal);
            if (signal.length >= LEAST_SAMPLES && !longest.isFlat(c) && (hasFewLevels(signal) || counts(signal))) {
                codes.add(longest.channels().get(c));
            }
        }
        double seconds = stretches.stream().mapToDouble(Recording::length).sum() / file.rate();
        return new SignalSummary(file, seconds, lowerMedian(deviations), List.copyOf(codes));
    }

    /** Returns the lower median of the values that are not zero, or zero. */
    static double lowerMedian(double[] values) {
        double[] sorted =
                Arrays.stream(values).filter(value -> value > 0).sorted().toArray();
        return sorted.length == 0 ? 0 : sorted[(sorted.length - 1) / 2];
    }

    private static boolean hasFewLevels(double[] signal) {
        return Arrays.stream(signal).distinct().limit(FEW_LEVELS + 1).count() <= FEW_LEVELS;
    }

    /** A counter or a clock rises at nearly every sample. */
    private static boolean counts(double[] signal) {
        return IntStream.range(1, signal.length)
                        .filter(t -> signal[t] > signal[t - 1])
                        .count()
                > 0.9 * signal.length;
    }
}
