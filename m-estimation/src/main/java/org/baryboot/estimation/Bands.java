package org.baryboot.estimation;

import java.util.List;
import java.util.SortedMap;
import java.util.stream.IntStream;
import org.baryboot.estimation.bands.BandReplicates;
import org.baryboot.estimation.math.Bounds;

/**
 * Simultaneous (sup-t) intervals: estimate ± critical value × standard error, where the critical value is a quantile of
 * the largest |error| / standard error over all entries. They all hold at once with the stated confidence, so any entry
 * may be singled out after looking at them.
 *
 * <p>Under {@link Method#CALIBRATED} each replicate has its own standard errors, and the bands are centred on the estimate
 * less its bias. The band of a difference is never narrower than Welch's t-test allows where the groups are tiny, or
 * where one of them shows no spread.
 */
public final class Bands {
    private final BandReplicates replicates;

    Bands(BandReplicates replicates) {
        this.replicates = replicates;
    }

    /** Returns the names of the entries. */
    public List<String> names() {
        return List.copyOf(replicates.names());
    }

    /**
     * Returns one interval for each name. That of an entry without spread is as wide as its rounding error.
     *
     * @param level strictly between 0 and 1
     */
    public List<Interval> at(double level) {
        List<Bounds> bounds = replicates.bounds(level);
        return IntStream.range(0, bounds.size())
                .mapToObj(j ->
                        interval(replicates.names().get(j), replicates.entries().estimate(j), bounds.get(j)))
                .toList();
    }

    /** Returns the half-width of the bands in standard errors; infinite if too many replicates failed. */
    public double criticalValue(double level) {
        return replicates.criticalValue(level);
    }

    /**
     * Returns the standard errors by which the bands are scaled. They are the sandwich's, with the factor √(n / (n − 1))
     * under {@link Method#CALIBRATED}, or else the replicates' standard deviations.
     */
    public double[] standardErrors() {
        return replicates.entries().errors().clone();
    }

    /** Returns each entry's p-value against 0, adjusted so that the chance of any false finding is controlled. */
    public double[] pValues() {
        return replicates.pValues();
    }

    /** Returns the method that was used. */
    public Method method() {
        return Method.of(replicates.kind());
    }

    /** Returns the cause of each failed replicate, by its index. */
    public SortedMap<Integer, String> failures() {
        return replicates.outcomes().failures();
    }

    /** Returns the reasons for caution that concern the bands alone, in whole sentences. */
    public List<String> warnings() {
        return replicates.warnings();
    }

    static Interval interval(String name, double estimate, Bounds bounds) {
        return new Interval(name, estimate, bounds.lower(), bounds.upper());
    }
}
