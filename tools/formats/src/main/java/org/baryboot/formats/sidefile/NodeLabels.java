package org.baryboot.formats.sidefile;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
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
import org.baryboot.formats.join.Grid;
import org.baryboot.formats.join.NodeIds;
import org.baryboot.formats.table.TableHeader;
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

    /** Returns the first column that names every row differently; those whose headers say so come first. */
    static Optional<Integer> distinctNames(Grid table) {
        return Stream.concat(
                        calledNames(table.names()).stream(), table.indices().boxed())
                .filter(column -> {
                    List<String> cells = table.column(column);
                    return cells.stream().anyMatch(Numbers::isText)
                            && !cells.contains("")
                            && Set.copyOf(cells).size() == cells.size();
                })
                .findFirst();
    }

    private static List<Integer> calledNames(List<String> header) {
        return NAME_COLUMNS.stream()
                .flatMap(pattern -> IntStream.range(0, header.size())
                        .boxed()
                        .filter(j -> pattern.matcher(header.get(j)).matches()))
                .toList();
    }

    private static boolean isHeader(Line line) {
        return !line.hasNumber()
                && NAME_COLUMNS.stream()
                        .anyMatch(name -> line.cells(0, line.used()).stream().anyMatch(name.asMatchPredicate()));
    }

    private static List<String> fromText(TextFile file, int size, List<String> present, Notes notes)
            throws IOException {
        List<Line> lines = new ArrayList<>();
        file.forEach(0, lines::add);
        // A row of titles may span the columns above their names.
        if (file.width > 1
                && lines.size() > 2
                && !isHeader(lines.get(0))
                && !lines.get(0).hasNumber()
                && isHeader(lines.get(1))) {
            notes.add("Skipped the line above the header, "
                    + Words.quoted(lines.remove(0).text()) + ".");
        }
        List<String> top = (file.hasShortHeader() && file.separator != Separator.SPACE
                        ? lines.get(0).withCorner()
                        : lines.get(0))
                .labels(0, file.width);
        if (lines.size() == 1) {
            return top;
        }
        List<Integer> named = calledNames(top);
        boolean headed = !named.isEmpty()
                || (!lines.get(0).hasNumber() && Numbers.isNumber(lines.get(1).cell(0)) && file.width > 1);
        List<Line> rows = lines.subList(headed ? 1 : 0, lines.size());
        // A name may have spaces.
        if (file.separator == Separator.SPACE
                && !Numbers.isNumber(file.second().cell(0))
                && (named.isEmpty() || lines.get(0).used() == 1)) {
            return rows.stream()
                    .map(row -> LabelText.of(
                            file.width == 1 ? row.cell(0) : row.text().strip()))
                    .toList();
        }
        Grid table = new Grid(headed ? top : TableHeader.numbered(file.width), rows);
        int names = Stream.concat(named.stream(), table.indices().boxed())
                .filter(column -> !table.column(column).stream().allMatch(Numbers::isNumber) || file.width == 1)
                .findFirst()
                .orElseThrow(() -> new InvalidInputException("No column holds names; call one of them name."));
        // A bare list renames the nodes in their order, also with names that some have now.
        return file.width == 1
                ? table.column(names)
                : NodeRows.read(table, names, "names", size, present, NodeIds.Numbering.CODES, notes);
    }
}
