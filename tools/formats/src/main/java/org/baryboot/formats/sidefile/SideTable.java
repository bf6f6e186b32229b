package org.baryboot.formats.sidefile;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.Remedy;
import org.baryboot.api.internal.text.Words;
import org.baryboot.formats.common.LabelText;
import org.baryboot.formats.common.Notes;
import org.baryboot.formats.common.Roster;
import org.baryboot.formats.common.Settings;
import org.baryboot.formats.remedy.ReadSetting;
import org.baryboot.formats.table.TableHeader;
import org.baryboot.formats.text.Line;
import org.baryboot.formats.text.Numbers;
import org.baryboot.formats.text.Separator;
import org.baryboot.formats.text.TextFile;
import org.jspecify.annotations.Nullable;

/** A text file with one value for each observation: a bare list in input order, or a table with a column of ids. */
final class SideTable {
    private static final Pattern USUAL_HEADER =
            Pattern.compile("(?i)(group|label|cluster|strat(um|a)|weight|subject|class|condition)s?|[xw]|V1");

    private static final Pattern NAME_OF_IDS = Pattern.compile("(?i)(.*[_ .-])?id|subject|participant|file(_?name)?");

    private final TextFile file;
    private final Roster roster;
    private final Notes notes;
    private final List<Line> lines = new ArrayList<>();
    private final boolean dependenceWarnings;

    /** The cell of one observation. */
    record Cell(String text, long line) {}

    SideTable(TextFile file, Roster roster, Settings settings, Notes notes) throws IOException {
        this.dependenceWarnings = settings.dependenceWarnings;
        this.file = file;
        this.roster = roster;
        this.notes = notes;
        file.forEach(0, lines::add);
    }

    /** Returns the cell of each kept observation, from the named column or the only one that can be meant. */
    List<Cell> cells(@Nullable String column, boolean weights) {
        Line top = top();
        if (file.width == 1) {
            return inOrder(line -> line.cell(0), column);
        }
        if (lines.size() == 1 && column == null) {
            return checkedOrder(Arrays.stream(roster.positionsAmong(top.used(), "values"))
                    .mapToObj(k -> new Cell(top.cell(k), top.number))
                    .toList());
        }
        List<String> names = top.labels(0, file.width);
        if (column != null && !names.contains(column)) {
            throw TableHeader.noColumn(column, names);
        }
        IdColumn ids = IdColumn.find(lines, IntStream.range(0, file.width).toArray(), roster);
        if (ids == null && column == null && !weights && isPhrases()) {
            return inOrder(Line::text, null);
        }
        int chosen =
                column != null ? names.indexOf(column) : onlyColumn(names, ids == null ? -1 : ids.index(), weights);
        for (Line line : lines.subList(1, lines.size())) {
            if (line.used() > top.size()) {
                throw line.problem("has more cells than the first; quote the cells that contain the delimiter.");
            }
        }
        if (ids == null) {
            requireNoIds(names, List.of(chosen));
            notes.add("Took the rows in the order of the input.");
            return inOrder(
                    line -> line.cell(chosen),
                    lines.size() > roster.count || column != null ? names.get(chosen) : null,
                    top);
        }
        return byIds(ids, names).stream()
                .map(line -> new Cell(line.cell(chosen), line.number))
                .toList();
    }

    /** Returns the first line, as wide as the rows. */
    Line top() {
        return file.hasShortHeader() && !lines.get(0).hasNumber() && lines.size() > 1 && !isPhrases()
                ? lines.get(0).withCorner()
                : lines.get(0);
    }

    /** Returns the line of each kept observation in a table with a header, of which these columns will be read. */
    List<Line> rows(List<String> names, List<Integer> chosen) {
        // A covariate such as a rank may well have the numbers that are in the names.
        int[] candidates = IntStream.range(0, names.size())
                .filter(k -> !chosen.contains(k)
                        || NAME_OF_IDS.matcher(names.get(k)).matches()
                        || Numbers.isText(file.second().cell(k)))
                .toArray();
        IdColumn ids = IdColumn.find(lines, candidates, roster);
        if (ids != null && !ids.rows().contains(0)) {
            return byIds(ids, names);
        }
        requireNoIds(names, chosen);
        List<Line> rows = Arrays.stream(roster.positionsAmong(lines.size() - 1, "rows below the header"))
                .mapToObj(k -> lines.get(1 + k))
                .toList();
        notes.add("Took the rows in the order of the input.");
        checkedOrder(rows.stream()
                .map(line -> new Cell(line.cell(chosen.get(0)), line.number))
                .toList());
        return rows;
    }

