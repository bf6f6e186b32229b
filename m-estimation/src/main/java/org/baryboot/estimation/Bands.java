package org.baryboot.estimation;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.stream.IntStream;

/**
 * Simultaneous (sup-t) intervals: estimate ± critical value × standard error, where the critical value is a quantile of
 * the largest |error| / standard error over all entries. They all hold at once with the stated confidence, so any entry
 * may be singled out after looking at them.
 *
 * <p>Under {@link Method#CALIBRATED} each replicate has its own standard errors, and the bands are centred on the estimate
 * less its bias.
 */
public final class Bands {
    private final List<String> names;
    private final Studentised entries;
    private final Quantiles largest;
    private final Method method;
    private final SortedMap<Integer, String> failures;
    private final List<String> warnings;

    Bands(
            List<String> names,
            Studentised entries,
            Quantiles largest,
            Method method,
            Outcomes outcomes,
            List<String> cautions) {
        this.names = List.copyOf(names);
        this.entries = entries;
        this.largest = largest;
        this.method = method;
        failures = outcomes.failures();
        List<String> all = new ArrayList<>(outcomes.warnings());
        int unbounded = largest.infinities() - failures.size();
        if (unbounded > 0) {
            all.add(unbounded + " of " + outcomes.count()
                    + " replicates had an entry that is not finite, and count as infinitely far from the estimate.");
        }
        all.addAll(cautions);
        warnings = List.copyOf(all);
    }

    /** Returns the names of the entries. */
    public List<String> names() {
        return names;
    }

    /**
     * Returns one interval for each name. That of an entry without spread is as wide as its rounding error.
     *
     * @param level strictly between 0 and 1
     */
    public List<Interval> at(double level) {
        double criticalValue = criticalValue(level);
        return IntStream.range(0, names.size())
                .mapToObj(j -> entries.interval(j, names.get(j), criticalValue))
                .toList();
    }

    /** Returns the half-width of the bands in standard errors; infinite if too many replicates failed. */
    public double criticalValue(double level) {
        return largest.at(Quantiles.checkedLevel(level));
    }

    /**
     * Returns the standard errors by which the bands are scaled. They are the sandwich's, with the factor √(n / (n − 1))
     * under {@link Method#CALIBRATED}, or else the replicates' standard deviations.
     */
    public double[] standardErrors() {
        return entries.errors().clone();
    }

    /** Returns each entry's p-value against 0, adjusted so that the chance of any false finding is controlled. */
    public double[] pValues() {
        return IntStream.range(0, names.size())
                .mapToDouble(j -> largest.pValue(entries.distanceFromZero(j)))
                .toArray();
    }

    /** Returns the method that was used. */
    public Method method() {
        return method;
    }

    /** Returns the cause of each failed replicate, by its index. */
    public SortedMap<Integer, String> failures() {
        return failures;
    }

    /** Returns the reasons for caution that concern the bands alone, in whole sentences. */
    public List<String> warnings() {
        return warnings;
    }
}
