package org.baryboot.estimation.comparison;

import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.Refit;
import org.baryboot.api.Replicate;
import org.baryboot.api.ReplicateJob;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.estimation.design.Relabelling;
import org.baryboot.estimation.design.ResamplingUnits;
import org.baryboot.estimation.fit.CheckedModel;
import org.baryboot.estimation.fit.FittedModel;
import org.baryboot.estimation.fit.ShippedFit;
import org.baryboot.estimation.replicate.Outcomes;
import org.baryboot.estimation.weights.ReplicateRandom;

/**
 * Σ n_g d²(θ_g, θ̂) under permuted labels, for the pooled estimate θ̂. Replicate 0 has the observed labels.
 *
 * <p>The test is exact for any statistic, so a group's distance comes from the pooled fit's rough influence values
 * where there are any, and from a refit only where there are none.
 *
 * <p>It measures by influence values, and so needs no refits unless the loss has no Hessian. Labels are permuted
 * within each cluster, its repeats of one condition together; a cluster that lies in one group trades its label with
 * others of its stratum.
 */
@SuppressWarnings("ArrayRecordComponent") // Internal, and never compared.
public record PermutationJob<P>(ShippedFit<P, ?> pooled, int[] groupOf, int groups, long seed, double tolerance)
        implements ReplicateJob {
    @Override
    public Supplier<IntFunction<Replicate>> prepare(ParallelLoop loop) {
        FittedModel<P> fit = pooled.fit(loop);
        Relabelling relabelling = new Relabelling(fit.units(), groupOf);
        Supplier<ToDoubleFunction<double[]>> distances = fit.hasInfluence() ? expanded(fit) : refitted(fit);
        return () -> Outcomes.worker(0, step(fit.units(), relabelling, distances.get()));
    }

    private Outcomes.Step step(ResamplingUnits units, Relabelling relabelling, ToDoubleFunction<double[]> distance) {
        ReplicateRandom random = new ReplicateRandom();
        int[] observed = relabelling.observed();
        int[] shuffled = new int[observed.length];
        double[] weights = new double[groupOf.length];
        return (index, values) -> {
            // Negative indices keep these streams apart from the bootstrap's.
            random.restart(seed, ~index);
            relabelling.shuffle(random, shuffled);
            int[] labels = index == 0 ? observed : shuffled;
            values[Outcomes.STATISTIC] = 0;
            for (int g = 0; g < groups; g++) {
                double share = 0;
                for (int i = 0; i < weights.length; i++) {
                    weights[i] = labels[relabelling.slotOf(i)] == g ? units.weight(i) : 0;
                    share += weights[i];
                }
                for (int i = 0; i < weights.length; i++) {
                    weights[i] /= share;
                }
                values[Outcomes.STATISTIC] += weights.length * share * Math.pow(distance.applyAsDouble(weights), 2);
            }
        };
    }

    private static Supplier<ToDoubleFunction<double[]>> expanded(FittedModel<?> fit) {
        double[][] rows = fit.measured(fit.roughInfluence());
        return () -> {
            double[] mean = new double[rows[0].length];
            return weights -> {
                Vectors.combine(weights, rows, 0, rows.length, mean);
                return Math.sqrt(Vectors.dot(mean, mean));
            };
        };
    }

    private Supplier<ToDoubleFunction<double[]>> refitted(FittedModel<P> fit) {
        Supplier<Refit<P>> refits = fit.refits(tolerance);
        return () -> {
            Refit<P> refit = refits.get();
            return weights -> CheckedModel.checkedDistance(refit.solve(weights));
        };
    }
}
