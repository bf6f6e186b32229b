package org.baryboot.estimation;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.baryboot.api.InvalidInputException;
import org.jspecify.annotations.Nullable;

/**
 * Confidence intervals that each hold for one entry or function alone; {@link Bands} hold for all entries at once.
 *
 * <p>A replicate's value is t̂ + (t* − t̂) / c. Quantiles are order statistics, without interpolation. A failed
 * replicate counts as −∞ for a lower limit and +∞ for an upper one. Constant data give the single point t̂.
 */
public final class Intervals {
    // Without a generator: none is needed, and the default one is slow to seed.
    private static final NormalDistribution NORMAL = new NormalDistribution(null, 0, 1);

    private final Deviations deviations;
    private final @Nullable Lazy<double[]> accelerations;

    Intervals(Deviations deviations, @Nullable Lazy<double[]> accelerations) {
        this.deviations = deviations;
        this.accelerations = accelerations;
    }

    static double[] accelerations(double[][] contributions) {
        double[] errors = Rows.columnLengths(contributions);
        double[] accelerations = new double[errors.length];
        for (double[] row : contributions) {
            for (int j = 0; j < row.length; j++) {
                double share = errors[j] == 0 ? 0 : row[j] / errors[j];
                accelerations[j] += share * share * share / 6;
            }
        }
        return accelerations;
    }

    /** Returns the names of the entries, or that of the function. */
    public List<String> names() {
        return deviations.names();
    }

    /** Returns the types on offer: all, but for BCa without influence values or under a block scheme. */
    public List<IntervalType> types() {
        return Arrays.stream(IntervalType.values())
                .filter(type -> type != IntervalType.BCA || accelerations != null)
                .toList();
    }

    /** Returns for each name the number of replicates that failed, or at which its value was not finite. */
    public int[] failures() {
        return IntStream.range(0, names().size()).map(deviations::failures).toArray();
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
        return switch (type) {
            case PERCENTILE -> around(j, below(j, tail), above(j, 1 - tail));
            case BASIC -> around(j, -above(j, 1 - tail), -below(j, tail));
            case NORMAL -> normal(j, tail);
            case BCA -> accelerated(j, tail);
        };
    }

    private Interval normal(int j, double tail) {
        // Moments can only come from the successes, so they are no answer once failures fill a tail.
        if (Double.isInfinite(below(j, tail))) {
            return around(j, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
        }
        double bias = Arrays.stream(deviations.successes(j)).average().orElseThrow();
        double halfWidth = -NORMAL.inverseCumulativeProbability(tail) * deviations.standardDeviation(j);
        return around(j, -bias - halfWidth, -bias + halfWidth);
    }

    private Interval accelerated(int j, double tail) {
        if (accelerations == null) {
            throw new InvalidInputException("BCa intervals need influence values and independent observations, so"
                    + " they suit neither an estimator without a Hessian nor a block scheme. Use percentile, basic or"
                    + " normal intervals.");
        }
        // A failure says nothing of the bias, like a tie.
        double[] all = deviations.all(j, 0);
        double smaller = Arrays.stream(all).map(d -> (1 - Math.signum(d)) / 2).sum();
        double bias =
                NORMAL.inverseCumulativeProbability(Math.max(0.5, Math.min(all.length - 0.5, smaller)) / all.length);
        double z = NORMAL.inverseCumulativeProbability(tail);
        double acceleration = accelerations.get()[j];
        return around(j, below(j, adjusted(bias, z, acceleration)), above(j, adjusted(bias, -z, acceleration)));
    }

    private static double adjusted(double bias, double z, double acceleration) {
        double shifted = bias + z;
        // Past its pole the formula would jump to the other tail.
        double denominator = Math.max(1 - acceleration * shifted, 0);
        return NORMAL.cumulativeProbability(bias + shifted / denominator);
    }

    private double below(int j, double probability) {
        return new Quantiles(deviations.all(j, Double.NEGATIVE_INFINITY)).at(probability);
    }

    private double above(int j, double probability) {
        return new Quantiles(deviations.all(j, Double.POSITIVE_INFINITY)).at(probability);
    }

    private Interval around(int j, double lower, double upper) {
        double estimate = deviations.estimate(j);
        return new Interval(names().get(j), estimate, estimate + lower, estimate + upper);
    }
}
