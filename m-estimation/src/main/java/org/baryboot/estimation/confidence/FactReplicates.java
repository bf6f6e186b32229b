package org.baryboot.estimation.confidence;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.Replicate;
import org.baryboot.api.ReplicateJob;
import org.baryboot.api.description.Fact;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.estimation.fit.CheckedModel;
import org.baryboot.estimation.fit.FittedModel;
import org.baryboot.estimation.fit.GroupFits;
import org.baryboot.estimation.math.Bounds;
import org.baryboot.estimation.math.Quantiles;
import org.baryboot.estimation.replicate.Contrast;
import org.baryboot.estimation.replicate.ContrastReplicates;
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

    public List<String> names() {
        return names;
    }

    /** Returns the facts of the groups, added with these signs. */
    public double[] estimates(int[] signs) {
        return sum(signs, estimates);
    }

    /** Returns the limits of those sums. Failed replicates count as infinitely far, and so take up some of each tail. */
    public List<Bounds> limits(int[] signs, double level) {
        double tail = (1 - Quantiles.checkedLevel(level)) / 2
                - (double) outcomes.failures().size() / Math.max(1, outcomes.count());
        double[][] changes = outcomes.successes()
                .mapToObj(m -> sum(signs, outcomes.extras(m)))
                .toArray(double[][]::new);
        double[] centres = estimates(signs);
        return IntStream.range(0, centres.length)
                .mapToObj(j -> tail > 0 && changes.length > 2
                        ? limits(
                                centres[j],
                                new DescriptiveStatistics(Arrays.stream(changes)
                                        .mapToDouble(change -> change[j])
                                        .toArray()),
                                tail)
                        : new Bounds(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY))
                .toList();
    }

    /**
     * Student's limits around the estimate less its bias. A skewed fact's error is small just where the sample has missed its large
     * values, so the limit on the long side moves out by the term of Johnson (1978).
     */
    private Bounds limits(double estimate, DescriptiveStatistics changes, double tail) {
        // A bias grows with the square of the scale c, and the changes were divided by c only once.
        double centre = estimate - changes.getMean() / scale;
        double error = changes.getStandardDeviation() * Math.sqrt(fewestUnits / (fewestUnits - 1.0));
        double t = -new TDistribution(null, fewestUnits - 1).inverseCumulativeProbability(tail);
        double[] standardised = Arrays.stream(changes.getValues())
                .map(change -> error == 0 ? 0 : (change - changes.getMean()) / error)
                .toArray();
        double shift = (2 * t * t + 1)
                / 6
                * Arrays.stream(standardised).map(z -> z * z * z).average().orElseThrow();
        return new Bounds(centre - error * (t - Math.min(shift, 0)), centre + error * (t + Math.max(shift, 0)));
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
