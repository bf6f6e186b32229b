package org.baryboot.estimation.comparison;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.Replicate;
import org.baryboot.api.ReplicateJob;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.estimation.design.ResamplingUnits;
import org.baryboot.estimation.fit.FittedModel;
import org.baryboot.estimation.fit.GroupFits;
import org.baryboot.estimation.fit.ShippedFit;
import org.baryboot.estimation.pivot.PivotDraws;
import org.baryboot.estimation.pivot.ResampledDraws;
import org.baryboot.estimation.pivot.WildDraws;
import org.baryboot.estimation.replicate.ContrastReplicates;
import org.baryboot.estimation.replicate.LinearReplicates;
import org.baryboot.estimation.replicate.Outcomes;
import org.baryboot.estimation.replicate.Plan;
import org.baryboot.estimation.replicate.SignFlips;
import org.baryboot.estimation.weights.Multipliers;

/** The bootstrap replicates of a comparison. Each group varies around its own estimate, as if all had one centre. */
public record ComparisonJob<P>(GroupFits<P> groups, ShippedFit<P, ?> pooled, Plan plan) implements ReplicateJob {
    @Override
    public Supplier<IntFunction<Replicate>> prepare(ParallelLoop loop) {
        List<FittedModel<P>> fits = groups.fits(loop);
        GroupSeparation<P> separation = new GroupSeparation<>(groups, fits, pooled.fit(loop));
        ResamplingUnits units = groups.units();
        ContrastReplicates.Judge judge =
                (index, change, values) -> values[Outcomes.STATISTIC] = Vectors.dot(change, change);
        Supplier<Outcomes.Step> steps = switch (plan.kind()) {
            case REFIT -> ContrastReplicates.refitted(groups, fits, separation, plan, judge);
            case LINEAR, ASYMPTOTIC ->
                ContrastReplicates.expanded(
                        LinearReplicates.of(plan, groups.design(), units, separation.influence()), judge);
            case CALIBRATED -> calibrated(units, units.contributions(separation.influence()));
            case STUDENTIZED ->
                pivotal(ResampledDraws.ofEntries(units, units.contributions(separation.influence()), plan.seed()));
            case WILD -> pivotal(new WildDraws(groups, fits, group -> true, separation::image, plan.seed()));
        };
        return () -> Outcomes.worker(0, steps.get());
    }

    private Supplier<Outcomes.Step> calibrated(ResamplingUnits units, double[][] contributions) {
        return () -> {
            SignFlips flips = new SignFlips(units, contributions);
            Multipliers multipliers = Multipliers.signs(plan.seed());
            double[] signs = new double[units.count()];
            return (index, values) -> {
                multipliers.fill(index, signs);
                values[Outcomes.STATISTIC] = Math.pow(flips.distance(signs), 2);
            };
        };
    }

    private static Supplier<Outcomes.Step> pivotal(PivotDraws draws) {
        return () -> {
            IntToDoubleFunction lengths = draws.newLengths();
            return (index, values) -> values[Outcomes.STATISTIC] = Math.pow(lengths.applyAsDouble(index), 2);
        };
    }
}
