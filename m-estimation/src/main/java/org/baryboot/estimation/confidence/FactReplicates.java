package org.baryboot.estimation.confidence;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.Replicate;
import org.baryboot.api.ReplicateJob;
import org.baryboot.api.description.Fact;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.estimation.fit.CheckedModel;
import org.baryboot.estimation.fit.FittedModel;
import org.baryboot.estimation.fit.GroupFits;
import org.baryboot.estimation.replicate.Contrast;
import org.baryboot.estimation.replicate.ContrastReplicates;
import org.baryboot.estimation.replicate.Deviations;
import org.baryboot.estimation.replicate.Outcomes;
import org.baryboot.estimation.replicate.Plan;
import org.baryboot.estimation.replicate.ReplicateKind;
import org.baryboot.estimation.replicate.Schedule;

/**
 * The facts of each group's estimate under the weights of refits. A fact may depend on the sample beside the estimate, as a variance
 * does, so it is asked for anew with each replicate's weights.
 */
public final class FactReplicates<P> {
    private final List<String> names;
    private final double[] estimates;
    private final Outcomes outcomes;
    private final double scale;
    private final int fewestUnits;

    public FactReplicates(GroupFits<P> groups, Plan plan, Schedule schedule) {
        List<FittedModel<P>> fits = groups.fits(schedule.runner().loop());
        Plan refits = new Plan(plan.source(), ReplicateKind.REFIT, plan.seed(), plan.tolerance(), false);
        Facts<P> facts = new Facts<>(fits);
        names = facts.names;
        estimates = facts.estimates;
        scale = refits.weights(groups.design(), groups.units()).scale();
        fewestUnits = fits.stream().mapToInt(fit -> fit.units().count()).min().orElseThrow();
        outcomes = schedule.collect(
                new Job<>(groups, refits), names.isEmpty() ? 0 : schedule.replicates(), 0, schedule.replicates());
    }

    /** Returns the rules for the facts of the groups, added with these signs. */
    public IntervalRules rules(int[] signs) {
        double[][] changes = outcomes.successes()
                .mapToObj(m -> sum(signs, outcomes.extras(m)))
                .toArray(double[][]::new);
        Deviations deviations = new Deviations(names, sum(signs, estimates), outcomes.count());
        if (changes.length > 0) {
            double[] mean = Vectors.combination(Vectors.filled(changes.length, 1.0 / changes.length), changes);
            // A bias grows with the square of the scale c, and the changes were divided by c only once. The spread is
            // that of Student's t.
            double widening = Math.sqrt(Math.max(fewestUnits, 4) / (Math.max(fewestUnits, 4) - 3.0));
            int[] indices = outcomes.successes().toArray();
            for (int k = 0; k < indices.length; k++) {
                deviations.set(
                        indices[k],
                        Vectors.plus(Vectors.times(1 / scale, mean), widening, Vectors.minus(changes[k], mean)));
            }
        }
        return new IntervalRules(deviations, null, null);
    }

    private double[] sum(int[] signs, double[] ofEachGroup) {
        double[] sum = new double[names.size()];
        for (int g = 0; g < signs.length; g++) {
            Vectors.add(signs[g], Arrays.copyOfRange(ofEachGroup, g * sum.length, (g + 1) * sum.length), sum);
        }
        return sum;
    }

    private record Job<P>(GroupFits<P> groups, Plan plan) implements ReplicateJob {
        @Override
        public Supplier<IntFunction<Replicate>> prepare(ParallelLoop loop) {
            List<FittedModel<P>> fits = groups.fits(loop);
            Facts<P> facts = new Facts<>(fits);
            Supplier<Outcomes.Step> steps =
                    ContrastReplicates.refitted(groups, fits, facts, plan, ContrastReplicates.KEEPER);
            return () -> Outcomes.worker(facts.estimates.length, steps.get());
        }
    }

    /** The facts that all groups have, group by group. */
    private static final class Facts<P> implements Contrast<P> {
        private final List<FittedModel<P>> fits;
        final List<String> names;
        final double[] estimates;

        Facts(List<FittedModel<P>> fits) {
            this.fits = fits;
            List<Map<String, Double>> all =
                    fits.stream().map(fit -> numbers(fit.facts())).toList();
            names = all.get(0).keySet().stream()
                    .filter(name -> all.stream().allMatch(own -> own.containsKey(name)))
                    .toList();
            estimates = all.stream()
                    .flatMapToDouble(own -> names.stream().mapToDouble(name -> own.getOrDefault(name, Double.NaN)))
                    .toArray();
        }

        @Override
        public double[] change(int group, P replicate, double[] weights) {
            Map<String, Double> own = numbers(fits.get(group).model().facts(replicate, weights));
            double[] change = new double[estimates.length];
            for (int j = 0, at = group * names.size(); j < names.size(); j++, at++) {
                change[at] = own.getOrDefault(names.get(j), Double.NaN) - estimates[at];
            }
            return CheckedModel.checkedFinite(change, "A fact of the replicate's estimate is missing, or not finite.");
        }

        private static Map<String, Double> numbers(List<Fact> facts) {
            Map<String, Double> numbers = new LinkedHashMap<>();
            facts.forEach(fact -> numbers.putAll(fact.measures()));
            return numbers;
        }
    }
}
