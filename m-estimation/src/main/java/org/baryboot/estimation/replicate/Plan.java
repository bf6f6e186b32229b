package org.baryboot.estimation.replicate;

import java.io.Serializable;
import java.util.List;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.Sample;
import org.baryboot.estimation.design.ResamplingUnits;
import org.baryboot.estimation.weights.WeightSource;

/**
 * The settings on which the value of a replicate depends. Their number, the runner and the listener are not among them.
 *
 * @param isRevised whether an earlier release may have chosen another kind for the same settings
 */
public record Plan(WeightSource source, ReplicateKind kind, long seed, double tolerance, boolean isRevised)
        implements Serializable {
    public Plan {
        if (!kind.drawsWeights() && !source.dependence().isNone()) {
            throw new InvalidInputException("The method " + kind + " draws no weights, so it would ignore "
                    + source.dependence() + ". Use the method refit or linear.");
        }
    }

    public Plan within(double other) {
        return new Plan(source, kind, seed, other, isRevised);
    }

    /** Returns whether a method may draw for itself, as if the units were independent. */
    public boolean isIndependent() {
        return source.dependence().isNone();
    }

    /** Returns the schedule, distrusting a checkpoint's replicates where an earlier release would have drawn others. */
    public Schedule schedule(Schedule plain, ResamplingUnits units) {
        if (isRevised || kind == ReplicateKind.WILD) {
            return plain.marked(2);
        }
        return units.hasCorrectedStrata() && kind != ReplicateKind.CALIBRATED ? plain.marked() : plain;
    }

    public WeightSource.Weights weights(Sample<?> sample, ResamplingUnits units) {
        return source.on(sample, units, seed);
    }

    /** Returns what a reader should know of how these weights treat the sample's design. */
    public List<String> warnings(Sample<?> sample) {
        String ignored = "sandwich standard errors and the diagnostics treat the " + ResamplingUnits.noun(sample)
                + "s as independent.";
        return switch (source.dependence()) {
            case NONE, CROSSED -> List.of();
            case GIVEN ->
                sample.clusters().isEmpty() && sample.strata().isEmpty()
                        ? List.of()
                        : List.of("The replicate weights were used as given; clusters and strata did not change them.");
            case LABELLED ->
                sample.strata().isEmpty()
                        ? List.of()
                        : List.of(
                                "The scheme drew by the labels of the clusters, and the strata did not change its weights.");
            case BLOCKS -> List.of("The block scheme allows for dependence in the replicates, but " + ignored);
            case DECLARED -> List.of("The scheme allows for dependence in the replicates, but " + ignored);
            case UNDECLARED ->
                List.of(
                        "The scheme's weights are related, though it does not say so by WeightScheme.isExchangeable. Intervals and bands follow it, but "
                                + ignored);
        };
    }
}
