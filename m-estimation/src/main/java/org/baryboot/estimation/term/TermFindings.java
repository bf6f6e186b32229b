package org.baryboot.estimation.term;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.baryboot.estimation.entries.Components;
import org.baryboot.estimation.entries.EntryEffects;
import org.baryboot.estimation.entries.NetworkBlocks;
import org.baryboot.estimation.linear.NullDraw;
import org.baryboot.estimation.linear.TermDesign;
import org.baryboot.estimation.math.Quantiles;
import org.baryboot.estimation.replicate.Outcomes;

/** What the draws say of one term. It keeps nothing whose size is that of the data. */
public final class TermFindings {
    /** A component with its family-wise p-value. */
    public record TestedComponent(Components.Found found, double pValue) {}

    /**
     * One effect of the term.
     *
     * @param scores for each row, its place along the effect that the other clusters show
     */
    @SuppressWarnings("ArrayRecordComponent") // Internal, and never compared.
    public record EffectFindings(
            FamilyFindings entries,
            Optional<FamilyFindings> blocks,
            List<TestedComponent> components,
            double[] scores) {}

    private final double statistic;
    private final double share;
    private final double[] draws;
    private final double overallPValue;
    private final boolean hasWald;
    private final boolean shuffled;
    private final boolean restsOnFew;
    private final List<NetworkBlocks.Block> blocks;
    private final List<EffectFindings> effects = new ArrayList<>();

    TermFindings(TermStatistics statistics, Outcomes outcomes, boolean jointly) {
        TermDesign design = statistics.design;
        statistic = statistics.distance.statistic();
        share = statistics.distance.share();
        draws = outcomes.statistics();
        hasWald = statistics.wald.isPresent();
        shuffled = statistics.needsShuffles();
        restsOnFew = design.restsOnFewClusters();
        blocks = statistics.blocks.map(NetworkBlocks::blocks).orElse(List.of());
        List<NullDistribution> nulls = new ArrayList<>(List.of(new NullDistribution(statistics, outcomes, 0)));
        double overall = nulls.get(0).overallPValue(statistic);
        if (shuffled) {
            nulls.add(new NullDistribution(statistics, outcomes, statistics.width()));
            overall = Math.max(overall, nulls.get(1).overallPValue(statistics.distance.draw(new NullDraw(design))));
        }
        overallPValue = overall;
        for (int effect = 0; effect < design.effects(); effect++) {
            effects.add(effect(
                    statistics,
                    nulls,
                    effect,
                    jointly ? IntStream.range(0, design.effects()).toArray() : new int[] {effect}));
        }
    }

    private static EffectFindings effect(
            TermStatistics statistics, List<NullDistribution> nulls, int effect, int[] together) {
        List<FamilyFindings> families = new ArrayList<>();
        for (TermStatistics.Family family : statistics.families) {
            double[] rates = new double[family.effects().count()];
            for (NullDistribution distribution : nulls) {
                double[] own = distribution.qValues(family, effect);
                Arrays.setAll(rates, j -> Math.max(rates[j], own[j]));
            }
            EntryEffects values = family.effects();
            families.add(new FamilyFindings(
                    values.estimates(effect),
                    values.errors(effect),
                    values.tValues(effect),
                    largest(nulls, together, family.place()),
                    rates));
        }
        List<Quantiles> sizes = largest(nulls, together, 0);
        List<TestedComponent> components = statistics.components.stream()
                .flatMap(finder -> finder.in(families.get(0).tValues()).stream())
                .map(found -> new TestedComponent(
                        found, FamilyFindings.pValue(sizes, found.entries().size())))
                .toList();
        return new EffectFindings(
                families.get(0), families.stream().skip(1).findFirst(), components, scores(statistics, effect));
    }

    private static List<Quantiles> largest(List<NullDistribution> nulls, int[] effects, int place) {
        return nulls.stream()
                .map(distribution -> new Quantiles(distribution.largest(effects, place)))
                .toList();
    }

    private static double[] scores(TermStatistics statistics, int effect) {
        double[] slopes = statistics.design.slopes(effect);
        double length = statistics.distance.length(slopes);
        double[] scores = statistics.distance.products(slopes);
        Arrays.setAll(scores, row -> length == 0 ? 0 : scores[row] / length / statistics.design.root(row));
        return scores;
    }

    public double statistic() {
        return statistic;
    }

    public double share() {
        return share;
    }

    /** Returns the distance statistic of each draw of signs. */
    public double[] draws() {
        return draws;
    }

    public double pValue() {
        return new Quantiles(draws).pValue(statistic);
    }

    public double overallPValue() {
        return overallPValue;
    }

    public boolean hasWald() {
        return hasWald;
    }

    public boolean restsOnFewClusters() {
        return restsOnFew;
    }

    public boolean isShuffled() {
        return shuffled;
    }

    public List<NetworkBlocks.Block> blocks() {
        return blocks;
    }

    public EffectFindings effect(int index) {
        return effects.get(index);
    }
}
