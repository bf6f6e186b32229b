package org.baryboot.estimation;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.baryboot.api.description.MatrixLayout;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.estimation.entries.NetworkBlocks;
import org.baryboot.estimation.term.FamilyFindings;
import org.baryboot.estimation.term.TermFindings;

/**
 * Where one effect lies: that of a coefficient in a {@link Regression}, or the difference of two groups in a {@link
 * Comparison}. Its estimates are least-squares slopes. In an {@link ObservedTest} they are those of the observed entries.
 * Else they are changes of the estimate's entries: {@linkplain TermTest#isFirstOrder exact} where the model allows, and else
 * to first order around the pooled estimate. A barycenter's can change where no observed entry does.
 */
public final class Effect {
    /**
     * The mean effect on the links within a network or between two.
     *
     * @param first a network
     * @param second the other one, or the same
     * @param links how many {@linkplain #isTested tested} links the block has
     * @param estimate the mean effect, with limits that hold for all blocks at once
     * @param tValue the mean effect over its standard error
     * @param pValue family-wise over the blocks; it says that the mean has moved, and not that every link has
     * @param qValue the false discovery rate at which the block would be a finding
     */
    public record Block(
            String first, String second, int links, Interval estimate, double tValue, double pValue, double qValue) {}

    /**
     * Connected links whose t values all pass the threshold in one direction.
     *
     * @param sign 1 or −1
     * @param entries the indices of its links among the entries
     * @param pValue family-wise over components of both signs; it says that some of these links have an effect, and
     *     nothing of any one of them
     */
    public record Component(int sign, List<Integer> entries, double pValue) {
        /** Copies the list. */
        public Component {
            entries = List.copyOf(entries);
        }

        /** Returns the number of links. */
        public int size() {
            return entries.size();
        }
    }

    /**
     * A node, judged by the summed squares of its links' t values.
     *
     * @param pValue family-wise over the nodes; it says that some of its links have an effect, and not which
     */
    public record Node(String name, double pValue) {}

    private final String name;
    private final String description;
    private final List<String> names;
    private final TermFindings term;
    private final TermFindings.EffectFindings findings;
    private final Supplier<FamilyFindings> entries;
    private final int sign;
    private final List<String> nodes;
    private final Map<String, double[]> means;

    Effect(String name, String description, List<String> names, TermFindings term, int index, int sign) {
        this(
                name,
                description,
                names,
                term,
                term.effect(index),
                term.effect(index)::entries,
                sign,
                List.of(),
                Map.of());
    }

    private Effect(
            String name,
            String description,
            List<String> names,
            TermFindings term,
            TermFindings.EffectFindings findings,
            Supplier<FamilyFindings> entries,
            int sign,
            List<String> nodes,
            Map<String, double[]> means) {
        this.name = name;
        this.description = description;
        this.names = names;
        this.term = term;
        this.findings = findings;
        this.entries = entries;
        this.sign = sign;
        this.nodes = nodes;
        this.means = means;
    }

    Effect observedIn(MatrixLayout layout, Map<String, double[]> groupMeans) {
        List<String> labels =
                IntStream.range(0, layout.size()).mapToObj(layout::label).toList();
        return new Effect(name, description, names, term, findings, entries, sign, labels, groupMeans);
    }

    /** Returns this effect with other findings for its entries, which cost nothing unless they are asked for. */
    Effect withEntries(Supplier<FamilyFindings> others) {
        return new Effect(name, description, names, term, findings, others, sign, nodes, means);
    }

    /** Returns whether an entry was tested. An observed one that never varies was not: its effect is 0 and its p-value 1. */
    public boolean isTested(int entry) {
        return term.counts(entry);
    }

    /**
     * Returns the observed mean of each entry, without any adjustment: in the two groups whose difference this is, in that
     * order, or else in all observations under the name "all". It is empty outside an {@link ObservedTest}.
     */
    public Map<String, double[]> means() {
        Map<String, double[]> copy = new LinkedHashMap<>();
        means.forEach((group, values) -> copy.put(group, values.clone()));
        return Collections.unmodifiableMap(copy);
    }

