package org.baryboot.formats.table;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.Remedy;
import org.baryboot.api.internal.text.Words;
import org.baryboot.formats.ReadOptions.Header;
import org.baryboot.formats.common.LabelText;
import org.baryboot.formats.common.Notes;
import org.baryboot.formats.common.Settings;
import org.baryboot.formats.remedy.ReadSetting;
import org.baryboot.formats.text.Line;
import org.baryboot.formats.text.Numbers;
import org.baryboot.formats.text.TextFile;

/**
 * The names of a table's columns.
 *
 * @param present whether the file has a header; without one, the columns are x1, x2 and so on
 * @param rowNames whether the first column names the rows, as in the default output of R and pandas
 * @param names one for each cell of a row, that of the row names included
 */
public record TableHeader(boolean present, boolean rowNames, List<String> names) {
    static TableHeader of(TextFile file, Settings settings, Notes notes) {
        if (!(settings.has(ReadSetting.HEADER) ? settings.is(ReadSetting.HEADER, Header.YES) : isPresent(file))) {
            file.requireCommaIsDelimiter(0);
            notes.add("The table has no header, so its columns are called x1, x2 and so on.");
            return new TableHeader(false, false, numbered(file.width));
        }
        Line line = file.head.get(0);
        if (line.size() == 1) {
            file.requireCommaIsDelimiter(1);
        }
        if (file.hasShortHeader()) {
            notes.add("The header is one name short, so the first column was taken as row names.");
            line = line.withCorner();
        }
        List<String> names = line.labels(0, line.used());
        return new TableHeader(
                true,
                names.size() > 1 && (names.get(0).isEmpty() || names.get(0).equals("Unnamed: 0")),
                names);
    }

    public static List<String> numbered(int count) {
        return IntStream.rangeClosed(1, count).mapToObj(k -> "x" + k).toList();
    }

    private static boolean isPresent(TextFile file) {
        Line first = file.head.get(0);
        if (!first.hasNumber()) {
            return first.hasText();
        }
        List<String> cells = first.cells(first.cell(0).isEmpty() ? 1 : 0, first.used());
        boolean counted = LabelText.count(cells, "", 0);
        if (counted && (first.cell(0).isEmpty() || file.hasShortHeader())) {
            return true;
        }
        if (IntStream.range(0, first.size())
                        .anyMatch(k -> Numbers.isText(first.cell(k))
                                && Numbers.isNumber(file.second().cell(k)))
                && cells.stream().allMatch(cell -> Numbers.isText(cell) || LabelText.isInteger(cell))) {
            return true;
        }
        // Years over columns, or pandas' 0, 1, 2, look like a row of data.
        if (cells.stream().allMatch(cell -> Numbers.isText(cell) || LabelText.isInteger(cell))
                && (first.hasText() || counted)) {
            throw first.problem("(" + Words.quoted(first.text()) + ") may be a header or a row of data.")
                    .withRemedies(ReadSetting.HEADER.to("", "yes", "no"));
        }
        return false;
    }

    /** Returns the names without that of the row names, and without the empty ones over spacer columns. */
    List<String> columns() {
        return names.stream()
                .skip(rowNames ? 1 : 0)
                .filter(name -> !name.isEmpty())
                .toList();
    }

    /** Returns the columns that were asked for, or all if none was. */
    List<String> inUse(List<String> wanted) {
        if (columns().isEmpty()) {
            throw new InvalidInputException("The table has no columns with names.");
        }
        return wanted.isEmpty() ? columns() : wanted.stream().distinct().toList();
    }

    /** Returns where each of these columns is among the cells of a row. */
    public int[] indicesOf(Collection<String> wanted) {
        Map<String, List<Integer>> places =
                IntStream.range(rowNames ? 1 : 0, names.size()).boxed().collect(Collectors.groupingBy(names::get));
        return wanted.stream()
                .mapToInt(column -> {
                    String name = LabelText.of(column);
                    List<Integer> found = places.get(name);
                    if (found == null || name.isEmpty()) {
                        throw noColumn(column, columns());
                    }
                    if (found.size() > 1) {
                        throw new InvalidInputException(
                                "Two columns are called " + Words.quoted(name) + "; rename one.");
                    }
                    return found.get(0);
                })
                .toArray();
    }

    public static InvalidInputException noColumn(String column, List<String> columns) {
        return new InvalidInputException("There is no column " + Words.quoted(column) + "; the columns are "
                + (columns.size() > 40 ? Words.some(columns) : String.join(", ", columns)) + ".");
    }

    void requireWidth(Line line) {
        requireWidth(line, line.used() > names.size());
    }

    public void requireAllCells(Line line) {
        requireWidth(line, false);
    }

    private void requireWidth(Line line, boolean surplus) {
        if (line.size() < names.size() || surplus) {
            throw line.problem("has " + Words.count(line.size(), "cell") + " for " + Words.count(names.size(), "column")
                            + ": "
                            + Words.quoted(line.text())
                            + ". The file may be cut off.")
                    .withRemedies(
                            new Remedy.Action("quote the cells that contain the delimiter"),
                            ReadSetting.DELIMITER.to("if it is whole", "NAME"));
        }
    }
}
