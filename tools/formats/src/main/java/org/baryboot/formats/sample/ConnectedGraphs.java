package org.baryboot.formats.sample;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.Remedy;
import org.baryboot.api.internal.text.Words;
import org.baryboot.formats.ReadOptions.Disconnected;
import org.baryboot.formats.common.Notes;
import org.baryboot.formats.common.Settings;
import org.baryboot.formats.matrix.RawMatrix;
import org.baryboot.formats.remedy.ReadSetting;
import org.baryboot.graphs.Graph;

/** Detects disconnected graphs, and applies the remedies: common nodes, then ε, then dropping graphs. */
final class ConnectedGraphs {
    /** Below this share of a graph's mean weight, ε leaves what it connects nearly cut off. */
    private static final double SMALL_EPSILON = 0.1;

    private static final Remedy COMMON_NODES =
            ReadSetting.COMMON_NODES.to("to keep the nodes that are connected in every graph");
    private static final Remedy ADD_EPSILON = ReadSetting.EDGE_EPSILON.to("to add a small E to every edge", "E");
    private static final Remedy DROP = ReadSetting.DISCONNECTED.to("to leave such graphs out", "drop");

    private final Settings settings;
    private final Notes notes;

    ConnectedGraphs(Settings settings, Notes notes) {
        this.settings = settings;
        this.notes = notes;
    }

    List<RawMatrix> connected(List<RawMatrix> graphs) {
        if (settings.get(ReadSetting.COMMON_NODES)) {
            keepCommonNodes(graphs);
        }
        boolean warned = false;
        double epsilon = settings.get(ReadSetting.EDGE_EPSILON);
        if (epsilon > 0) {
            warned = !settings.is(ReadSetting.DISCONNECTED, Disconnected.KEEP) && warnOfCuts(graphs);
            EdgeRepairs.replace(graphs, weight -> weight + epsilon);
            notes.add("Added " + Words.exact(epsilon) + " to the weight between every two nodes, as asked.");
        }
        if (settings.is(ReadSetting.DISCONNECTED, Disconnected.KEEP)) {
            return graphs;
        }
        Map<Boolean, List<RawMatrix>> whole = graphs.stream()
                .collect(Collectors.partitioningBy(graph -> cutOff(graph).isEmpty()));
        List<RawMatrix> broken = whole.getOrDefault(false, List.of());
        List<RawMatrix> kept = whole.getOrDefault(true, List.of());
        if (!broken.isEmpty() && (!settings.is(ReadSetting.DISCONNECTED, Disconnected.DROP) || kept.isEmpty())) {
            throw refusal(broken, kept.isEmpty());
        }
        if (!broken.isEmpty()) {
            notes.add("Dropped the disconnected graphs, as asked: " + String.join(", ", names(broken)) + ".");
        }
        if (!warned) {
            WeakNodes.check(kept, notes);
        }
        return kept;
    }

    /** Returns whether some graphs are held together by an ε that is small beside their own weights. */
    private boolean warnOfCuts(List<RawMatrix> graphs) {
        List<String> cuts = graphs.stream()
                .filter(graph -> settings.get(ReadSetting.EDGE_EPSILON) < SMALL_EPSILON * meanWeight(graph)
                        && !cutOff(graph).isEmpty())
                .map(graph -> graph.name + " (" + cutOffNodes(graph) + ")")
                .toList();
        if (!cuts.isEmpty()) {
            notes.warn(
                    "Only the added weight connects " + Words.some(cuts) + "." + WeakNodes.EFFECT,
                    COMMON_NODES,
                    new Remedy.Action("leave such graphs out"));
        }
        return !cuts.isEmpty();
    }

    /** A graph without edges counts as heavy, since ε is all that it has. */
    private static double meanWeight(RawMatrix graph) {
        double mean = Arrays.stream(graph.real())
                .flatMapToDouble(Arrays::stream)
                .average()
                .orElseThrow();
        return mean == 0 ? Double.POSITIVE_INFINITY : mean;
    }

    private static String cutOffNodes(RawMatrix graph) {
        List<String> nodes = cutOff(graph).stream().mapToObj(graph::node).toList();
        return (nodes.size() == 1 ? "node " : "nodes ") + Words.some(nodes);
    }

    private static InvalidInputException refusal(List<RawMatrix> broken, boolean all) {
        RawMatrix first = broken.get(0);
        InvalidInputException complaint = first.problem(
                        "The graph is disconnected: no path leads from its main part to "
                                + cutOffNodes(first) + "."
                                + (broken.size() == 1
                                        ? ""
                                        : " Also disconnected: " + Words.some(names(broken.subList(1, broken.size())))
                                                + "."))
                .withRemedies(COMMON_NODES, ADD_EPSILON);
        return all ? complaint : complaint.withRemedies(DROP);
    }

    private static List<String> names(List<RawMatrix> graphs) {
        return graphs.stream().map(graph -> graph.name).toList();
    }

    /** Removing a node can cut off others, so this goes on until nothing changes. */
    private void keepCommonNodes(List<RawMatrix> graphs) {
        List<String> removed = new ArrayList<>();
        RawMatrix first = graphs.get(0);
        while (true) {
            BitSet lost = new BitSet();
            graphs.forEach(graph -> lost.or(cutOff(graph)));
            if (lost.isEmpty()) {
                break;
            }
            lost.stream().mapToObj(first::node).forEach(removed::add);
            int[] common = IntStream.range(0, first.size())
                    .filter(node -> !lost.get(node))
                    .toArray();
            if (common.length < 2) {
                throw new InvalidInputException(
                                "No two nodes are connected in every graph, so there are no common nodes to keep.")
                        .withRemedies(ADD_EPSILON, DROP);
            }
            // Nodes without names keep their old numbers as names.
            List<String> labels = Arrays.stream(common).mapToObj(first::node).toList();
            graphs.forEach(graph -> graph.rearrange(common, labels));
        }
        if (!removed.isEmpty()) {
            notes.add("Left out the nodes that are not connected in every graph, as asked: "
                    + String.join(", ", removed) + ".");
        }
    }

    /** Returns the nodes outside the largest component. */
    private static BitSet cutOff(RawMatrix graph) {
        BitSet outside = new BitSet();
        outside.set(0, graph.size());
        Collections.max(Graph.of(graph.real()).components(), Comparator.comparingInt(List::size))
                .forEach(outside::clear);
        return outside;
    }
}
