package org.baryboot.estimation.term;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.baryboot.api.Estimator;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.Sample;
import org.baryboot.api.description.MatrixLayout;
import org.baryboot.api.description.ObservedEntries;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.api.internal.memory.StreamedRows;
import org.baryboot.estimation.cohort.ResponseVectors;
import org.baryboot.estimation.fit.CheckedModel;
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
        double[] weights = sample.weights();
        double[] mean = new double[observed.layout().entryCount()];
        double[] least = Vectors.filled(mean.length, Double.POSITIVE_INFINITY);
        double[] most = Vectors.filled(mean.length, Double.NEGATIVE_INFINITY);
        Rows.inBlocks(weights.length, i -> checkedEntries(observed, i), loop, (rows, first) -> {
            for (int k = 0; k < rows.length; k++) {
                if (weights[first + k] > 0) {
                    Vectors.add(weights[first + k], rows[k], mean);
                    widen(rows[k], least, most);
                }
            }
        });
        int[] constant = constant(least, most, mean, observed.layout());
        IntFunction<double[]> centred = i -> {
            double[] row = observed.entries(i);
            Vectors.add(-1, mean, row);
            for (int j : constant) {
                row[j] = 0;
            }
            return row;
        };
        ResponseVectors vectors = new ResponseVectors(
                weights.length,
                mean.length,
                adjusted(centred, loop),
                UnaryOperator.identity(),
                row -> CheckedModel.checkedFinite(
                        observed.metric().apply(row), "The metric of the observed entries is not finite."));
        return Forms.of(
                Optional.of(observed.layout()),
                mean,
                entry -> Arrays.binarySearch(constant, entry) < 0,
                vectors,
                "The observed entries",
                () -> 0,
                loop);
    }

    private IntFunction<double[]> adjusted(IntFunction<double[]> rows, ParallelLoop loop) {
        if (adjustment.changesNothing()) {
            return rows;
        }
        double[][] all = Rows.of(sample.size(), rows, loop);
        adjustment.apply(all);
        return i -> all[i].clone();
    }

    private static void widen(double[] row, double[] least, double[] most) {
        for (int j = 0; j < row.length; j++) {
            least[j] = Math.min(least[j], row[j]);
            most[j] = Math.max(most[j], row[j]);
        }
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

    private static int[] constant(double[] least, double[] most, double[] mean, MatrixLayout layout) {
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
        return IntStream.range(0, mean.length)
                .filter(j -> Math.max(most[j] - mean[j], mean[j] - least[j]) <= rounding[j])
                .toArray();
    }

    /** Returns the weighted mean of the entries of some observations. */
    public double[] mean(IntPredicate members, ParallelLoop loop) {
        Forms forms = forms(loop);
        double[] weights = sample.weights();
        Arrays.setAll(weights, i -> members.test(i) ? weights[i] : 0);
        Vectors.scale(1 / Arrays.stream(weights).sum(), weights);
        double[] pooled = forms.magnitudes();
        double[] mean = Vectors.plus(
                pooled, 1, StreamedRows.combination(weights, forms.vectors().rows(), pooled.length, loop));
        // An edge that none of them has is 0, and not the rounding of the others' mean.
        Arrays.setAll(mean, j -> Math.abs(mean[j]) <= Rows.ROUNDING * Math.abs(pooled[j]) ? 0 : mean[j]);
        return mean;
    }
}
