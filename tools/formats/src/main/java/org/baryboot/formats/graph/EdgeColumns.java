package org.baryboot.formats.graph;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.baryboot.api.InvalidInputException;
import org.baryboot.formats.ReadOptions.Header;
import org.baryboot.formats.common.Settings;
import org.baryboot.formats.remedy.ReadSetting;
import org.baryboot.formats.text.Line;
import org.baryboot.formats.text.Numbers;
import org.baryboot.formats.text.TextFile;

/**
 * The columns of an edge list.
 *
 * @param weight -1 if every edge has weight 1
 */
public record EdgeColumns(boolean header, int source, int target, int weight, int width) {
    private static final Pattern SOURCE =
            Pattern.compile("(?i)source|src|from|i|u|row|(node|roi|region|vertex)[ _.]?(1|a|i)");
    private static final Pattern TARGET =
            Pattern.compile("(?i)target|dst|dest|to|j|v|col|column|(node|roi|region|vertex)[ _.]?(2|b|j)");

    /** Returns whether the header names sources and targets, or the lines end in NetworkX's attributes. */
    public static boolean areAnnounced(TextFile file) {
        Line first = header(file);
        int source = find(first, SOURCE);
        // A matrix may call its nodes node1, node2, node3, or u, v, w.
        boolean unmistakable = source >= 0 && first.cell(source).matches("(?i)source|src|from");
        return first.cell(2).startsWith("{") || (unmistakable && find(first, TARGET) >= 0);
    }

    /** Returns whether the rows are two node numbers or two names, and at most one more cell. */
    public static boolean arePlausible(TextFile file) {
        int first = hasRowNames(file) ? 1 : 0;
        if (file.width - first != 2 && file.width - first != 3) {
            return false;
        }
        List<Line> rows = file.head.subList(
                (file.head.size() > 1 && file.head.get(0).hasText()) || first > 0 ? 1 : 0, file.head.size());
        return rows.stream().allMatch(row -> isNode(row.cell(first)) && isNode(row.cell(first + 1)))
                && rows.stream().anyMatch(row -> !row.cell(first).equals(row.cell(first + 1)));
    }

    private static boolean isNode(String cell) {
        return !cell.isEmpty() && (!Numbers.isNumber(cell) || Edges.nodeNumber(cell) >= 0);
    }

    private static boolean hasRowNames(TextFile file) {
        Line first = file.head.get(0);
        return file.width > 2
                && (first.cell(0).isEmpty() || (file.width > 3 && file.hasShortHeader() && !first.hasNumber()));
    }

    private static Line header(TextFile file) {
        Line first = file.head.get(0);
        return hasRowNames(file) && file.hasShortHeader() ? first.withCorner() : first;
    }

    static EdgeColumns of(TextFile file, Settings settings) {
        Line top = header(file);
        int first = hasRowNames(file) ? 1 : 0;
        int source = find(top, SOURCE);
        int target = find(top, TARGET);
        boolean named = source >= 0 && target >= 0 && !namesNodesBelow(file, top.cell(source), top.cell(target));
        boolean attributes = top.cell(2).startsWith("{");
        boolean header = settings.has(ReadSetting.HEADER)
                ? settings.is(ReadSetting.HEADER, Header.YES)
                : named
                        || first > 0
                        || (!attributes
                                && top.hasText()
                                && !top.hasNumber()
                                && file.second().hasNumber());
        if (!named || !header) {
            source = first;
            target = first + 1;
        }
        if (file.width < first + 2) {
            throw new InvalidInputException("An edge list needs two nodes on each line.")
                    .withRemedies(ReadSetting.DELIMITER.to("if it has them", "NAME"));
        }
        if (attributes) {
            return new EdgeColumns(false, 0, 1, 2, 3);
        }
        List<String> names = header
                ? top.labels(0, file.width)
                : IntStream.rangeClosed(1, file.width)
                        .mapToObj(Integer::toString)
                        .toList();
        List<String> others = new ArrayList<>(names.subList(first, file.width));
        others.removeAll(List.of(names.get(source), names.get(target)));
        String weight = Edges.chooseWeight(others, settings, "column");
        return new EdgeColumns(header, source, target, weight == null ? -1 : names.indexOf(weight), file.width);
    }

    private static boolean namesNodesBelow(TextFile file, String source, String target) {
        return file.head.get(0).hasNumber()
                || file.head.stream()
                        .skip(1)
                        .flatMap(line -> line.cells(0, line.size()).stream())
                        .anyMatch(cell -> cell.equals(source) || cell.equals(target));
    }

    private static int find(Line line, Pattern name) {
        return IntStream.range(0, line.size())
                .filter(k -> name.matcher(line.cell(k)).matches())
                .findFirst()
                .orElse(-1);
    }
}
