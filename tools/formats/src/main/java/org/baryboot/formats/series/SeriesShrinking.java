package org.baryboot.formats.series;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.baryboot.api.internal.math.Cholesky;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.api.internal.text.Words;
import org.baryboot.formats.ReadOptions.SeriesShrinkage;
import org.baryboot.formats.common.Notes;
import org.baryboot.formats.common.Settings;
import org.baryboot.formats.matrix.RawMatrix;
import org.baryboot.formats.remedy.ReadSetting;

/** Chooses, by Ledoit and Wolf (2004) or Chen and others (2010), the shrinkage of the matrices of time series once their nodes are settled, and says what a reader should know of the series. */
public final class SeriesShrinking {
    /** Beyond this ratio of lengths, the bias of a short series' matrix shows in comparisons. */
    private static final double UNEQUAL = 1.25;

    /** A node of which less than this share of the variance is its own is a combination of the others. */
    private static final double OWN_SHARE = 1e-9;

    private SeriesShrinking() {}

    public static void finish(List<RawMatrix> matrices, Settings settings, Notes notes) {
        IntSummaryStatistics lengths =
                matrices.stream().mapToInt(matrix -> matrix.timePoints).summaryStatistics();
        String times = Words.range(lengths) + " time points";
        SeriesShrinkage shrinkage = settings.get(ReadSetting.SERIES_SHRINKAGE);
        notes.add("Computed the " + Words.name(settings.get(ReadSetting.MEASURE)) + "s of "
                + Words.count(matrices.get(0).size(), "node") + " from " + times + ".");
        if (lengths.getMax() > UNEQUAL * lengths.getMin()) {
            notes.warn(
                    "The series have " + times + ". A shorter one gives a noisier matrix, and a Bures-Wasserstein mean"
                            + " (not the mean of the entries) moves with that noise."
                            + (shrinkage == SeriesShrinkage.NONE
                                    ? ""
                                    : " It also tends to be shrunk more, which moves either mean."),
                    ReadSetting.SHORTEST_SERIES_LENGTH.to(
                            "to cut all to one length, if length goes with what you test"));
        }
        if (shrinkage == SeriesShrinkage.NONE) {
            warnOfSingular(matrices, settings, notes);
            return;
        }
        DoubleSummaryStatistics shares =
                matrices.stream().mapToDouble(SeriesShrinking::settleShare).summaryStatistics();
        notes.add("Shrank each matrix by " + Words.name(shrinkage) + ", by shares from "
                + Words.number(shares.getMin(), 2) + " to " + Words.number(shares.getMax(), 2) + ".");
    }

    /** Ledoit and Wolf (2004) where there are fourth moments, and else Chen, Wiesel, Eldar and Hero (2010) without their 2/p. */
    private static double settleShare(RawMatrix matrix) {
        int p = matrix.size();
        double n = matrix.timePoints;
        double mean = IntStream.range(0, p).mapToDouble(j -> matrix.real(j, j)).sum() / p;
        double squares = Arrays.stream(matrix.real())
                .mapToDouble(row -> Vectors.dot(row, row))
                .sum();
        double spread = squares - p * mean * mean;
        double[][] fourth = matrix.fourthMoments;
        double noise = fourth == null
                ? (squares + Math.pow(p * mean, 2)) / (n + 1)
                : (Arrays.stream(fourth).flatMapToDouble(Arrays::stream).sum() - squares) / n;
        matrix.shrinkage = spread > 0 ? Math.max(0, Math.min(1, noise / spread)) : 0;
        matrix.fourthMoments = null;
        return matrix.shrinkage;
    }

    private static void warnOfSingular(List<RawMatrix> matrices, Settings settings, Notes notes) {
        boolean[] singular = new boolean[matrices.size()];
        settings.get(ReadSetting.LOOP).forEach(singular.length, k -> singular[k] = isSingular(matrices.get(k)));
        List<String> names = IntStream.range(0, singular.length)
                .filter(k -> singular[k])
                .mapToObj(k -> matrices.get(k).name)
                .toList();
        if (!names.isEmpty()) {
            notes.warn(
                    names.size() + " of the " + matrices.size()
                            + " matrices are singular or nearly so, as those of short or band-passed series are: "
                            + Words.some(names) + ".",
                    ReadSetting.SERIES_SHRINKAGE.to("to regularise them", "ledoit-wolf", "oas"));
        }
    }

    private static boolean isSingular(RawMatrix matrix) {
        double[][] correlations =
                Arrays.stream(matrix.real()).map(double[]::clone).toArray(double[][]::new);
        double[] scales = IntStream.range(0, correlations.length)
                .mapToDouble(j -> 1 / Math.sqrt(matrix.real(j, j)))
                .toArray();
        for (int j = 0; j < correlations.length; j++) {
            for (int k = 0; k < correlations.length; k++) {
                correlations[j][k] *= scales[j] * scales[k];
            }
        }
        return Cholesky.of(correlations, OWN_SHARE).isEmpty();
    }
}