    /** Returns the test of each node, in their order; none outside an {@link ObservedTest}. */
    public List<Node> nodes() {
        return IntStream.range(0, nodes.size())
                .mapToObj(k -> new Node(nodes.get(k), findings.nodes()[k]))
                .toList();
    }

    /** Returns its name, as R gives it: a factor's column followed by the level. */
    public String name() {
        return name;
    }

    /** Returns what its estimates are, such as "control minus autism" or "per unit of age". */
    public String description() {
        return description;
    }

    /** Returns the names of the entries. */
    public List<String> names() {
        return List.copyOf(names);
    }

    /** Returns the effect on each entry. */
    public double[] estimates() {
        return Vectors.times(sign, entries.get().estimates());
    }

    /** Returns the standard errors: HC2, or CR2 with clusters. */
    public double[] standardErrors() {
        return entries.get().errors().clone();
    }

    /** Returns each estimate over its standard error; 0 for an entry that does not vary. */
    public double[] tValues() {
        return Vectors.times(sign, entries.get().tValues());
    }

    /** Returns the half-width of the bands in standard errors; infinite if the replicates are too few for the level. */
    public double criticalValue(double level) {
        return entries.get().criticalValue(level);
    }

    /** Returns bands that hold for all entries at once, so that any may be singled out. */
    public List<Interval> limits(double level) {
        return limits(entries.get(), names, level);
    }

    /** Returns each entry's family-wise p-value. In a regression or an {@link ObservedTest}, the family is all entries of all its effects. */
    public double[] pValues() {
        return entries.get().pValues();
    }

    /**
     * Returns for each entry the false discovery rate at which it would be a finding. In an {@link ObservedTest} it holds among
     * the entries of all its effects, and else among this effect's.
     */
    public double[] qValues() {
        return entries.get().qValues();
    }

    /** Returns the blocks of {@link Bootstrap#withNetworks}, with limits at this level; none without networks. */
    public List<Block> networks(double level) {
        if (findings.blocks().isEmpty()) {
            return List.of();
        }
        FamilyFindings family = findings.blocks().get();
        List<NetworkBlocks.Block> blocks = term.blocks();
        List<Interval> limits = limits(
                family,
                blocks.stream()
                        .map(block -> block.first() + " -- " + block.second())
                        .toList(),
                level);
        double[] p = family.pValues();
        double[] q = family.qValues();
        return IntStream.range(0, blocks.size())
                .mapToObj(k -> new Block(
                        blocks.get(k).first(),
                        blocks.get(k).second(),
                        blocks.get(k).links(),
                        limits.get(k),
                        sign * family.tValues()[k],
                        p[k],
                        q[k]))
                .toList();
    }

    /** Returns the components of {@link Bootstrap#withComponentThreshold}, the clearest first; none without a threshold. Of those that overlap at several thresholds, only the clearest is given. */
    public List<Component> components() {
        return findings.components().stream()
                .map(tested -> new Component(
                        sign * tested.found().sign(), tested.found().entries(), tested.pValue()))
                .toList();
    }

    /** Returns the threshold at which each of the {@link #components} was found. */
    public double[] componentThresholds() {
        return findings.components().stream()
                .mapToDouble(tested -> tested.found().threshold())
                .toArray();
    }

    private List<Interval> limits(FamilyFindings family, List<String> labels, double level) {
        return limits(family, sign, labels, level);
    }

    static List<Interval> limits(FamilyFindings family, int sign, List<String> labels, double level) {
        double criticalValue = family.criticalValue(level);
        return IntStream.range(0, labels.size())
                .mapToObj(j -> {
                    double estimate = sign * family.estimates()[j];
                    double halfWidth = family.errors()[j] == 0 ? 0 : criticalValue * family.errors()[j];
                    return new Interval(labels.get(j), estimate, estimate - halfWidth, estimate + halfWidth);
                })
                .toList();
    }
}
