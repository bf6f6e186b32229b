package org.baryboot.estimation.term;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.baryboot.estimation.entries.EntryEffects;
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
        List<Quantiles> sizes = largest(effect, 0);
        List<TermFindings.TestedComponent> components = statistics.components.stream()
                .flatMap(finder -> finder.in(families.get(0).tValues()).stream())
                .map(found -> new TermFindings.TestedComponent(
                        found, overStructures(sizes.stream().mapToDouble(draws -> draws.pValue(found.score())))))
                .toList();
        double[] nodePValues = new double[statistics.nodes.map(NodeSums::count).orElse(0)];
        Arrays.setAll(nodePValues, node -> overStructures(nodes.stream().mapToDouble(own -> own[effect][node])));
        return new TermFindings.EffectFindings(
                families.get(0), families.stream().skip(1).findFirst(), components, nodePValues, scores(effect));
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
        EntryEffects values = family.effects();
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
        int[] together = jointly ? allEffects : statistics.ofSameCoefficient(effect);
        return nulls.stream()
                .map(distribution -> new Quantiles(distribution.largest(together, place)))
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
