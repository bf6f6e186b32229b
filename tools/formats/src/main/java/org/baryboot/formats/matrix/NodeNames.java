package org.baryboot.formats.matrix;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.baryboot.api.Remedy;
import org.baryboot.api.internal.text.Words;
import org.baryboot.formats.common.Notes;

/**
 * The names of a graph's nodes, where its ids only count them: igraph and Gephi number the ids anew in each file.
 *
 * @param attribute the one that holds the names; empty if there is none
 * @param flaw why the names cannot stand for the nodes; empty if they can
 */
public record NodeNames(String attribute, Map<String, String> byId, String flaw) {
    public static final NodeNames NONE = new NodeNames("", Map.of(), "");

    /** Returns the names among each node's attributes. */
    public static NodeNames of(Map<String, Map<String, String>> nodes) {
        if (!nodes.keySet().stream().allMatch(id -> id.matches("n?\\d+"))) {
            return NONE;
        }
        List<NodeNames> offered = Stream.of("name", "label")
                .map(attribute -> of(nodes, attribute))
                .filter(names -> !names.byId.values().stream().allMatch(String::isEmpty))
                .toList();
        return Stream.concat(offered.stream().filter(NodeNames::areUsable), offered.stream())
                .findFirst()
                .orElse(NONE);
    }

    private static NodeNames of(Map<String, Map<String, String>> nodes, String attribute) {
        Map<String, String> byId = new LinkedHashMap<>();
        nodes.forEach((id, data) -> byId.put(id, data.getOrDefault(attribute, "")));
        Set<String> seen = new HashSet<>();
        for (Map.Entry<String, String> node : byId.entrySet()) {
            if (node.getValue().isEmpty()) {
                return new NodeNames(attribute, byId, "the node " + node.getKey() + " has no " + attribute);
            }
            if (!seen.add(node.getValue())) {
                return new NodeNames(
                        attribute, byId, "the " + attribute + " " + Words.quoted(node.getValue()) + " occurs twice");
            }
        }
        return new NodeNames(attribute, byId, "");
    }

    private boolean areUsable() {
        return flaw.isEmpty();
    }

    public String label(String id) {
        return areUsable() ? byId.getOrDefault(id, id) : id;
    }

    public void note(Notes notes) {
        if (!attribute.isEmpty()) {
            notes.add(
                    areUsable()
                            ? "Named the nodes by their attribute " + Words.quoted(attribute) + "."
                            : "Named the nodes by their ids, since " + flaw + ".");
        }
    }

    /** Ids can stand in for flawed names only if they mean the same in every graph. */
    public static void requireAlignable(List<RawMatrix> graphs) {
        graphs.stream()
                .filter(graph -> !graph.nodeNames.areUsable())
                .findFirst()
                .ifPresent(flawed -> {
                    for (RawMatrix other : graphs) {
                        if (!other.nodeNames.byId.isEmpty() && !other.nodeNames.byId.equals(flawed.nodeNames.byId)) {
                            throw flawed.problem("Its nodes cannot be aligned by name, since " + flawed.nodeNames.flaw
                                            + "; nor by id, since " + other.name + " gives the ids other names.")
                                    .withRemedies(new Remedy.Action("give every node a name of its own"));
                        }
                    }
                });
    }
}
