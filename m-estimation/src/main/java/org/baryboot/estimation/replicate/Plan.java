package org.baryboot.estimation.replicate;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.Sample;
import org.baryboot.estimation.design.ResamplingUnits;
import org.baryboot.estimation.fit.FittedModel;
import org.baryboot.estimation.fit.GroupFits;
import org.baryboot.estimation.weights.GivenWeights;
import org.baryboot.estimation.weights.WeightSource;

/** The settings on which the value of a replicate depends. Their number, the runner and the listener are not among them. */
public record Plan(WeightSource source, ReplicateKind kind, long seed, double tolerance) implements Serializable {
    /** Beyond so many units, leverage hardly matters and costs much memory. */
    private static final int MOST_WILD_UNITS = 50_000;

    public Plan {
        if (!kind.drawsWeights()) {
            Optional<String> objection = source.objectionToIndependence();
            if (objection.isPresent()) {
                throw new InvalidInputException("The method " + kind + " draws no weights, so " + objection.get()
                        + ". Use the method refit or linear.");
            }
        }
    }

    /** Returns the plan of bands or of a comparison. Unless a kind was named, that is wild for a regression, and else calibrated. */
    public static <P> Plan ofContrasts(Plan named, boolean isNamed, GroupFits<P> groups, List<FittedModel<P>> fits) {
        ResamplingUnits units = groups.units();
        Plan plan = named;
        if (!isNamed
                && named.source.objectionToIndependence().isEmpty()
                && fits.stream().allMatch(FittedModel::hasInfluence)) {
            boolean isWild = fits.get(0).isRegression() && units.count() <= MOST_WILD_UNITS;
            plan = isWild
                    ? named.with(ReplicateKind.WILD)
                    : SignFlips.suits(units) ? named.with(ReplicateKind.CALIBRATED) : named;
        }
        if (plan.kind == ReplicateKind.CALIBRATED) {
            SignFlips.requireEnough(groups.design(), units);
        }
        return plan;
    }

    private Plan with(ReplicateKind other) {
        return new Plan(source, other, seed, tolerance);
    }

    /** Returns the schedule, distrusting a checkpoint's replicates where version 0.1.0 would have drawn others. */
    public Schedule schedule(Schedule plain, ResamplingUnits units) {
        return kind == ReplicateKind.WILD || (units.hasCorrectedStrata() && kind != ReplicateKind.CALIBRATED)
                ? plain.marked()
                : plain;
    }

    public WeightSource.Weights weights(Sample<?> sample, ResamplingUnits units) {
        return source.on(sample, units, seed);
    }

    /** Returns the remedy for failed replicates, where another method is one. */
    public Optional<String> remedy(Outcomes outcomes, FittedModel<?> fit) {
        return kind == ReplicateKind.REFIT
                        && source.objectionToIndependence().isEmpty()
                        && fit.hasInfluence()
                        && !outcomes.failures().isEmpty()
                ? Optional.of(
                        "Replicates often fail because observations were left out; the method wild leaves none out.")
                : Optional.empty();
    }

    /** Returns what a reader should know of how these weights treat the sample's design. */
    public List<String> warnings(Sample<?> sample) {
        if (source.isSerial()) {
            return List.of(
                    "The block scheme allows for dependence in the replicates, but sandwich standard errors and the diagnostics treat the observations as independent.");
        }
        boolean hasDesign = !sample.clusters().isEmpty() || !sample.strata().isEmpty();
        return hasDesign && source instanceof GivenWeights
                ? List.of("The replicate weights were used as given; clusters and strata did not change them.")
                : List.of();
    }
}
