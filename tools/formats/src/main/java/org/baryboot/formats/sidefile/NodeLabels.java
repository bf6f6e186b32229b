package org.baryboot.formats.sidefile;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.internal.text.Words;
import org.baryboot.formats.array.NpyText;
import org.baryboot.formats.common.FileType;
import org.baryboot.formats.common.LabelText;
import org.baryboot.formats.common.Notes;
import org.baryboot.formats.common.Settings;
import org.baryboot.formats.text.Line;
import org.baryboot.formats.text.Numbers;
import org.baryboot.formats.text.Separator;
import org.baryboot.formats.text.TextFile;

/** Reads names for the nodes: a list in their order, or a table with a column of names and perhaps one of their present labels. */
public final class NodeLabels {
    private static final List<Pattern> NAME_COLUMNS = Stream.of(
                    "(roi|region|node|parcel)?[ _.]?name",
                    "(roi|region|node|parcel)?[ _.]?label",
                    "roi|region|node|parcel|structure")
            .map(name -> Pattern.compile("(?i)(" + name + ")s?"))
            .toList();

    private NodeLabels() {}

    /** Returns a name for each node, given their present labels, if any. */
    public static List<String> read(Path path, int size, List<String> present, Settings settings, Notes notes)
            throws IOException {
        FileType type = FileType.of(path);
        List<String> names = type == FileType.TEXT
                ? fromText(new TextFile(path, settings.forSideFile(), notes, false), size, present, notes)
                : (type == FileType.NPY ? NpyText.read(path) : Optional.<List<String>>empty())
                        .orElseThrow(
                                () -> new InvalidInputException(
                                        "Names of nodes are read from text, a workbook or a .npy array of strings; save them as one of those."));
        if (names.size() != size) {
            throw new InvalidInputException(
                    "There are " + Words.count(names.size(), "name") + " for " + size
                            + " nodes. Give one for each in their order, without a background; or a table with their numbers too.");
        }
        if (names.contains("")) {
            throw new InvalidInputException("Node " + (names.indexOf("") + 1) + " has no name; fill it in.");
        }
        LabelText.requireDistinct(names, "name");
        return names;
    }

    private static List<String> fromText(TextFile file, int size, List<String> present, Notes notes)
            throws IOException {
        List<Line> lines = new ArrayList<>();
        file.forEach(0, lines::add);
        List<String> top = (file.hasShortHeader() && file.separator != Separator.SPACE
                        ? lines.get(0).withCorner()
                        : lines.get(0))
                .labels(0, file.width);
        if (lines.size() == 1) {
            return top;
        }
        List<Integer> named = NAME_COLUMNS.stream()
                .flatMap(pattern -> IntStream.range(0, top.size())
                        .boxed()
                        .filter(j -> pattern.matcher(top.get(j)).matches()))
                .toList();
        List<Line> rows = lines.subList(named.isEmpty() ? 0 : 1, lines.size());
        // A name may have spaces.
        if (file.separator == Separator.SPACE
                && !Numbers.isNumber(file.second().cell(0))
                && (named.isEmpty() || lines.get(0).used() == 1)) {
            return rows.stream()
                    .map(row -> LabelText.of(
                            file.width == 1 ? row.cell(0) : row.text().strip()))
                    .toList();
        }
        List<List<String>> columns = IntStream.range(0, file.width)
                .mapToObj(
                        j -> rows.stream().map(row -> LabelText.of(row.cell(j))).toList())
                .toList();
        List<String> names = Stream.concat(
                        named.stream(), IntStream.range(0, columns.size()).boxed())
                .map(columns::get)
                .filter(column -> !column.stream().allMatch(Numbers::isNumber) || columns.size() == 1)
                .findFirst()
                .orElseThrow(() -> new InvalidInputException("No column holds names; call one of them name."));
        List<List<String>> keys = present.isEmpty() && names.size() != size
                ? List.of(numbers(1, size))
                : present.isEmpty() ? List.of(numbers(0, size), numbers(1, size)) : List.of(present);
        for (List<String> key : keys) {
            for (List<String> column : columns) {
                if (key.stream().allMatch(node -> Collections.frequency(column, node) == 1)
                        && (!present.isEmpty() || names.size() <= size + 1)) {
                    return key.stream()
                            .map(node -> names.get(column.indexOf(node)))
                            .toList();
                }
            }
        }
        notes.add("Took the names in the order of the nodes.");
        return names;
    }

    private static List<String> numbers(int first, int count) {
        return IntStream.range(first, first + count).mapToObj(Integer::toString).toList();
    }
}
