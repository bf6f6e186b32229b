package org.baryboot.formats.graph;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.Remedy;
import org.baryboot.api.internal.text.Words;
import org.baryboot.formats.ReadOptions.Asymmetry;
import org.baryboot.formats.ReadOptions.RepeatedEdges;
import org.baryboot.formats.common.LabelText;
import org.baryboot.formats.common.NaturalOrder;
import org.baryboot.formats.common.Precision;
import org.baryboot.formats.common.Settings;
import org.baryboot.formats.common.SizeLimits;
import org.baryboot.formats.matrix.RawMatrix;
import org.baryboot.formats.matrix.Reading;
import org.baryboot.formats.remedy.ReadSetting;
import org.baryboot.formats.text.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * Collects the nodes and edges of one graph, and makes its adjacency matrix.
 *
 * <p>The node 01 is the node 1, and a file that has both is refused. A directed edge that is listed both ways must
 * have one weight, unless their mean is asked for. A file that lists some edges one way and others both ways may be
 * cut short, and so needs a remedy for asymmetry.
 */
final class Edges {
    private final Map<String, Integer> nodes = new LinkedHashMap<>();
    private final Numbers numbers;
    private int[] ends = new int[128];
    private int[] lines = new int[64];
    private double[] weights = new double[64];
    private final BitSet undirected = new BitSet();
    private int count;

    Edges(Numbers numbers) {
        this.numbers = numbers;
    }

    /** Returns the column or attribute that holds the weights, or null if there is none. */
    static @Nullable String chooseWeight(List<String> offered, Settings settings, String kind) {
        String wanted = settings.find(ReadSetting.EDGE_WEIGHT).orElse(null);
        if (wanted != null && offered.contains(wanted)) {
            return wanted;
        }
        if ("none".equals(wanted) || (wanted == null && offered.isEmpty())) {
            return null;
        }
        List<String> obvious = offered.size() == 1
                ? offered
                : offered.stream().filter("weight"::equalsIgnoreCase).toList();
        if (wanted == null && obvious.size() == 1) {
            return obvious.get(0);
        }
        throw new InvalidInputException((wanted == null
                                ? "More than one " + kind + " could be the edge weight"
                                : "The edges have no " + kind + " " + Words.quoted(wanted))
                        + ".")
                .withRemedies(ReadSetting.EDGE_WEIGHT.to(
                        "", Stream.concat(offered.stream(), Stream.of("none")).toArray(String[]::new)));
    }

    /** Returns the integer in 7, 007 or numpy.savetxt's 7.0e+00, or -1. */
    static long nodeNumber(String id) {
        double value = id.matches("\\d+([.,]0*|[.,]\\d+[eE]\\+\\d+)?") ? Double.parseDouble(id.replace(',', '.')) : -1;
        return value == Math.rint(value) && value < 1e15 ? (long) value : -1;
    }

    int node(String id) {
        Integer known = nodes.get(id);
        if (known != null) {
            return known;
        }
        nodes.put(id, nodes.size());
        return nodes.size() - 1;
    }

    /** Returns the weight in a cell; NaN if it is missing. */
    private double weight(String cell, long line) {
        double weight = numbers.parse(cell, line);
        if (Double.isNaN(weight) && !Numbers.isMissing(cell)) {
            throw Numbers.complaint("Line " + line + " has the weight", cell)
                    .withRemedies(ReadSetting.EDGE_WEIGHT.to("to pick other weights", "NAME"));
        }

        return weight;
    }

    /** Adds an edge. One that is not {@code directed} stands for both directions, so its reverse repeats it. */
    void add(int source, int target, boolean directed, String weight, long line) {
        if (count == weights.length) {
            weights = Arrays.copyOf(weights, 2 * count);
            lines = Arrays.copyOf(lines, 2 * count);
            ends = Arrays.copyOf(ends, 4 * count);
        }
        ends[2 * count] = source;
        ends[2 * count + 1] = target;
        lines[count] = (int) line;
        undirected.set(count, !directed);
        weights[count++] = weight(weight, line);
    }

