package org.baryboot.formats.graph;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.baryboot.api.Remedy;
import org.baryboot.api.internal.text.Words;
import org.baryboot.formats.common.Settings;
import org.baryboot.formats.matrix.RawMatrix;
import org.baryboot.formats.matrix.Reading;
import org.baryboot.formats.remedy.ReadSetting;
import org.baryboot.formats.text.Line;
import org.baryboot.formats.text.Numbers;
import org.baryboot.formats.text.TextFile;
import org.jspecify.annotations.Nullable;

/** Reads lines of two nodes and a weight, or of two nodes and NetworkX's dictionary of attributes. */
public final class EdgeList {
    private static final Pattern ATTRIBUTE =
            Pattern.compile("['\"]([^'\"]+)['\"]\\s*:\\s*(?:np\\.\\w+\\()?([^,)}\\s]+)");

    private EdgeList() {}

    public static RawMatrix read(TextFile file, String name, Reading reading) throws IOException {
        EdgeColumns columns = EdgeColumns.of(file, reading.settings());
        boolean attributes = file.head.get(0).cell(2).startsWith("{");
        String key = attributes ? weightKey(file, reading.settings()) : null;
        boolean weighted = attributes ? key != null : columns.weight() >= 0;
        Numbers numbers = attributes ? new Numbers('.', true) : file.numbers();
        Edges edges = new Edges(numbers);
        file.forEach(columns.header() ? 1 : 0, line -> {
            if (!attributes && (line.size() < columns.width() || line.used() > columns.width())) {
                throw line.problem("has " + Words.count(line.size(), "cell") + ", where the other edges have "
                        + columns.width() + ". The file may be cut off; quote names that contain the delimiter.");
            }
            if (attributes && !line.cell(line.size() - 1).endsWith("}")) {
                throw line.problem("does not end with the attributes of its edge; the file may be cut off.");
            }
            String source = line.cell(columns.source());
            String target = line.cell(columns.target());
            if (source.isEmpty() || target.isEmpty()) {
                throw line.problem("lacks a node; every edge needs two.");
            }
            if (key != null
                    && !reading.settings().get(ReadSetting.DROP_MISSING)
                    && !attributes(line).containsKey(key)) {
                throw line.problem("has no " + Words.quoted(key) + ", which other edges have.")
                        .withRemedies(
                                new Remedy.Action("give every edge one"),
                                ReadSetting.EDGE_WEIGHT.to("to make all weights 1", "none"));
            }
            String cell =
                    key != null ? attributes(line).getOrDefault(key, "") : weighted ? line.cell(columns.weight()) : "1";
            edges.add(edges.node(source), edges.node(target), true, cell, line.number);
        });
        numbers.noteGrouping(reading.notes());
        if (!weighted) {
            reading.notes().add("Gave every edge the weight 1.");
        } else if (key != null || (columns.header() && columns.width() > 3)) {
            String chosen =
                    key != null ? key : file.head.get(0).cell(columns.weight() - (file.hasShortHeader() ? 1 : 0));
            reading.notes().add("Took the edge weights from " + Words.quoted(chosen) + ".");
        }
        return edges.toMatrix(name, false, reading);
    }

    private static @Nullable String weightKey(TextFile file, Settings settings) throws IOException {
        Set<String> keys = new LinkedHashSet<>();
        file.forEach(0, line -> keys.addAll(attributes(line).keySet()));
        return Edges.chooseWeight(List.copyOf(keys), settings, "attribute");
    }

    private static Map<String, String> attributes(Line line) {
        Map<String, String> attributes = new LinkedHashMap<>();
        Matcher pairs = ATTRIBUTE.matcher(String.join(",", line.cells(2, line.size())));
        while (pairs.find()) {
            attributes.put(pairs.group(1), pairs.group(2));
        }
        return attributes;
    }
}
