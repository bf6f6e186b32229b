package org.baryboot.formats.graph;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.internal.text.Words;
import org.baryboot.formats.matrix.NodeNames;
import org.baryboot.formats.matrix.RawMatrix;
import org.baryboot.formats.matrix.Reading;
import org.baryboot.formats.text.Numbers;
import org.jspecify.annotations.Nullable;

/** The nodes and edges of one GraphML graph, which may come in any order, with their attributes by name. */
final class GraphMlGraph {
    private record Edge(String source, String target, boolean directed, int line, Map<String, String> data) {}

    private final Map<String, Map<String, String>> nodes = new LinkedHashMap<>();
    private final List<Edge> edges = new ArrayList<>();
    private final boolean directedByDefault;

    GraphMlGraph(boolean directedByDefault) {
        this.directedByDefault = directedByDefault;
    }

    /** Returns the map in which to put the node's attributes. */
    Map<String, String> addNode(String id, int line) {
        Map<String, String> data = new HashMap<>();
        if (nodes.put(id, data) != null) {
            throw new InvalidInputException(
                    "Line " + line + " declares the node " + Words.quoted(id) + " a second time.");
        }
        return data;
    }

    /** Returns the map in which to put the edge's attributes. */
    Map<String, String> addEdge(String source, String target, @Nullable String directed, int line) {
        boolean isDirected = directed == null ? directedByDefault : directed.matches("(?i)true|1");
        Edge edge = new Edge(source, target, isDirected, line, new HashMap<>(4));
        edges.add(edge);
        return edge.data;
    }

    Stream<String> edgeAttributes() {
        return edges.stream().flatMap(edge -> edge.data.keySet().stream());
    }

    RawMatrix toMatrix(String name, @Nullable String weight, String fallback, Reading reading) {
        Edges collected = new Edges(new Numbers('.', true));
        NodeNames names = NodeNames.of(nodes);
        names.note(reading.notes());
        Map<String, Integer> index = new HashMap<>();
        nodes.keySet().forEach(id -> index.put(id, collected.node(names.label(id))));

        for (Edge edge : edges) {
            Integer source = index.get(edge.source);
            Integer target = index.get(edge.target);
            if (source == null || target == null) {
                throw new InvalidInputException("Line " + edge.line + " has an edge to "
                        + Words.quoted(source == null ? edge.source : edge.target)
                        + ", which is not declared as a node.");
            }
            String cell = weight == null ? "1" : edge.data.getOrDefault(weight, fallback);
            collected.add(source, target, edge.directed, cell, edge.line);
        }
        if (edges.stream().anyMatch(Edge::directed)) {
            reading.notes().add("Read a directed graph as undirected.");
        }
        RawMatrix matrix = collected.toMatrix(name, true, reading);
        matrix.nodeNames = names;
        return matrix;
    }
}
