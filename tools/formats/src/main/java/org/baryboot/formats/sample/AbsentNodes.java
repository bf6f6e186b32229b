package org.baryboot.formats.sample;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.Remedy;
import org.baryboot.api.internal.text.Words;
import org.baryboot.formats.common.LabelText;
import org.baryboot.formats.common.Notes;
import org.baryboot.formats.common.Settings;
import org.baryboot.formats.matrix.RawMatrix;
import org.baryboot.formats.remedy.ReadSetting;

/** Leaves out the nodes that some observation did not measure, and says which observations cost the most. */
final class AbsentNodes {
    private static final int MOST_NAMED = 5;

    private AbsentNodes() {}

    static void settle(List<RawMatrix> matrices, Settings settings, Notes notes) {
        RawMatrix first = matrices.get(0);
        if (!settings.get(ReadSetting.KEPT_NODES).isEmpty()) {
            keep(matrices, settings.get(ReadSetting.KEPT_NODES), notes);
        }
        Map<RawMatrix, List<String>> absent = new LinkedHashMap<>();
        for (RawMatrix matrix : matrices) {
            List<String> own = IntStream.range(0, matrix.size())
                    .filter(node -> isAbsent(matrix, node))
                    .mapToObj(matrix::node)
                    .toList();
            // An observation without any node is one with missing values.
            if (!own.isEmpty() && own.size() < matrix.size()) {
                absent.put(matrix, own);
            }
        }
        if (absent.isEmpty() || (settings.get(ReadSetting.DROP_MISSING) && !settings.get(ReadSetting.COMMON_NODES))) {
            return;
        }
        Map<String, Long> lacking = absent.values().stream()
                .flatMap(List::stream)
                .collect(Collectors.groupingBy(node -> node, LinkedHashMap::new, Collectors.counting()));
        if (!settings.get(ReadSetting.COMMON_NODES)
                || !settings.get(ReadSetting.KEPT_NODES).isEmpty()) {
            Map.Entry<RawMatrix, List<String>> example =
                    absent.entrySet().iterator().next();
            InvalidInputException complaint = example.getKey()
                    .problem("It has only " + (settings.get(ReadSetting.AS_SERIES) ? "constant or " : "")
                            + "missing values for node " + Words.some(example.getValue()) + ".");
            Remedy dropping = ReadSetting.DROP_MISSING.to(
                    "to leave out the " + Words.count(absent.size(), "observation") + " with such nodes");
            throw settings.get(ReadSetting.KEPT_NODES).isEmpty()
                    ? complaint.withRemedies(
                            ReadSetting.COMMON_NODES.to("to keep the " + (first.size() - lacking.size()) + " of "
                                    + first.size() + " nodes that all have"),
                            dropping)
                    : complaint.withRemedies(dropping);
        }
        int[] kept = IntStream.range(0, first.size())
                .filter(node -> !lacking.containsKey(first.node(node)))
                .toArray();
        if (kept.length == 0) {
            throw new InvalidInputException(
                    "No node has values in every observation; leave out those that lack the most: "
                            + costliest(absent, lacking) + ".");
        }
        notes.add("Left out the " + lacking.size() + " of " + first.size()
                + " nodes that some observation lacks, as asked: " + String.join(", ", lacking.keySet())
                + ". The observations that cost the most nodes are " + costliest(absent, lacking) + ".");
        rearrange(matrices, kept);
    }

    private static void keep(List<RawMatrix> matrices, List<String> wanted, Notes notes) {
        RawMatrix first = matrices.get(0);
        // Numbers for all the nodes only say how many there are.
        if (wanted.size() == first.size() && LabelText.count(wanted, "", 1) && !first.labels.containsAll(wanted)) {
            return;
        }
        int[] places = LabelText.positions(
                wanted, IntStream.range(0, first.size()).mapToObj(first::node).toList());
        List<String> unknown = IntStream.range(0, places.length)
                .filter(k -> places[k] < 0)
                .mapToObj(wanted::get)
                .toList();
        if (!unknown.isEmpty()) {
            throw first.problem("It lacks the nodes " + Words.some(unknown)
                    + ", which are to be kept; read it with the same names.");
        }
        if (places.length < first.size()) {
            notes.add("Kept " + places.length + " of the " + first.size() + " nodes, as asked.");
        }
        rearrange(matrices, places);
    }

    /** Nodes without names keep their old numbers as names. */
    private static void rearrange(List<RawMatrix> matrices, int[] kept) {
        List<String> labels =
                Arrays.stream(kept).mapToObj(matrices.get(0)::node).toList();
        matrices.forEach(matrix -> matrix.rearrange(kept, labels));
    }

    private static boolean isAbsent(RawMatrix matrix, int node) {
        for (int other = 0; other < matrix.size(); other++) {
            boolean isSaid = other != node && !(matrix.isMissing(node, other) && matrix.isMissing(other, node));
            if (isSaid) {
                return false;
            }
        }
        return true;
    }

    private static String costliest(Map<RawMatrix, List<String>> absent, Map<String, Long> lacking) {
        ToIntFunction<List<String>> alone = nodes -> (int) nodes.stream()
                .filter(node -> lacking.getOrDefault(node, 0L) == 1)
                .count();
        return Words.some(
                absent.entrySet().stream()
                        .sorted(Map.Entry.comparingByValue(Comparator.comparingInt(alone)
                                .thenComparingInt(List::size)
                                .reversed()))
                        .map(entry -> entry.getKey().name + " (lacks "
                                + entry.getValue().size()
                                + (alone.applyAsInt(entry.getValue()) == 0
                                        ? ""
                                        : "; leaving it out would bring back " + alone.applyAsInt(entry.getValue()))
                                + ")")
                        .toList(),
                MOST_NAMED);
    }
}
