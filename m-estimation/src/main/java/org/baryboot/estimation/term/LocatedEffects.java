package org.baryboot.estimation.term;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.baryboot.estimation.entries.EntrySummary;
import org.baryboot.estimation.entries.NodeSums;
import org.baryboot.estimation.math.Discoveries;
import org.baryboot.estimation.math.Quantiles;

/** Sets each effect's entries, blocks, components and nodes against the draws. Of two kinds of draws, the more cautious
 * decides, but see {@link #overStructures}. */
final class LocatedEffects {
    private final TermStatistics statistics;
    private final List<NullDistribution> nulls;
    private final boolean jointly;
    private final int[] allEffects;
    private final List<double[][]> nodes;

    /** The effects that share a rate share its computation too. */
    private final Map<Discoveries, List<DoubleUnaryOperator>> rates = new HashMap<>();

    /** Family-wise values hold for all effects together if {@code jointly}, and else for each alone. */
    LocatedEffects(TermStatistics statistics, List<NullDistribution> nulls, boolean jointly) {
        this.statistics = statistics;
        this.nulls = nulls;
        this.jointly = jointly;
        allEffects = IntStream.range(0, statistics.design.effects()).toArray();
        nodes = statistics.nodes.stream()
                .flatMap(sums -> nulls.stream().map(distribution -> distribution.nodePValues(sums)))
                .toList();
    }

    List<TermFindings.EffectFindings> all() {
        return Arrays.stream(allEffects).mapToObj(this::effect).toList();
    }

    private TermFindings.EffectFindings effect(int effect) {
        List<FamilyFindings> families = statistics.families.stream()
                .map(family -> family(family, effect))
                .toList();
        List<TermFindings.TestedComponent> components =
                components(effect, families.get(0).tValues());
        double[] nodePValues = new double[statistics.nodes.map(NodeSums::count).orElse(0)];
        Arrays.setAll(nodePValues, node -> overStructures(nodes.stream().mapToDouble(own -> own[effect][node])));
        return new TermFindings.EffectFindings(
                families.get(0), families.stream().skip(1).findFirst(), components, nodePValues, scores(effect));
    }

    /** A component that overlaps a clearer one of another threshold tells nothing new, and is left out. */
    private List<TermFindings.TestedComponent> components(int effect, double[] tValues) {
        List<ComponentSizes> sizes = statistics.components.isEmpty()
                ? List.of()
                : nulls.stream()
                        .map(distribution -> new ComponentSizes(statistics, distribution, together(effect)))
                        .toList();
        List<TermFindings.TestedComponent> all = new ArrayList<>();
        for (int k = 0; k < statistics.components.size(); k++) {
            int threshold = k;
            statistics
                    .components
                    .get(k)
                    .in(tValues)
                    .forEach(found -> all.add(new TermFindings.TestedComponent(
                            found,
                            overStructures(
                                    sizes.stream().mapToDouble(draws -> draws.pValue(threshold, found.score()))))));
        }
        // The sort is stable, and so keeps the largest first among equals.
        all.sort(Comparator.comparingDouble(TermFindings.TestedComponent::pValue));
        BitSet taken = new BitSet();
        List<TermFindings.TestedComponent> distinct = new ArrayList<>();
        for (TermFindings.TestedComponent component : all) {
            if (component.found().entries().stream().noneMatch(taken::get)) {
                distinct.add(component);
                component.found().entries().forEach(taken::set);
            }
        }
        return distinct;
    }

    private int[] together(int effect) {
        return jointly ? allEffects : statistics.ofSameCoefficient(effect);
    }

    /**
     * Joins the p-values of a component or a node. Unless the entries are strongly skewed, signs and scaled shuffles each hold
     * their level for these sums of many links, and so count as one set of draws: the larger of the two errs in only 2 % of small samples.
     */
    private double overStructures(DoubleStream pValues) {
        boolean pools = statistics.observed && !statistics.guard.isStronglySkewed;
        return (pools ? pValues.average() : pValues.max()).orElseThrow();
    }

    private FamilyFindings family(TermStatistics.Family family, int effect) {
        EntrySummary values = family.effects();
        double[] tValues = values.tValues(effect);
        int[] sharing = statistics.observed ? allEffects : statistics.ofSameCoefficient(effect);
        double[] qValues = new double[tValues.length];
        rates.computeIfAbsent(
                        family.discoveries().get(effect),
                        shared -> nulls.stream()
                                .map(distribution -> distribution.qValues(family, sharing))
                                .toList())
                .forEach(rate -> Arrays.setAll(qValues, j -> Math.max(qValues[j], rate.applyAsDouble(tValues[j]))));
        return new FamilyFindings(
                values.estimates(effect), values.errors(effect), tValues, largest(effect, family.place()), qValues);
    }

    private List<Quantiles> largest(int effect, int place) {
        return nulls.stream()
                .map(distribution -> new Quantiles(distribution.largest(together(effect), place)))
                .toList();
    }

    private double[] scores(int effect) {
        double[] slopes = statistics.design.slopes(effect);
        double length = statistics.distance.length(slopes);
        double[] scores = statistics.distance.products(slopes);
        Arrays.setAll(scores, row -> length == 0 ? 0 : scores[row] / length / statistics.design.root(row));
        return scores;
    }
}
