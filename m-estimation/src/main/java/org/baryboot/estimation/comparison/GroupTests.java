package org.baryboot.estimation.comparison;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.estimation.design.Relabelling;
import org.baryboot.estimation.fit.CheckedModel;
import org.baryboot.estimation.fit.FittedModel;
import org.baryboot.estimation.fit.GroupFits;
import org.baryboot.estimation.math.Quantiles;
import org.baryboot.estimation.math.Rows;
import org.baryboot.estimation.replicate.Outcomes;
import org.baryboot.estimation.replicate.Plan;
import org.baryboot.estimation.replicate.Schedule;
import org.jspecify.annotations.Nullable;

/** The distances between groups' estimates, and the bootstrap and permutation tests of them. */
public final class GroupTests<P> {
    // Labels that give the same groups in another order give the same statistic only up to rounding.
    private static final double TIE = 1 - 1e-9;

    private final GroupFits<P> groups;
    private final List<FittedModel<P>> fits;
    private final FittedModel<P> pooled;
    private final Plan plan;
    private final double[][] distances;
    private final Outcomes outcomes;
    private final @Nullable Outcomes permutations;

    public GroupTests(GroupFits<P> groups, FittedModel<P> pooled, Plan plan, Schedule schedule) {
        this.groups = groups;
        this.pooled = pooled;
        fits = groups.fits(pooled.loop());
        requireOneSpace(groups, fits, pooled);
        distances = distances(fits, pooled);
        this.plan = plan;
        int[] groupOf = groups.labels();
        boolean permutes = !plan.source().isSerial() && new Relabelling(pooled.units(), groupOf).canChange();
        int count = schedule.replicates();
        int total = permutes ? 2 * count + 1 : count;
        outcomes = schedule.collect(new ComparisonJob<>(groups, pooled.shipped(), plan), count, 0, total);
        PermutationJob<P> job =
                new PermutationJob<>(pooled.shipped(), groupOf, groups.count(), plan.seed(), plan.tolerance());
        permutations = permutes ? schedule.collect(job, count + 1, count, total) : null;
    }

    private static <P> void requireOneSpace(GroupFits<P> groups, List<FittedModel<P>> fits, FittedModel<P> pooled) {
        List<String> entries = pooled.space().entryNames();
        for (int g = 0; g < fits.size(); g++) {
            if (fits.get(g).space().dimension() != pooled.space().dimension()
                    || !fits.get(g).space().entryNames().equals(entries)) {
                throw new InvalidInputException("Its estimate has other entries than that of the whole sample. Give"
                                + " all observations the same form, and the same labels in the same order.")
                        .at(GroupFits.place(groups.names().get(g)));
            }
        }
    }

    private static <P> double[][] distances(List<FittedModel<P>> fits, FittedModel<P> pooled) {
        double[][] centre = {pooled.space().coordinates(pooled.estimate())};
        double[] measured = pooled.inMetric(centre)[0];
        double rounding = Rows.ROUNDING * Math.sqrt(Vectors.dot(measured, measured));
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
        return new Quantiles(outcomes.statistics()).pValue(statistic());
    }

    public OptionalDouble permutationPValue() {
        if (permutations == null || permutations.failures().containsKey(0)) {
            return OptionalDouble.empty();
        }
        double[] all = permutations.statistics();
        double observed = statistic() == 0 ? 0 : TIE * all[0];
        return OptionalDouble.of(new Quantiles(Arrays.copyOfRange(all, 1, all.length)).pValue(observed));
    }

    public List<String> warnings() {
        List<String> warnings = new ArrayList<>(outcomes.warnings());
        plan.remedy(outcomes).ifPresent(warnings::add);
        warnings.addAll(plan.warnings(pooled.sample()));
        if (permutations == null) {
            warnings.add("There is no permutation test, because "
                    + (plan.source().isSerial()
                            ? "observations that depend on their neighbours cannot be exchanged."
                            : "each stratum holds only one group."));
        } else {
            permutations.warnings().forEach(warning -> warnings.add("In the permutation test: " + warning));
        }
        return warnings;
    }
}
