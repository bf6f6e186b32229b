package org.baryboot.formats.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.Remedy;
import org.baryboot.api.internal.text.Words;
import org.baryboot.estimation.Covariates;
import org.baryboot.estimation.classical.Table;
import org.baryboot.formats.common.Notes;
import org.baryboot.formats.common.Roster;
import org.baryboot.formats.common.Settings;
import org.baryboot.formats.remedy.ReadSetting;
import org.baryboot.formats.text.Line;
import org.baryboot.formats.text.Numbers;

/** Turns the lines that were matched to observations into a table of their covariates. */
public final class CovariateRows {
    private static final Pattern NAME_OF_LABELS = Pattern.compile(
            "(?i)(.*[^a-z])?(site|scanner|cent(re|er)|group|cohort|batch|id|code|race|ethnicity|diagnosis|dx|subject|family)([^a-z].*)?");
    private static final int NAMED_WHEN_DROPPED = 20;

    /** Whole numbers from 0 or 1 up look like codes if this share of them occurs. */
    private static final double DENSE = 0.8;

    private final TableHeader header;
    private final List<String> used;
    private final int[] indices;
    private final Settings settings;
    private final Notes notes;

    public CovariateRows(Line top, List<String> terms, Settings settings, Notes notes) {
        this.settings = settings;
        this.notes = notes;
        header = new TableHeader(true, false, top.labels(0, top.used()));
        used = terms.stream()
                .flatMap(term -> Covariates.columnsOf(term, header.names()).stream())
                .distinct()
                .toList();
        indices = header.indicesOf(used);
        header.indicesOf(settings.textColumns);
    }

    public List<String> header() {
        return header.names();
    }

    public List<Integer> indices() {
        return Arrays.stream(indices).boxed().toList();
    }

    /** Takes one line for each kept observation. */
    public TableRead read(List<Line> lines, Numbers numbers, Roster roster) {
        lines.forEach(header::requireWidth);
        List<Column> columns = IntStream.range(0, indices.length)
                .mapToObj(j -> new Column(
                        used.get(j), indices[j], lines, settings.textColumns.contains(used.get(j)), lines.size()))
                .toList();
        List<Integer> kept = new ArrayList<>();
        List<String> dropped = new ArrayList<>();
        for (int k = 0; k < lines.size(); k++) {
            int position = roster.kept[k];
            put(columns, kept.size(), lines.get(k), numbers, roster.name(position))
                    .ifPresentOrElse(
                            missing -> dropped.add(roster.name(position) + " (" + missing + ")"),
                            () -> kept.add(position));
        }
        if (kept.isEmpty()) {
            throw new InvalidInputException(
                    "Every observation lacks a covariate, so dropping those leaves none; name fewer.");
        }
        if (!dropped.isEmpty()) {
            notes.add("Dropped " + dropped.size() + " of " + lines.size()
                    + " observations for missing covariates, as asked: " + Words.some(dropped, NAMED_WHEN_DROPPED)
                    + ".");
        }
        numbers.noteGrouping(notes);
        Table table = Column.toTable(columns, kept.size(), notes);
        for (String column : used) {
            if (table.isNumeric(column)) {
                warnOfCodes(column, table.numbers(column));
            }
        }
        return new TableRead(
                table, roster.keeping(kept.stream().mapToInt(Integer::intValue).toArray()));
    }

    /** Stores one row, and returns a column in which it has no value, if it may be dropped for that. */
    private Optional<String> put(List<Column> columns, int row, Line line, Numbers numbers, String observation) {
        for (Column column : columns) {
            try {
                if (column.put(row, line, numbers)) {
                    continue;
                }
                if (settings.dropMissing) {
                    return Optional.of(column.name);
                }
                throw new InvalidInputException("The value is missing.")
                        .withRemedies(
                                new Remedy.Action("fill it in"),
                                ReadSetting.DROP_MISSING.to("to leave out such observations"));
            } catch (InvalidInputException complaint) {
                String id = line.cell(0);
                boolean addsName =
                        indices().stream().noneMatch(index -> index == 0) && !id.isEmpty() && !observation.contains(id);
                throw complaint.at("Line " + line.number + " (" + (addsName ? Words.quoted(id) + ", which is " : "")
                        + observation + "), column " + Words.quoted(column.name));
            }
        }
        return Optional.empty();
    }

    private void warnOfCodes(String column, double[] values) {
        double[] codes = Arrays.stream(values).distinct().sorted().toArray();
        if (codes.length < 3 || Arrays.stream(codes).anyMatch(code -> code != Math.rint(code))) {
            return;
        }
        double last = codes[codes.length - 1];
        boolean counted = (codes[0] == 0 || codes[0] == 1)
                && codes.length >= DENSE * (last - codes[0] + 1)
                && 2 * codes.length <= values.length;
        if (counted || NAME_OF_LABELS.matcher(column).matches()) {
            notes.warn(
                    "The column " + Words.quoted(column) + " has only " + codes.length + " whole numbers, from "
                            + Words.exact(codes[0]) + " to " + Words.exact(last)
                            + ", and was taken as a quantity with one slope.",
                    ReadSetting.TEXT_COLUMNS.to("if they are labels", column));
        }
    }
}
