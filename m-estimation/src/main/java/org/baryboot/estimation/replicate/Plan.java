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
import org.baryboot.estimation.weights.SchemeSource;
import org.baryboot.estimation.weights.WeightSource;

/** The settings on which the value of a replicate depends. Their number, the runner and the listener are not among them. */
public record Plan(WeightSource source, ReplicateKind kind, long seed, double tolerance) implements Serializable {
    public Plan {
        if (kind == ReplicateKind.ASYMPTOTIC || kind == ReplicateKind.CALIBRATED) {
            Optional<String> objection = source.objectionToIndependence();
            if (objection.isPresent()) {
                throw new InvalidInputException("The method " + kind + " draws no weights, so " + objection.get()
                        + ". Use the method refit or linear.");
            }
        }
    }

    /** Returns the plan of bands or of a comparison: calibrated where it applies, unless a kind was named. */
    public static <P> Plan ofContrasts(Plan named, boolean isNamed, GroupFits<P> groups, List<FittedModel<P>> fits) {
        ResamplingUnits units = ResamplingUnits.of(groups.design());
        boolean calibrates = named.source.objectionToIndependence().isEmpty()
                && SignFlips.suits(units)
                && fits.stream().allMatch(FittedModel::hasInfluence);
        Plan plan = isNamed || !calibrates
                ? named
                : new Plan(named.source, ReplicateKind.CALIBRATED, named.seed, named.tolerance);
        if (plan.kind == ReplicateKind.CALIBRATED) {
            SignFlips.requireEnough(groups.design(), units);
        }
        return plan;
    }

    public WeightSource.Weights weights(Sample<?> sample, ResamplingUnits units) {
        return source.on(sample, units, seed);
    }

    /** Returns the remedy for failed replicates, where another scheme is one. */
    public Optional<String> remedy(Outcomes outcomes) {
        return kind == ReplicateKind.REFIT
                        && source instanceof SchemeSource
                        && !outcomes.failures().isEmpty()
                ? Optional.of(
                        "Replicates often fail because observations were left out; a scheme whose weights are never zero avoids that.")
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
