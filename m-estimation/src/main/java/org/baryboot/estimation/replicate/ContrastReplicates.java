package org.baryboot.estimation.replicate;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.Refit;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.estimation.fit.CheckedModel;
import org.baryboot.estimation.fit.FittedModel;
import org.baryboot.estimation.fit.GroupFits;
import org.baryboot.estimation.weights.MirroredWeights;
import org.baryboot.estimation.weights.Multipliers;
import org.baryboot.estimation.weights.WeightSource;

/** Computes how each replicate changes a {@link Contrast}, divided by the scale c, and hands that on to be judged. */
public final class ContrastReplicates {
    /** Turns one replicate's change into its statistic and extras. Several threads may call it at once. */
    @FunctionalInterface
    public interface Judge {
        void record(int index, double[] change, double[] values);
    }

    /** Keeps the change itself, as the extras. */
    public static final Judge KEEPER =
            (index, change, values) -> System.arraycopy(change, 0, values, Outcomes.EXTRAS, change.length);

    private ContrastReplicates() {}

    /** Serves the method refit. */
    public static <P> Supplier<Outcomes.Step> refitted(
            GroupFits<P> groups, List<FittedModel<P>> fits, Contrast<P> contrast, Plan plan, Judge judge) {
        WeightSource.Weights law = plan.weights(groups.design(), groups.units());
        return refitted(groups, fits, contrast, law, plan.tolerance(), judge);
    }

    /** Returns the bias of a contrast to order 1 / n, from a few refits. */
    public static <P> double[] bias(
            GroupFits<P> groups, List<FittedModel<P>> fits, Contrast<P> contrast, Plan plan, ParallelLoop loop) {
        WeightSource.Weights law = new MirroredWeights(groups.units()).weights();
        double[][] changes = new double[MirroredWeights.COUNT][];
        Supplier<Outcomes.Step> steps = refitted(
                groups, fits, contrast, law, plan.tolerance(), (index, change, values) -> changes[index] = change);
        loop.forEach(changes.length, index -> steps.get().compute(index, new double[Outcomes.EXTRAS]));
        double[] bias = new double[changes[0].length];
        for (double[] change : changes) {
            Vectors.add(1 / (changes.length * law.scale()), change, bias);
        }
        return bias;
    }

    private static <P> Supplier<Outcomes.Step> refitted(
            GroupFits<P> groups,
            List<FittedModel<P>> fits,
            Contrast<P> contrast,
            WeightSource.Weights law,
            double tolerance,
            Judge judge) {
        int[] involved =
                IntStream.range(0, groups.count()).filter(contrast::involves).toArray();
        List<Supplier<Refit<P>>> sources = new ArrayList<>();
        for (int group : involved) {
            sources.add(fits.get(group).estimates(tolerance));
        }
        return () -> {
            WeightSource.Draw draw = law.newDraw();
            List<Refit<P>> refits = sources.stream().map(Supplier::get).toList();
            double[] weights = new double[groups.design().size()];
            double[][] own = IntStream.of(involved)
                    .mapToObj(group -> new double[groups.members(group).length])
                    .toArray(double[][]::new);
            return (index, values) -> {
                values[Outcomes.REDRAWS] = draw.fill(index, weights);
                double[] sum = {};
                for (int k = 0; k < involved.length; k++) {
                    groups.restrict(involved[k], weights, own[k]);
                    CheckedModel.checkedDistance(refits.get(k).solve(own[k]));
                    double[] change = contrast.change(involved[k], refits.get(k).estimate(), own[k]);
                    sum = k == 0 ? new double[change.length] : sum;
                    Vectors.add(1 / law.scale(), change, sum);
                }
                judge.record(index, sum, values);
            };
        };
    }

    /** Serves the methods linear and asymptotic. */
    public static Supplier<Outcomes.Step> expanded(LinearReplicates expansion, Judge judge) {
        double[][] rows = expansion.rows();
        return () -> {
            Multipliers multipliers = expansion.multipliers().get();
            double[] factors = new double[rows.length];
            double[] change = new double[rows[0].length];
            return (index, values) -> {
                values[Outcomes.REDRAWS] = multipliers.fill(index, factors);
                Vectors.combine(factors, rows, 0, rows.length, change);
                judge.record(index, change, values);
            };
        };
    }
}
