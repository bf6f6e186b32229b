package org.baryboot.api.observations;

import java.util.Objects;
import java.util.function.IntFunction;
import org.baryboot.api.LinearOperator;
import org.baryboot.api.description.MatrixLayout;

/**
 * The matrices or graphs of a sample as they were observed. An estimate such as a barycenter is not linear in them, so it
 * can change where no entry does. A regression or comparison therefore also tests these, and needs no estimate for it.
 */
public final class ObservedEntries {
    private final MatrixLayout layout;
    private final IntFunction<double[]> entries;
    private final LinearOperator metric;
    private final String metricWords;
    private final boolean averaged;

    private ObservedEntries(
            MatrixLayout layout,
            IntFunction<double[]> entries,
            LinearOperator metric,
            String metricWords,
            boolean averaged) {
        this.layout = Objects.requireNonNull(layout);
        this.entries = Objects.requireNonNull(entries);
        this.metric = Objects.requireNonNull(metric);
        this.metricWords = Objects.requireNonNull(metricWords);
        this.averaged = averaged;
    }

    /**
     * Returns entries that all weigh the same in the test of the whole.
     *
     * @param entries gives those of an observation, by its index, as a new array; it may be called from several threads
     */
    public static ObservedEntries of(MatrixLayout layout, IntFunction<double[]> entries) {
        return new ObservedEntries(layout, entries, LinearOperator.identity(), "the entries as they are", false);
    }

    /**
     * Returns these entries with the map A by which the test of the whole measures a change v of them, as ‖Av‖. It is linear
     * so that spreads do not move its mean, and may depend on the sample as a whole.
     *
     * @param words what a sentence calls the images, such as "the edges, each divided by its standard deviation"
     */
    public ObservedEntries withMetric(LinearOperator metric, String words) {
        return new ObservedEntries(layout, entries, metric, words, averaged);
    }

    /** Returns these entries, of which the estimate is the plain mean. Whether that changes is then no further question. */
    public ObservedEntries averagedByEstimate() {
        return new ObservedEntries(layout, entries, metric, metricWords, true);
    }

    /** Returns where the entries stand. */
    public MatrixLayout layout() {
        return layout;
    }

    /** Returns the entries of one observation, as a new array. */
    public double[] entries(int observation) {
        return entries.apply(observation);
    }

    /** Returns the map by which a change of the entries is measured. */
    public LinearOperator metric() {
        return metric;
    }

    /** Returns what a sentence calls the images under the {@link #metric}. */
    public String metricWords() {
        return metricWords;
    }

    /** Returns whether the estimate is the plain mean of these entries. */
    public boolean isAveragedByEstimate() {
        return averaged;
    }
}
