package org.baryboot.formats.sample;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.Remedy;
import org.baryboot.api.internal.text.Words;
import org.baryboot.formats.ReadOptions.NodeNumbering;
import org.baryboot.formats.common.LabelText;
import org.baryboot.formats.common.NaturalOrder;
import org.baryboot.formats.common.Notes;
import org.baryboot.formats.common.Settings;
import org.baryboot.formats.common.SizeLimits;
import org.baryboot.formats.matrix.NodeNames;
import org.baryboot.formats.matrix.RawMatrix;
import org.baryboot.formats.remedy.ReadSetting;

/**
 * Puts the nodes of all observations in one order: by name where they have names, and otherwise by position.
 *
 * <p>The order is that of the first matrix with names, or natural order if there are only edge lists and GraphML.
 * Names that differ only in case, spaces or a final point stay different, with a note.
 */
final class Alignment {
    private Alignment() {}

    static void align(List<RawMatrix> matrices, Settings settings, Notes notes) {
        NodeNames.requireAlignable(matrices);
        forgetPositions(matrices);
        renumber(matrices.stream().filter(matrix -> matrix.fromEdges).toList(), settings, notes);
        List<RawMatrix> named =
                matrices.stream().filter(matrix -> !matrix.labels.isEmpty()).toList();
        if (named.isEmpty()) {
            matrices.forEach(matrix -> requireSize(matrix, matrices.get(0)));
            return;
        }
        List<String> nodes = nodes(named, settings, notes);
        List<RawMatrix> unnamed =
                matrices.stream().filter(matrix -> matrix.labels.isEmpty()).toList();
        if (!unnamed.isEmpty()) {
            boolean oneOrder = named.stream()
                    .allMatch(matrix -> matrix.fromEdges
                            ? nodes.stream().allMatch(LabelText::isInteger)
                            : matrix.labels.equals(nodes));
            if (!oneOrder) {
                throw unnamed.get(0)
                        .problem(
                                "Its nodes have no names, and the files that have names do not show one order for them. Give it a header.");
            }
        }
        SizeLimits.requireMatrices(matrices.size(), nodes.size());
        for (RawMatrix matrix : named) {
            int[] sources = LabelText.positions(nodes, matrix.labels);
            if (!matrix.fromEdges && IntStream.range(1, sources.length).anyMatch(k -> sources[k] < sources[k - 1])) {
                notes.add(matrix.name, "Reordered the nodes by name, to agree with the other observations.");
            }
            matrix.rearrange(sources, nodes);
        }
        for (RawMatrix matrix : unnamed) {
            requireSize(matrix, named.get(0));
            matrix.labels = nodes;
            notes.add(matrix.name, "No node names; taken to be in the order of " + named.get(0).name + ".");
        }
    }

    /** Labels such as 0, 1, 2 or V1, V2, V3 are names only if another observation uses them as names. */
    private static void forgetPositions(List<RawMatrix> matrices) {
        Predicate<RawMatrix> positional = matrix -> !matrix.fromEdges && LabelText.arePositions(matrix.labels);
        List<Set<String>> inUse = matrices.stream()
                .filter(positional.negate())
                .<Set<String>>map(matrix -> new HashSet<>(matrix.labels))
                .distinct()
                .toList();
        for (RawMatrix matrix : matrices) {
            if (positional.test(matrix) && !inUse.contains(new HashSet<>(matrix.labels))) {
                matrix.labels = List.of();
            }
        }
    }

