package org.baryboot.estimation.term;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.baryboot.api.Estimator;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.Sample;
import org.baryboot.api.description.MatrixLayout;
import org.baryboot.api.description.ObservedEntries;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.estimation.fit.CheckedModel;
import org.baryboot.estimation.fit.Lazy;
import org.baryboot.estimation.math.Rows;
import org.jspecify.annotations.Nullable;

/** Each observation's own entries, less their mean, as its estimator offers them. */
public final class ObservedResponses<X> extends Responses {
    /** An entry within this share of its size never varies: a unit diagonal in a float32 file is off by as much. */
    private static final double CONSTANT = 8 * HermitianMatrix.SINGLE_PRECISION;

    private final Estimator<?, X> estimator;
    private final Sample<X> sample;
    private final Adjustment adjustment;
    private transient @Nullable ObservedEntries offered;

    private ObservedResponses(
            Estimator<?, X> estimator, Sample<X> sample, Adjustment adjustment, ObservedEntries offered) {
        this.estimator = estimator;
        this.sample = sample;
        this.adjustment = adjustment;
        this.offered = offered;
    }

    /** Returns them, if the estimator offers any. */
    public static <X> Optional<ObservedResponses<?>> of(
            Estimator<?, X> estimator, Sample<X> sample, Adjustment adjustment) {
        return estimator
                .observed(sample)
                .map(offered -> new ObservedResponses<>(estimator, sample, adjustment, offered));
    }

    public synchronized ObservedEntries offered() {
        if (offered == null) {
            offered = estimator.observed(sample).orElseThrow();
        }
        return offered;
    }

    @Override
    boolean areObserved() {
        return true;
    }

    @Override
    Forms prepare(ParallelLoop loop) {
        ObservedEntries observed = offered();
        requireRoom(sample.size(), observed.layout().entryCount(), "The observed entries");
        double[][] entries = new double[sample.size()][];
        loop.forEach(entries.length, i -> entries[i] = checkedEntries(observed, i));
        double[] weights = sample.weights();
        double[] mean = Vectors.combination(weights, entries);
        boolean[] varies = varying(entries, weights, mean, observed.layout());
        for (double[] row : entries) {
            Arrays.setAll(row, j -> varies[j] ? row[j] - mean[j] : 0);
        }
        adjustment.apply(entries);
        Supplier<double[][]> measured = () -> {
            double[][] images = new double[entries.length][];
            loop.forEach(
                    images.length,
                    i -> images[i] = CheckedModel.checkedFinite(
                            observed.metric().apply(entries[i]), "The metric of the observed entries is not finite."));
            return images;
        };
        return new Forms(
                Optional.of(observed.layout()),
                mean,
                entry -> varies[entry],
                new Lazy<>(() -> entries),
                new Lazy<>(measured),
                new Lazy<>(() -> Rows.gram(measured.get(), loop)));
    }

    private double[] checkedEntries(ObservedEntries observed, int index) {
        double[] entries = observed.entries(index);
        if (entries.length != observed.layout().entryCount() || !Vectors.isFinite(entries)) {
            throw new InvalidInputException(
                    "The estimator must give " + observed.layout().entryCount()
                            + " finite observed entries, as its layout has, and does not for " + sample.name(index)
                            + "; correct Estimator.observed.");
        }
        return entries;
    }

    private static boolean[] varying(double[][] entries, double[] weights, double[] mean, MatrixLayout layout) {
        double[] deviations = new double[layout.size()];
        IntStream.range(0, mean.length)
                .filter(layout::isDiagonal)
                .forEach(j -> deviations[layout.row(j)] = Math.sqrt(Math.abs(mean[j])));
        double[] rounding = new double[mean.length];
        // A covariance of 0 has the rounding of its variances.
        Arrays.setAll(
                rounding,
                j -> CONSTANT * Math.abs(mean[j])
                        + Rows.ROUNDING * deviations[layout.row(j)] * deviations[layout.column(j)]);
        boolean[] varies = new boolean[mean.length];
        for (int i = 0; i < entries.length; i++) {
            for (int j = 0; weights[i] > 0 && j < varies.length; j++) {
                varies[j] |= Math.abs(entries[i][j] - mean[j]) > rounding[j];
            }
        }
        return varies;
    }

    /** Returns the weighted mean of the entries of some observations. */
    public double[] mean(IntPredicate members, ParallelLoop loop) {
        Forms forms = forms(loop);
        double[] weights = sample.weights();
        Arrays.setAll(weights, i -> members.test(i) ? weights[i] : 0);
        Vectors.scale(1 / Arrays.stream(weights).sum(), weights);
        double[] pooled = forms.magnitudes();
        double[] mean = Vectors.plus(
                pooled, 1, Vectors.combination(weights, forms.entries().get()));
        // An edge that none of them has is 0, and not the rounding of the others' mean.
        Arrays.setAll(mean, j -> Math.abs(mean[j]) <= Rows.ROUNDING * Math.abs(pooled[j]) ? 0 : mean[j]);
        return mean;
    }
}
