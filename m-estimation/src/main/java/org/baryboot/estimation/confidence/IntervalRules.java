package org.baryboot.estimation.confidence;

import java.util.Arrays;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.baryboot.api.InvalidInputException;
import org.baryboot.estimation.fit.Lazy;
import org.baryboot.estimation.math.Bounds;
import org.baryboot.estimation.math.Quantiles;
import org.baryboot.estimation.math.Rows;
import org.baryboot.estimation.replicate.Deviations;
import org.jspecify.annotations.Nullable;

/** Turns the replicates of one value into its limits, for the probability {@code tail} on either side. */
public final class IntervalRules {
    // Without a generator: none is needed, and the default one is slow to seed.
    private static final NormalDistribution NORMAL = new NormalDistribution(null, 0, 1);

    private final Deviations deviations;
    private final @Nullable Lazy<double[]> accelerations;
    private final @Nullable Lazy<Pivots> pivots;

    IntervalRules(Deviations deviations, @Nullable Lazy<double[]> accelerations, @Nullable Lazy<Pivots> pivots) {
        this.pivots = pivots;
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

    public Deviations deviations() {
        return deviations;
    }

    public boolean canAccelerate() {
        return accelerations != null;
    }

    public boolean canStudentise() {
        return pivots != null;
    }

    public Bounds studentised(int j, double tail) {
        if (pivots == null) {
            throw new InvalidInputException(
                    "Studentized intervals need influence values, and draw for themselves, so they suit no block scheme, crossed clusters or given weights. Use percentile, basic or normal intervals.");
        }
        Bounds limits = pivots.get().limits(j, tail);
        return around(j, limits.lower(), limits.upper());
    }

    public Bounds percentile(int j, double tail) {
        return around(j, below(j, tail), above(j, 1 - tail));
    }

    public Bounds basic(int j, double tail) {
        return around(j, -above(j, 1 - tail), -below(j, tail));
    }

    public Bounds normal(int j, double tail) {
        // Moments can only come from the successes, so they are no answer once failures fill a tail.
        if (Double.isInfinite(below(j, tail))) {
            return around(j, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
        }
        double bias = deviations.mean(j);
        double halfWidth = -NORMAL.inverseCumulativeProbability(tail) * deviations.standardDeviation(j);
        return around(j, -bias - halfWidth, -bias + halfWidth);
    }

    /** Returns the BCa limits of Efron (1987). */
    public Bounds accelerated(int j, double tail) {
        if (accelerations == null) {
            throw new InvalidInputException("BCa intervals need influence values and independent observations, so"
                    + " they suit neither an estimator without a Hessian nor a block scheme or crossed clusters. Use percentile, basic or"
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

    private Bounds around(int j, double lower, double upper) {
        double estimate = deviations.estimates()[j];
        return new Bounds(estimate + lower, estimate + upper);
    }
}