    private static void renumber(List<RawMatrix> lists, Settings settings, Notes notes) {
        List<RawMatrix> numbered = lists.stream()
                .filter(list -> list.labels.stream().allMatch(LabelText::isInteger))
                .toList();
        List<RawMatrix> fromZero =
                numbered.stream().filter(list -> list.labels.get(0).equals("0")).toList();
        List<RawMatrix> fromOne = numbered.stream()
                .filter(list -> !list.labels.get(0).equals("0"))
                .toList();
        if (fromZero.isEmpty() || fromOne.isEmpty() || settings.is(ReadSetting.NODE_NUMBERING, NodeNumbering.SHARED)) {
            return;
        }
        if (settings.is(ReadSetting.NODE_NUMBERING, NodeNumbering.PER_FILE)) {
            for (RawMatrix list : fromOne) {
                list.labels = list.labels.stream()
                        .map(label -> Integer.toString(Integer.parseInt(label) - 1))
                        .toList();
                notes.add(list.name, "Renumbered the nodes to start at 0, as in the other files, as asked.");
            }
            return;
        }
        int last = fromZero.stream().mapToInt(Alignment::lastNumber).max().orElseThrow();
        for (RawMatrix list : fromOne) {
            if (lastNumber(list) == last + 1) {
                throw list.problem("Its nodes run from " + list.labels.get(0) + " to " + (last + 1) + ", but those of "
                                + fromZero.get(0).name
                                + " start at 0.")
                        .withRemedies(
                                ReadSetting.NODE_NUMBERING.to("if it counts from 1", "per-file"),
                                ReadSetting.NODE_NUMBERING.to("if the graphs just lack different nodes", "shared"));
            }
        }
    }

    private static int lastNumber(RawMatrix list) {
        return Integer.parseInt(list.labels.get(list.size() - 1));
    }

    private static List<String> nodes(List<RawMatrix> named, Settings settings, Notes notes) {
        List<RawMatrix> full =
                named.stream().filter(matrix -> !matrix.fromEdges).toList();
        Set<String> union = new LinkedHashSet<>();
        Stream.concat(full.stream(), named.stream()).forEach(matrix -> union.addAll(matrix.labels));
        LabelText.noteLookalikes(union, "nodes", notes);
        List<String> nodes = new ArrayList<>(union);
        if (full.isEmpty()) {
            nodes.sort(NaturalOrder::compare);
            noteGaps(nodes, notes);
        }
        // A matrix that lacks a node did not measure it; an edge list that lacks one has it isolated.
        for (RawMatrix matrix : full) {
            Set<String> has = new HashSet<>(matrix.labels);
            List<String> lacking =
                    nodes.stream().filter(node -> !has.contains(node)).toList();
            if (!lacking.isEmpty() && !settings.get(ReadSetting.COMMON_NODES)) {
                throw matrix.problem("It lacks " + Words.some(lacking) + ", which other observations have.")
                        .withRemedies(
                                new Remedy.Action("correct the names"),
                                ReadSetting.COMMON_NODES.to("to keep only the nodes that all have"));
            }
            nodes.retainAll(has);
        }
        if (nodes.isEmpty()) {
            throw new InvalidInputException("The observations have no node name in common; correct the names.");
        }
        nodes.forEach(union::remove);
        if (!union.isEmpty()) {
            notes.add("Left out the nodes that not every observation has, as asked: " + String.join(", ", union) + ".");
        }
        return List.copyOf(nodes);
    }

    private static void noteGaps(List<String> nodes, Notes notes) {
        if (nodes.stream().allMatch(LabelText::isInteger)) {
            int first = Math.min(1, Integer.parseInt(nodes.get(0)));
            int last = Integer.parseInt(nodes.get(nodes.size() - 1));
            if (last - first + 1 > nodes.size()) {
                notes.add("Only " + nodes.size() + " of the node numbers from " + first + " to " + last
                        + " occur in any graph; the others are not nodes.");
            }
        }
    }

    private static void requireSize(RawMatrix matrix, RawMatrix reference) {
        if (matrix.size() != reference.size()) {
            throw matrix.problem((matrix.timePoints > 0 ? "Its matrix is " : "It is ")
                            + Words.shape(matrix.size(), matrix.size()) + ", but " + reference.name
                            + " is " + Words.shape(reference.size(), reference.size())
                            + ".")
                    .withRemedies(
                            new Remedy.Action("make all of one size"),
                            matrix.timePoints > 0
                                    ? ReadSetting.TIME_AXIS.to(
                                            "if those are the numbers of time points", "rows", "columns")
                                    : ReadSetting.COMMON_NODES.to("once the nodes have names"));
        }
    }
}
