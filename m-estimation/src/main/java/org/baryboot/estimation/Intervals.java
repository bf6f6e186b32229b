package org.baryboot.estimation;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.baryboot.api.InvalidInputException;
import org.baryboot.estimation.confidence.IntervalRules;
import org.baryboot.estimation.math.Bounds;
import org.baryboot.estimation.math.Quantiles;

/**
 * Confidence intervals that each hold for one entry or function alone; {@link Bands} hold for all entries at once.
 *
 * <p>A replicate's value is t̂ + (t* − t̂) / c. Quantiles are order statistics, without interpolation. A failed
 * replicate counts as −∞ for a lower limit and +∞ for an upper one. Constant data give the single point t̂.
 */
public final class Intervals {
    private final IntervalRules rules;

    Intervals(IntervalRules rules) {
        this.rules = rules;
    }

    /** Returns the names of the entries, or that of the function. */
    public List<String> names() {
        return rules.deviations().names();
    }

    /** Returns the types on offer: all, but for BCa without influence values or under a block scheme. */
    public List<IntervalType> types() {
        return Arrays.stream(IntervalType.values())
                .filter(type -> type != IntervalType.BCA || rules.canAccelerate())
                .toList();
    }

    /** Returns for each name the number of replicates that failed, or at which its value was not finite. */
    public int[] failures() {
        return IntStream.range(0, names().size())
                .map(rules.deviations()::failures)
                .toArray();
    }

    /**
     * Returns one interval for each name.
     *
     * @throws InvalidInputException unless the type is among {@link #types} and the level strictly between 0 and 1
     */
    public List<Interval> at(IntervalType type, double level) {
        double tail = (1 - Quantiles.checkedLevel(level)) / 2;
        return IntStream.range(0, names().size())
                .mapToObj(j -> interval(j, type, tail))
                .toList();
    }

    private Interval interval(int j, IntervalType type, double tail) {
        Bounds bounds = switch (type) {
            case PERCENTILE -> rules.percentile(j, tail);
            case BASIC -> rules.basic(j, tail);
            case NORMAL -> rules.normal(j, tail);
            case BCA -> rules.accelerated(j, tail);
        };
        return Bands.interval(names().get(j), rules.deviations().estimates()[j], bounds);
    }
}
