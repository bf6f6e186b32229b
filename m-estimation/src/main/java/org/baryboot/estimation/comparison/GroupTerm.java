package org.baryboot.estimation.comparison;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.estimation.entries.Localisation;
import org.baryboot.estimation.fit.FittedModel;
import org.baryboot.estimation.fit.GroupFits;
import org.baryboot.estimation.linear.TermDesign;
import org.baryboot.estimation.replicate.Plan;
import org.baryboot.estimation.replicate.Schedule;
import org.baryboot.estimation.term.Tangents;
import org.baryboot.estimation.term.TermFindings;
import org.baryboot.estimation.term.TermJob;

/** A comparison as a linear model of the tangent vectors at the pooled estimate, whose one term is the group. */
public final class GroupTerm {
    /** Beyond this, each group is set against the mean of the others, and not against every one. */
    private static final int MOST_PAIRED_GROUPS = 12;

    private GroupTerm() {}

    /** Returns why the model does not apply, if it does not. */
    public static Optional<String> objection(FittedModel<?> pooled, Plan plan) {
        if (!pooled.hasInfluence()) {
            return Optional.of("this estimator has no influence values");
        }
        return plan.source()
                .objectionToIndependence()
                .map(objection -> "they would ignore a block scheme or given weights");
    }

    /** Returns the index of the effect that is the earlier group minus the later, if pairs have effects. */
    public static OptionalInt effectOf(int groups, int earlier, int later) {
        return groups > MOST_PAIRED_GROUPS
                ? OptionalInt.empty()
                : OptionalInt.of(earlier * (2 * groups - earlier - 1) / 2 + later - earlier - 1);
    }

    public static TermFindings run(
            GroupFits<?> groups, FittedModel<?> pooled, Localisation localisation, long seed, Schedule schedule) {
        int[] labels = groups.labels();
        List<double[]> indicators = IntStream.range(1, groups.count())
                .mapToObj(g -> Arrays.stream(labels)
                        .mapToDouble(label -> label == g ? 1 : 0)
                        .toArray())
                .toList();
        double[] ones = new double[labels.length];
        Arrays.fill(ones, 1);
        TermDesign design =
                new TermDesign(pooled.units(), List.<double[]>of(ones), indicators, contrasts(groups.count()));
        Tangents.Adjustment adjustment =
                pooled.sample().strata().isEmpty() ? vectors -> {} : new StratumCentring(pooled.sample(), labels);
        return new TermJob(new Tangents(pooled.shipped(), adjustment), design, localisation, seed).run(schedule, false);
    }

    /** The first group is the baseline, and has no coefficient. */
    private static double[][] contrasts(int groups) {
        List<double[]> contrasts = new ArrayList<>();
        for (int g = 0; g < groups; g++) {
            double[] own = Vectors.axis(groups, g);
            if (groups > MOST_PAIRED_GROUPS) {
                contrasts.add(
                        Arrays.stream(own).map(value -> value - 1.0 / groups).toArray());
            }
            for (int h = g + 1; h < groups && groups <= MOST_PAIRED_GROUPS; h++) {
                contrasts.add(Vectors.minus(own, Vectors.axis(groups, h)));
            }
        }
        return contrasts.stream()
                .map(contrast -> Arrays.copyOfRange(contrast, 1, groups))
                .toArray(double[][]::new);
    }
}
