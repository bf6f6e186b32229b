package org.baryboot.api.description;

import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;

/**
 * The matrices or graphs of a sample as they were observed. An estimate such as a barycenter is not linear in them, so it
 * can change where no entry does. A regression or comparison therefore also tests these, and needs no estimate for it.
 */
public final class ObservedEntries {
    private final MatrixLayout layout;
    private final IntFunction<double[]> entries;
    private final UnaryOperator<double[]> metric;
    private final String metricWords;
    private final boolean averaged;

    private ObservedEntries(
            MatrixLayout layout,
            IntFunction<double[]> entries,
            UnaryOperator<double[]> metric,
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
        return new ObservedEntries(layout, entries, double[]::clone, "the entries as they are", false);
    }

    /**
     * Returns these entries with the map A by which the test of the whole measures a change v of them, as ‖Av‖. It must be
     * linear, so that spreads do not move its mean, and may depend on the sample as a whole. It only reads its argument, and may
     * be applied from several threads.
     *
     * @param words what a sentence calls the images, such as "the edges, each divided by its standard deviation"
     */
    public ObservedEntries withMetric(UnaryOperator<double[]> metric, String words) {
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
    public UnaryOperator<double[]> metric() {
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
