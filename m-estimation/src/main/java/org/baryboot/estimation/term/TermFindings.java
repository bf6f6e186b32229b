package org.baryboot.estimation.term;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.estimation.entries.Components;
import org.baryboot.estimation.entries.NetworkBlocks;
import org.baryboot.estimation.linear.DistanceTest;
import org.baryboot.estimation.linear.TermDesign;
import org.baryboot.estimation.math.SmallestPValue;
import org.baryboot.estimation.replicate.Outcomes;

/** What the draws say of one term. It keeps no more than a few numbers for each observation. */
public final class TermFindings {
    /** A component with its family-wise p-value. */
    public record TestedComponent(Components.Found found, double pValue) {}

    /**
     * One effect of the term.
     *
     * @param nodes each node's family-wise p-value; empty unless the entries are observed ones
     * @param scores for each row, its place along the effect that the other clusters show
     */
    @SuppressWarnings("ArrayRecordComponent") // Internal, and never compared.
    public record EffectFindings(
            FamilyFindings entries,
            Optional<FamilyFindings> blocks,
            List<TestedComponent> components,
            double[] nodes,
            double[] scores) {}

    private final DistanceFindings distance;
    private final double overallPValue;
    private final double[] drawnPValues;
    private final boolean hasWald;

    /** Each row's own variance, if the draws were those of a cohort. */
    private final Optional<double[]> cohortVariances;

    private final SkewnessGuard.Kind guard;
    private final boolean restsOnFew;
    private final IntPredicate counts;
    private final List<NetworkBlocks.Block> blocks;
    private final List<EffectFindings> effects;
    private final Optional<TermVariance> variation;

    TermFindings(TermStatistics statistics, Outcomes outcomes, boolean jointly, long seed) {
        TermDesign design = statistics.design;
        DistanceTest test = statistics.distance;
        distance = new DistanceFindings(test.statistic(), test.share(), outcomes.statistics());
        hasWald = statistics.wald.isPresent();
        cohortVariances = statistics.cohort.flatMap(fit -> test.ownVariances());
        guard = statistics.guard.kind;
        restsOnFew = design.restsOnFewClusters();
        counts = statistics.counts;
        blocks = statistics.blocks.map(NetworkBlocks::blocks).orElse(List.of());
        List<NullDistribution> nulls = new ArrayList<>(List.of(new NullDistribution(statistics, outcomes, 0)));
        double[] bySigns = nulls.get(0).overallPValues(test.statistic());
        drawnPValues = Arrays.copyOf(bySigns, outcomes.count());
        double overall = bySigns[outcomes.count()];
        if (guard != SkewnessGuard.Kind.NONE) {
            nulls.add(new NullDistribution(statistics, outcomes, statistics.width()));
            overall = Math.max(overall, nulls.get(1).overallPValues(statistics.guardedDistance())[outcomes.count()]);
        }
        overallPValue = overall;
        effects = new LocatedEffects(statistics, nulls, jointly).all();
        variation = statistics.observed
                ? Optional.of(TermVariance.of(design, test, distance.draws(), seed))
                : Optional.empty();
    }

    private TermFindings(TermFindings tested, double share, List<EffectFindings> effects) {
        distance = new DistanceFindings(tested.distance.statistic(), share, tested.distance.draws());
        overallPValue = tested.overallPValue;
        drawnPValues = tested.drawnPValues;
        hasWald = tested.hasWald;
        cohortVariances = tested.cohortVariances;
        guard = tested.guard;
        restsOnFew = tested.restsOnFew;
        counts = tested.counts;
        blocks = tested.blocks;
        this.effects = effects;
        variation = tested.variation;
    }

    /** Returns the same tests, told in terms of other effects. */
    public TermFindings restated(double share, List<EffectFindings> others) {
        return new TermFindings(this, share, others);
    }

    public DistanceFindings distance() {
        return distance;
    }

    public double overallPValue() {
        return overallPValue;
    }

    /** Returns the overall p-value adjusted for all these terms, which drew the same signs and include this one. */
    public double familyPValue(List<TermFindings> all) {
        return SmallestPValue.adjusted(
                overallPValue, all.stream().map(term -> term.drawnPValues).toList());
    }

    public Optional<double[]> cohortVariances() {
        return cohortVariances;
    }

    public boolean hasWald() {
        return hasWald;
    }

    public boolean restsOnFewClusters() {
        return restsOnFew;
    }

    public boolean isShuffled() {
        return guard == SkewnessGuard.Kind.SHUFFLE;
    }

    public boolean isResampled() {
        return guard == SkewnessGuard.Kind.RESAMPLE;
    }

    /** Returns whether an entry counts among those that were tested. */
    public boolean counts(int entry) {
        return counts.test(entry);
    }

    public List<NetworkBlocks.Block> blocks() {
        return blocks;
    }

    public EffectFindings effect(int index) {
        return effects.get(index);
    }

    /** Is only for observed entries. */
    public TermVariance variation() {
        return variation.orElseThrow();
    }

    /** Returns the effect that has the largest t value. */
    public int clearestEffect() {
        return IntStream.range(0, effects.size())
                .boxed()
                .max(Comparator.comparingDouble(
                        k -> Vectors.largestSize(effect(k).entries().tValues())))
                .orElseThrow();
    }
}