    private List<Line> byIds(IdColumn ids, List<String> names) {
        notes.add("Matched the observations by "
                + (names.get(ids.index()).isEmpty() || ids.rows().contains(0)
                        ? "column " + (ids.index() + 1)
                        : "the column " + Words.quoted(names.get(ids.index())))
                + ".");
        if (dependenceWarnings) {
            warnOfSharedRows(ids);
        }
        return ids.rows().stream().map(lines::get).toList();
    }

    private void warnOfSharedRows(IdColumn ids) {
        Map<Integer, List<String>> namesByRow = new LinkedHashMap<>();
        for (int k = 0; k < roster.kept.length; k++) {
            namesByRow
                    .computeIfAbsent(ids.rows().get(k), row -> new ArrayList<>())
                    .add(roster.name(roster.kept[k]));
        }
        namesByRow.entrySet().stream()
                .filter(row -> row.getValue().size() > 1)
                .findFirst()
                .ifPresent(row -> notes.warn(
                        "The " + roster.kept.length + " observations share " + Words.count(namesByRow.size(), "row")
                                + ": " + Words.quoted(lines.get(row.getKey()).cell(ids.index())) + " matches "
                                + Words.some(row.getValue())
                                + ". They are counted as independent, which overstates the evidence if they are one subject's.",
                        ReadSetting.CLUSTERS.to("to name each observation's subject", "FILE")));
    }

    /** Whether the spaces are inside labels such as "wild type", which recur, and not between columns. */
    private boolean isPhrases() {
        return file.separator == Separator.SPACE
                && lines.stream().map(Line::text).distinct().count() < lines.size();
    }

    private int onlyColumn(List<String> names, int idColumn, boolean weights) {
        int[] others = IntStream.range(0, names.size())
                .filter(k -> k != idColumn && !names.get(k).isEmpty())
                .toArray();
        if (weights && others.length > 1) {
            others = Arrays.stream(others)
                    .filter(k -> names.get(k).matches("(?i)weights?|w"))
                    .toArray();
        }
        if (others.length == 1) {
            return others[0];
        }
        String unmatched = idColumn >= 0 || roster.origins.isEmpty()
                ? ""
                : " No column has the ids in names such as " + roster.name(0) + ".";
        if (weights) {
            throw new InvalidInputException(
                    "Several columns could hold the weights; call the right one \"weight\", or give one number on each line."
                            + unmatched);
        }
        throw new InvalidInputException("Several columns could hold the labels: "
                        + Words.some(Arrays.stream(others).mapToObj(names::get).toList()) + "." + unmatched)
                .withRemedies(
                        ReadSetting.LABEL_COLUMN.to("to name one", "NAME"),
                        new Remedy.Action("write one label on each line"));
    }

    /** A table that has ids for files must match them: its order may be any. */
    private void requireNoIds(List<String> names, List<Integer> chosen) {
        for (int k = 0; k < names.size(); k++) {
            if (!chosen.contains(k)
                    && !roster.origins.isEmpty()
                    && NAME_OF_IDS.matcher(names.get(k)).matches()) {
                throw new InvalidInputException("The ids in the column " + Words.quoted(names.get(k)) + ", such as "
                        + Words.quoted(file.second().cell(k)) + ", are not found in names such as " + roster.name(0)
                        + ". Correct them, or remove that column to take the rows in order.");
            }
        }
    }

    private List<Cell> inOrder(Function<Line, String> value, @Nullable String column) {
        return inOrder(value, column, lines.get(0));
    }

    private List<Cell> inOrder(Function<Line, String> value, @Nullable String column, Line top) {
        String first = LabelText.of(value.apply(top));
        boolean unique = lines.stream().skip(1).map(value).noneMatch(first::equals);
        boolean named =
                first.equals(column) || (unique && USUAL_HEADER.matcher(first).matches() && first.length() > 1);
        // Only pandas' 0 is a number that can be a header; any other surplus line is a miscount.
        boolean surplus = lines.size() == roster.count + 1
                && (Numbers.isNumber(first) ? top.cell(0).isEmpty() : unique);
        int skip = named || surplus ? 1 : 0;
        if (skip == 1) {
            notes.add("Took " + Words.quoted(first) + " in the first line as a header.");
        }
        return checkedOrder(Arrays.stream(roster.positionsAmong(lines.size() - skip, "values"))
                .mapToObj(k -> lines.get(skip + k))
                .map(line -> new Cell(value.apply(line), line.number))
                .toList());
    }

    private List<Cell> checkedOrder(List<Cell> cells) {
        ListOrder.check(() -> cells.stream().map(Cell::text).toList(), roster, notes);
        return cells;
    }
}
