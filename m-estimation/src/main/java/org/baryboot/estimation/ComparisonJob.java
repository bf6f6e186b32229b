package org.baryboot.estimation;

import org.baryboot.api.internal.math.Vectors;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.Replicate;
import org.baryboot.api.ReplicateJob;

/** The bootstrap replicates of a comparison. Each group varies around its own estimate, as if all had one centre. */
record ComparisonJob<P>(Groups<P> groups, Shipped<P, ?> pooled, Plan plan) implements ReplicateJob {
    @Override
    public Supplier<IntFunction<Replicate>> prepare(ParallelLoop loop) {
        List<Fit<P>> fits = groups.fits(loop);
        Contrast<P> separation = new Separation<>(groups, fits, pooled.fit(loop));
        Units units = Units.of(groups.design());
        ContrastReplicates.Judge judge =
                (index, change, values) -> values[Outcomes.STATISTIC] = Vectors.dot(change, change);
        Supplier<Outcomes.Step> steps = switch (plan.method()) {
            case REFIT -> ContrastReplicates.refitted(groups, fits, separation, plan, judge);
            case LINEAR, ASYMPTOTIC ->
                ContrastReplicates.expanded(Expansion.of(plan, groups.design(), units, separation.influence()), judge);
            case CALIBRATED -> calibrated(units, units.contributions(separation.influence()));
        };
        return () -> Outcomes.worker(0, steps.get());
    }

    private Supplier<Outcomes.Step> calibrated(Units units, double[][] contributions) {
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
}