    /**
     * Returns the matrix, with its nodes in natural order so that the order of the lines does not matter.
     *
     * @param declared whether the file lists its nodes, so that two spellings are two nodes
     */
    RawMatrix toMatrix(String name, boolean declared, Reading reading) {
        if (nodes.isEmpty()) {
            throw new InvalidInputException("The graph has no nodes.");
        }
        boolean numbered = nodes.keySet().stream().allMatch(id -> nodeNumber(id) >= 0);
        List<String> ids = nodes.keySet().stream()
                .map(id -> numbered ? Long.toString(nodeNumber(id)) : LabelText.of(id))
                .toList();
        requireApart(ids, declared);
        List<String> labels =
                ids.stream().distinct().sorted(NaturalOrder::compare).toList();
        RawMatrix matrix = new RawMatrix(name, SizeLimits.square(labels.size()), null, numbers.precision());
        matrix.labels = labels;
        matrix.fromEdges = true;
        int[] positions = LabelText.positions(ids, labels);
        int size = labels.size();
        BitSet listed = new BitSet(size * size);
        boolean bothWays = false;
        for (int k = 0; k < count; k++) {
            int from = positions[ends[2 * k]];
            int to = positions[ends[2 * k + 1]];
            boolean mirrored = undirected.get(k) && from != to;
            if (listed.get(from * size + to) || (mirrored && listed.get(to * size + from))) {
                allowRepeat(matrix.place(from, to), lines[k], reading);
            }
            listed.set(from * size + to);
            matrix.writable()[from][to] += weights[k];
            if (mirrored) {
                listed.set(to * size + from);
                matrix.writable()[to][from] += weights[k];
            } else {
                bothWays |= from != to && listed.get(to * size + from);
            }
        }
        mirrorOneWayEdges(matrix, listed, bothWays, reading);
        matrix.precision = Math.max(matrix.precision, Precision.ofValues(matrix.real()));
        return matrix;
    }

    /** 1 and 1.0 are one node, as a column of floats writes it; 1 and 01 may be two. */
    private void requireApart(List<String> labels, boolean declared) {
        Map<String, String> spellings = new HashMap<>();
        nodes.forEach((id, index) -> {
            String twin = declared || id.matches("\\d+") ? spellings.putIfAbsent(labels.get(index), id) : null;
            if (twin != null) {
                throw new InvalidInputException("The nodes " + Words.quoted(twin) + " and " + Words.quoted(id)
                                + " would be read as one.")
                        .withRemedies(
                                new Remedy.Action("spell them the same if they are one"),
                                new Remedy.Action("rename one of them"));
            }
        });
    }

    /**
     * An edge that is listed one way keeps its weight, whatever the other edges do. Among edges that are listed both
     * ways it may be a sign of a file cut short, so there it takes a remedy for asymmetry.
     */
    private static void mirrorOneWayEdges(RawMatrix matrix, BitSet listed, boolean amongPairs, Reading reading) {
        if (amongPairs && !reading.settings().is(ReadSetting.ASYMMETRY, Asymmetry.AVERAGE)) {
            return;
        }
        int size = matrix.size();
        int[] oneWay = listed.stream()
                .filter(at -> !listed.get(at % size * size + at / size))
                .toArray();
        for (int at : oneWay) {
            matrix.writable()[at % size][at / size] = matrix.real(at / size, at % size);
        }
        if (amongPairs && oneWay.length > 0) {
            reading.notes().add("The edges that are listed in one direction only keep their whole weight.");
        }
    }

    private static void allowRepeat(String edge, int line, Reading reading) {
        if (!reading.settings().is(ReadSetting.REPEATED_EDGES, RepeatedEdges.SUM)) {
            throw new InvalidInputException("Line " + line + " repeats " + edge + ".")
                    .withRemedies(
                            new Remedy.Action("remove it"),
                            ReadSetting.REPEATED_EDGES.to("to add up the weights", "sum"));
        }
        reading.notes().add("Added up the weights of repeated edges, as asked.");
    }
}
