package org.baryboot.estimation.comparison;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.api.internal.text.Words;
import org.baryboot.estimation.confidence.MethodChoice;
import org.baryboot.estimation.design.Relabelling;
import org.baryboot.estimation.design.ResamplingUnits;
import org.baryboot.estimation.diagnosis.RoughContributions;
import org.baryboot.estimation.fit.CheckedModel;
import org.baryboot.estimation.fit.FittedModel;
import org.baryboot.estimation.fit.GroupFits;
import org.baryboot.estimation.math.Quantiles;
import org.baryboot.estimation.replicate.Outcomes;
import org.baryboot.estimation.replicate.Plan;
import org.baryboot.estimation.replicate.Schedule;
import org.jspecify.annotations.Nullable;

/**
 * The distances between groups' estimates, and the bootstrap and permutation tests of them.
 *
 * <p>Below 16 · 2⁻ᵏ, where k is the number of subjects or, if that is less, three more than the smallest group, a
 * p-value is at least Welch's or that bound. Groups of two or three always get Welch's, and a group without any spread
 * the permutation test.
 */
public final class GroupTests<P> {

    private static final double NOTABLE_SHARE = 0.5;

    private final GroupFits<P> groups;
    private final List<FittedModel<P>> fits;
    private final FittedModel<P> pooled;
    private final Plan plan;
    private final double[][] distances;
    private final Outcomes outcomes;
    private final double drawnPValue;
    private final double pValue;
    private final @Nullable Outcomes permutations;

    public GroupTests(GroupFits<P> groups, FittedModel<P> pooled, Plan plan, Schedule schedule) {
        this.groups = groups;
        this.pooled = pooled;
        fits = groups.fits(pooled.loop());

        distances = distances(fits, pooled);
        this.plan = plan;
        int[] groupOf = groups.labels();
        Relabelling relabelling = new Relabelling(pooled.units(), groupOf);
        boolean permutes = !plan.source().dependence().isKnown() && relabelling.canChange();
        int count = schedule.replicates();
        int total = permutes ? 2 * count + 1 : count;
        outcomes = plan.schedule(schedule, groups.units())
                .collect(new ComparisonJob<>(groups, pooled.shipped(), plan), count, 0, total);
        PermutationJob<P> job =
                new PermutationJob<>(pooled.shipped(), groupOf, groups.count(), plan.seed(), plan.tolerance());
        // Version 0.1.0 split repeated observations.
        permutations = permutes
                ? (relabelling.movesRepeats() ? schedule.marked() : schedule).collect(job, count + 1, count, total)
                : null;
        drawnPValue = new Quantiles(outcomes.statistics()).pValue(statistic());
        pValue = plan.isIndependent() ? Math.max(drawnPValue, leastCredible()) : drawnPValue;
    }

    private static <P> double[][] distances(List<FittedModel<P>> fits, FittedModel<P> pooled) {
        double rounding = pooled.rounding();
        double[][] distances = new double[fits.size()][fits.size()];
        for (int g = 0; g < fits.size(); g++) {
            for (int h = 0; h < g; h++) {
                double distance = CheckedModel.checkedDistance(pooled.space()
                        .distance(fits.get(g).estimate(), fits.get(h).estimate()));
                // Otherwise groups of equal constants, which have no spread, would differ beyond all doubt.
                distances[g][h] = distance <= rounding ? 0 : distance;
                distances[h][g] = distances[g][h];
            }
        }
        return distances;
    }

    /** Returns the distance between two groups' estimates. */
    public double distance(int first, int second) {
        return distances[first][second];
    }

    public Outcomes outcomes() {
        return outcomes;
    }

    /** Returns T. */
    public double statistic() {
        double sum = 0;
        for (int g = 0; g < distances.length; g++) {
            for (int h = 0; h < g; h++) {
                sum += groups.share(g) * groups.share(h) * distances[g][h] * distances[g][h];
            }
        }
        return pooled.size() * sum;
    }

    public double pValue() {
        return pValue;
    }

    /** Returns whether the replicates could not be believed, so that the p-value comes from another test. */
    public boolean isGuarded() {
        return pValue > drawnPValue;
    }

    /** Resampling a group shows no spread that the group does not have, and few units resolve no small p-value. */
    private double leastCredible() {
        ResamplingUnits units = groups.units();
        boolean smooth = fits.stream().allMatch(FittedModel::hasInfluence);
        if (smooth && fits.stream().anyMatch(GroupTests::hasNoSpread)) {
            return permutationPValue().orElse(1);
        }
        if (drawnPValue >= units.resolution()) {
            return 0;
        }
        double other = smooth
                ? WelchApproximation.pValue(
                        statistic(),
                        units,
                        units.contributions(new GroupSeparation<>(groups, fits, pooled).influence()),
                        pooled.loop())
                : permutationPValue().orElse(1);
        return Math.min(other, units.resolution());
    }

    private static boolean hasNoSpread(FittedModel<?> fit) {
        RoughContributions rough = RoughContributions.of(fit);
        double rounding = fit.rounding();
        return rough.obstacle().isEmpty()
                && Arrays.stream(rough.rows()).allMatch(row -> Math.sqrt(Vectors.dot(row, row)) <= rounding);
    }

    public OptionalDouble permutationPValue() {
        if (permutations == null || permutations.failures().containsKey(0)) {
            return OptionalDouble.empty();
        }
        double[] all = permutations.statistics();
        double observed = statistic() == 0 ? 0 : all[0];
        return OptionalDouble.of(new Quantiles(Arrays.copyOfRange(all, 1, all.length)).pValue(observed));
    }

    public List<String> warnings() {
        List<String> warnings = new ArrayList<>(outcomes.warnings());
        warnings.addAll(MethodChoice.warnings(plan, outcomes, groups.units(), fits));
        warnings.addAll(plan.warnings(pooled.sample()));
        if (isGuarded() && drawnPValue < NOTABLE_SHARE * pValue) {
            warnings.add("The groups are too small, or vary too little, for the bootstrap's p-value of "
                    + Words.brief(drawnPValue) + " to be believed. The distance test gives " + Words.brief(pValue)
                    + " instead, by Welch's approximation or by permutations.");
        }
        if (permutations == null) {
            warnings.add("There is no permutation test, because "
                    + (plan.source().dependence().isKnown()
                            ? "observations that depend on each other cannot be exchanged."
                            : "each stratum holds only one group."));
        } else {
            permutations.warnings().forEach(warning -> warnings.add("In the permutation test: " + warning));
        }
        return warnings;
    }
}
