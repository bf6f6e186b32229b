package org.baryboot.estimation.comparison;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.baryboot.api.Sample;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.estimation.design.Partition;
import org.baryboot.estimation.design.ResamplingUnits;
import org.baryboot.estimation.fit.FittedModel;
import org.baryboot.estimation.fit.GroupFits;
import org.baryboot.estimation.linear.TermColumns;
import org.baryboot.estimation.linear.TermDesign;
import org.baryboot.estimation.replicate.Plan;
import org.baryboot.estimation.term.NamedEffect;
import org.baryboot.estimation.term.Responses;

/** A comparison as a linear model whose one term is the group. */
public final class GroupTerm {
    /** Beyond this, each group is set against the mean of the others, and not against every one. */
    private static final int MOST_PAIRED_GROUPS = 12;

    private final Sample<?> sample;
    private final List<String> labels;
    private final Partition groups;

    /** The reference, if there is one, comes last, so that it is subtracted in every pair. */
    public GroupTerm(Sample<?> sample, List<String> labels, Optional<String> reference) {
        this.sample = sample;
        this.labels = List.copyOf(labels);
        Partition checked = GroupFits.checkedGroups(sample, labels);
        groups = reference.map(checked::withLast).orElse(checked);
    }

    public Partition partition() {
        return groups;
    }

    /** Returns the sample with the strata within which it is resampled. */
    public Sample<?> resampled() {
        return GroupFits.design(sample, groups);
    }

    public Sample<?> sample() {
        return sample;
    }

    /** Returns the groups, in the order in which they first appear but for any reference. */
    public List<String> names() {
        return groups.names();
    }

    public List<Integer> sizes() {
        return Arrays.stream(groups.members()).map(members -> members.length).toList();
    }

    /** Returns why the model does not apply, if it does not. */
    public static Optional<String> objection(FittedModel<?> pooled, Plan plan) {
        if (!pooled.hasInfluence()) {
            return Optional.of("this estimator has no influence values");
        }
        return plan.isIndependent()
                ? Optional.empty()
                : Optional.of("they would ignore " + plan.source().dependence());
    }

    /** Returns the index of the effect that is the earlier group minus the later, if pairs have effects. */
    public static OptionalInt effectOf(int groups, int earlier, int later) {
        return groups > MOST_PAIRED_GROUPS
                ? OptionalInt.empty()
                : OptionalInt.of(earlier * (2 * groups - earlier - 1) / 2 + later - earlier - 1);
    }

    public TermDesign design() {
        return columns().design(ResamplingUnits.of(sample));
    }

    public TermColumns columns() {
        List<double[]> indicators = IntStream.range(1, groups.count())
                .mapToObj(g -> Arrays.stream(groups.ids())
                        .mapToDouble(label -> label == g ? 1 : 0)
                        .toArray())
                .toList();
        double[] ones = new double[sample.size()];
        Arrays.fill(ones, 1);
        return new TermColumns(List.<double[]>of(ones), indicators, contrasts(groups.count()));
    }

    public Responses.Adjustment adjustment() {
        return sample.strata().isEmpty() ? Responses.Adjustment.NONE : new StratumCentring(sample, groups.ids());
    }

    /** Returns the effects, in the order of the design's. */
    public List<NamedEffect> effects() {
        List<String> names = names();
        List<NamedEffect> effects = new ArrayList<>();
        for (int g = 0; g < names.size(); g++) {
            String first = names.get(g);
            if (names.size() > MOST_PAIRED_GROUPS) {
                String name = first + " minus the mean of all groups";
                effects.add(new NamedEffect(
                        name, name, Map.of(first, i -> labels.get(i).equals(first))));
            } else {
                names.subList(g + 1, names.size())
                        .forEach(second ->
                                effects.add(NamedEffect.between(first + " minus " + second, first, second, labels)));
            }
        }
        return effects;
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
