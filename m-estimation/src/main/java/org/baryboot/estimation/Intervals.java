package org.baryboot.estimation;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.baryboot.api.InvalidInputException;
import org.baryboot.estimation.confidence.FactReplicates;
import org.baryboot.estimation.confidence.IntervalRules;
import org.baryboot.estimation.math.Bounds;
import org.baryboot.estimation.math.Quantiles;
import org.baryboot.estimation.math.Rows;
import org.baryboot.estimation.replicate.Deviations;

/**
 * Confidence intervals that each hold for one entry or function alone; {@link Bands} hold for all entries at once.
 *
 * <p>A replicate's value is t̂ + (t* − t̂) / c. Quantiles are order statistics, without interpolation. A failed
 * replicate counts as −∞ for a lower limit and +∞ for an upper one. Constant data give the single point t̂.
 */
public final class Intervals {
    private final IntervalRules rules;

    /** A bias grows with the square of the scale c, and the values were divided by c only once. */
    private final double biasDivisor;

    Intervals(IntervalRules rules, double biasDivisor) {
        this.biasDivisor = biasDivisor;
        this.rules = rules;
    }

    static List<Interval> ofFacts(FactReplicates<?> facts, int[] signs, double level) {
        List<Bounds> limits = facts.limits(signs, level);
        double[] estimates = facts.estimates(signs);
        return IntStream.range(0, estimates.length)
                .mapToObj(j -> Bands.interval(facts.names().get(j), estimates[j], limits.get(j)))
                .toList();
    }

    /** Returns the names of the entries, or that of the function. */
    public List<String> names() {
        return rules.deviations().names();
    }

    /** Returns the types on offer: BCa needs influence values and no block scheme, and the studentized one no given weights either. */
    public List<IntervalType> types() {
        return Arrays.stream(IntervalType.values())
                .filter(type -> type != IntervalType.BCA || rules.canAccelerate())
                .filter(type -> type != IntervalType.STUDENTIZED || rules.canStudentise())
                .toList();
    }

    /** Returns for each name the number of replicates that failed, or at which its value was not finite. */
    public int[] failures() {
        return IntStream.range(0, names().size())
                .map(rules.deviations()::failures)
                .toArray();
    }

    /** Returns the standard deviation of the replicates' values, among those that did not fail. */
    public double[] standardErrors() {
        return IntStream.range(0, names().size())
                .mapToDouble(rules.deviations()::standardDeviation)
                .toArray();
    }

    /** Returns the mean of the replicates' values less the estimate, over c. Only refits can show a bias; elsewhere it is noise. */
    public double[] bias() {
        return IntStream.range(0, names().size())
                .mapToDouble(j -> rules.deviations().mean(j) / biasDivisor)
                .toArray();
    }

    /** Returns each replicate's values, in a row for each replicate; a failed one has NaN. */
    public double[][] values() {
        Deviations deviations = rules.deviations();
        return Rows.transposed(IntStream.range(0, names().size())
                .mapToObj(j -> Arrays.stream(deviations.all(j, Double.NaN))
                        .map(change -> deviations.estimates()[j] + change)
                        .toArray())
                .toArray(double[][]::new));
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
            case STUDENTIZED -> rules.studentised(j, tail);
        };
        return Bands.interval(names().get(j), rules.deviations().estimates()[j], bounds);
    }
}
