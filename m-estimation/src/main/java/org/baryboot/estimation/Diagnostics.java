package org.baryboot.estimation;

import org.baryboot.api.internal.text.Words;
import org.baryboot.api.internal.math.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.baryboot.api.NumericalException;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.Sample;

/**
 * How far a sample can be trusted to show the spread of its estimate. It speaks of clusters where the sample has them,
 * and else of observations. Figures come from the estimator's rough influence values, and are absent without any.
 */
public final class Diagnostics {
    private static final int FEW_UNITS = 20;
    private static final int MOST_THAT_DOMINATE = 5;
    private static final int NAMED_IN_SUMMARY = 3;

    /**
     * One observation's, or cluster's, part in the variance of the estimate.
     *
     * @param name its name in the sample
     * @param share its diagonal entry of the Gram matrix over the trace
     */
    public record Contribution(String name, double share) {}

    private final Sample<?> sample;
    private final Units units;
    private final double[] shares;
    private final OptionalDouble effectiveDimension;
    private final List<String> warnings = new ArrayList<>();

    private Diagnostics(Fit<?> fit, double[][] contributions, List<String> obstacles) {
        sample = fit.sample();
        units = fit.units();
        double[] squares = Arrays.stream(contributions)
                .mapToDouble(row -> Vectors.dot(row, row))
                .toArray();
        double trace = Arrays.stream(squares).sum();
        shares = trace == 0
                ? new double[0]
                : Arrays.stream(squares).map(square -> square / trace).toArray();
        effectiveDimension = trace == 0
                ? OptionalDouble.empty()
                : OptionalDouble.of(participation(
                        Rows.smallerProduct(contributions, fit.problem().loop()), trace));
        warnings.addAll(obstacles);
        warnOfFewUnits();
        warnOfDominance(
                new Lazy<>(() -> dominantShare(contributions, fit.problem().loop())));
    }

    static Diagnostics of(Fit<?> fit) {
        if (!fit.hasInfluence()) {
            return new Diagnostics(fit, new double[0][], List.of());
        }
        try {
            return new Diagnostics(fit, fit.inMetric(fit.units().contributions(fit.roughInfluence())), List.of());
        } catch (NumericalException failure) {
            // Refits may well have succeeded, and should not be lost to their diagnostics.
            String obstacle = "The influence of the observations could not be checked. " + failure.getMessage();
            return new Diagnostics(fit, new double[0][], List.of(obstacle));
        }
    }

    private static double participation(double[][] product, double trace) {
        double sum = 0;
        for (double[] row : product) {
            for (double value : row) {
                sum += (value / trace) * (value / trace);
            }
        }
        return 1 / sum;
    }

    private void warnOfFewUnits() {
        String noun = Units.noun(sample);
        if (units.count() < FEW_UNITS) {
            warnings.add("With only " + units.count() + " " + noun + "s, the true confidence level can be far from the"
                    + " stated one.");
        }
        double kept = (double) (units.count() - units.strata()) / units.count();
        if (units.strata() > 1 && kept < 0.9) {
            warnings.add("The strata are small (" + units.count() + " " + noun + "s in " + units.strata() + "), so"
                    + " resampling within them shows only about " + Words.wholePercent(kept) + " of the variance. Merge"
                    + " similar strata.");
        }
    }

    /**
     * Returns the share above which a few units dominate: one half if the contributions point in many directions, rising to
     * three quarters if in one, where Gaussian data often pass a half. Lengths are left out, as an outlier has its own.
     */
    private static double dominantShare(double[][] contributions, ParallelLoop loop) {
        double[][] directions = Arrays.stream(contributions)
                .filter(row -> Vectors.dot(row, row) > 0)
                .map(double[]::clone)
                .toArray(double[][]::new);
        for (double[] direction : directions) {
            Vectors.scale(1 / Math.sqrt(Vectors.dot(direction, direction)), direction);
        }
        return 0.5 + 0.25 / participation(Rows.smallerProduct(directions, loop), directions.length);
    }

    private void warnOfDominance(Lazy<Double> dominantShare) {
        int few = Math.min(MOST_THAT_DOMINATE, Math.round(units.count() / 10f));
        List<String> names = new ArrayList<>();
        double carried = 0;
        for (Contribution contribution : mostInfluential(few)) {
            names.add(contribution.name());
            carried += contribution.share();
            if (carried > 0.5 && carried > dominantShare.get()) {
                warnings.add(Words.wholePercent(carried) + " of the variance of the estimate comes from " + names.size()
                        + " of the " + units.count() + " " + Units.noun(sample) + "s (" + String.join(", ", names)
                        + "). Check for artefacts: on data with such heavy tails, confidence sets tend to be too"
                        + " small.");
                return;
            }
        }
    }

    /** Returns at most {@code count} contributions, the largest first. */
    public List<Contribution> mostInfluential(int count) {
        int wanted = Math.min(count, shares.length);
        if (wanted <= 0) {
            return List.of();
        }
        double[] ascending = shares.clone();
        Arrays.sort(ascending);
        double least = ascending[shares.length - wanted];
        return IntStream.range(0, shares.length)
                .filter(unit -> shares[unit] >= least)
                .boxed()
                .sorted((a, b) -> Double.compare(shares[b], shares[a]))
                .limit(wanted)
                .map(unit -> new Contribution(units.name(sample, unit), shares[unit]))
                .toList();
    }

    /**
     * Returns (tr G)² / tr G² for the Gram matrix G: the number of equally important directions that would vary as
     * this estimate does. It is below the number of observations, however many directions the population has.
     */
    public OptionalDouble effectiveDimension() {
        return effectiveDimension;
    }

    /** Returns the reasons to distrust inference from this sample, in whole sentences. */
    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    /** Returns the figures of this class in whole sentences. */
    public List<String> summary() {
        if (effectiveDimension.isEmpty()) {
            return List.of();
        }
        String leaders = mostInfluential(NAMED_IN_SUMMARY).stream()
                .map(leader -> leader.name() + Words.format(" (%.2g%%)", Math.min(99, 100 * leader.share())))
                .collect(Collectors.joining(", "));
        return List.of(
                Words.format(
                        "The effective dimension is %.1f: the estimate varies as if in that many equal directions.",
                        effectiveDimension.getAsDouble()),
                "The most influential " + Units.noun(sample) + "s, with their shares of the variance, are " + leaders
                        + ".");
    }

    /** Returns whether random weights are likely to add a spread that the true statistic does not have. */
    boolean hasManyDirections() {
        return effectiveDimension.orElse(0) > Math.max(4, units.count() / 3.0);
    }
}
