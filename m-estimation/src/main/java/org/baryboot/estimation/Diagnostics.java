package org.baryboot.estimation;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.baryboot.api.Sample;
import org.baryboot.api.internal.text.Words;
import org.baryboot.estimation.design.ResamplingUnits;
import org.baryboot.estimation.diagnosis.ContributionSizes;
import org.baryboot.estimation.diagnosis.SampleWarnings;
import org.baryboot.estimation.diagnosis.VarianceShares;
import org.baryboot.estimation.fit.FittedModel;
import org.baryboot.estimation.replicate.Plan;

/**
 * How far a sample can be trusted to show the spread of its estimate. It speaks of clusters where the sample has them,
 * and else of observations. Figures come from the estimator's rough influence values, and are absent without any.
 */
public final class Diagnostics {

    private static final int NAMED_IN_SUMMARY = 3;

    /**
     * One observation's, or cluster's, part in the variance of the estimate.
     *
     * @param name its name in the sample
     * @param share its diagonal entry of the Gram matrix over the trace
     */
    public record Contribution(String name, double share) {}

    private final FittedModel<?> fit;
    private final VarianceShares shares;
    private final List<String> warnings;
    private final Optional<String> dependence;

    Diagnostics(FittedModel<?> fit) {
        this.fit = fit;
        ContributionSizes rough = new ContributionSizes(fit);
        shares = new VarianceShares(fit, rough);
        dependence = hasFrequencies(fit.sample())
                ? Optional.empty()
                : rough.dependence(ResamplingUnits.noun(fit.sample()), "use a block scheme");
        warnings = SampleWarnings.of(fit, rough, shares);
    }

    /** Written-out counts repeat one object, and their order means nothing. */
    @SuppressWarnings("ReferenceEquality")
    private static boolean hasFrequencies(Sample<?> sample) {
        return sample.clusters().isEmpty()
                && IntStream.range(1, sample.size()).anyMatch(i -> sample.get(i) == sample.get(i - 1));
    }

    /** Returns at most {@code count} contributions, the largest first. */
    public List<Contribution> mostInfluential(int count) {
        return shares.largest(count).stream()
                .map(unit -> new Contribution(shares.name(unit), shares.share(unit)))
                .toList();
    }

    /**
     * Returns (tr G)² / tr G² for the Gram matrix G: the number of equally important directions that would vary as
     * this estimate does. It is below the number of observations, however many directions the population has. For over 2,000 matrices it is estimated from a sample of the pairs.
     */
    public OptionalDouble effectiveDimension() {
        return shares.effectiveDimension();
    }

    /** Returns the reasons to distrust inference from this sample, in whole sentences. */
    public List<String> warnings() {
        return Stream.concat(warnings.stream(), dependence.stream()).toList();
    }

    /** A block scheme allows for neighbours that resemble each other, and given weights may. */
    List<String> warnings(Plan plan) {
        return plan.isIndependent() ? warnings() : warnings;
    }

    List<String> warningsButDependence() {
        return warnings;
    }

    boolean suspectsDependence() {
        return dependence.isPresent();
    }

    /** Returns the figures of this class in whole sentences. */
    public List<String> summary() {
        if (effectiveDimension().isEmpty()) {
            return List.of();
        }
        String leaders = mostInfluential(NAMED_IN_SUMMARY).stream()
                .map(leader -> leader.name() + Words.format(" (%.2g%%)", Math.min(99, 100 * leader.share())))
                .collect(Collectors.joining(", "));
        return List.of(
                Words.format(
                        "The effective dimension is %.1f: the estimate varies as if in that many equal directions.",
                        effectiveDimension().getAsDouble()),
                "The most influential " + ResamplingUnits.noun(fit.sample())
                        + "s, with their shares of the variance, are " + leaders + ".");
    }

    /** Returns whether random weights are likely to add a spread that the true statistic does not have. */
    boolean hasManyDirections() {
        return effectiveDimension().orElse(0) > Math.max(4, fit.units().count() / 3.0);
    }
}
