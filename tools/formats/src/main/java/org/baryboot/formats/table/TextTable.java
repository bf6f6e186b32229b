package org.baryboot.formats.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.Remedy;
import org.baryboot.api.internal.memory.Heap;
import org.baryboot.api.internal.text.Words;
import org.baryboot.formats.common.LabelText;
import org.baryboot.formats.common.Notes;
import org.baryboot.formats.common.Roster;
import org.baryboot.formats.common.Settings;
import org.baryboot.formats.common.SizeLimits;
import org.baryboot.formats.remedy.ReadSetting;
import org.baryboot.formats.text.Line;
import org.baryboot.formats.text.Numbers;
import org.baryboot.formats.text.TextFile;
import org.jspecify.annotations.Nullable;

/**
 * Reads the columns in use of a delimited table, in one pass and without keeping its text.
 *
 * <p>TRUE and FALSE are 1 and 0. Currency signs and percentages are refused, and so is a last row called Total.
 */
final class TextTable {
    private final Settings settings;
    private final TableHeader header;
    private final Numbers numbers;
    private final List<Column> columns;
    private final int[] indices;
    private final int[] unnamed;
    private final Map<String, Integer> conditionColumns = new HashMap<>();
    private final CompleteRows complete;
    private final List<String> rowNames = new ArrayList<>();

    private @Nullable Line last;
    private int firstRowNumber;

    private TextTable(TextFile file, List<String> wanted, Settings settings, Notes notes) throws IOException {
        this.settings = settings;
        this.complete = new CompleteRows(settings);
        TableHeader names = TableHeader.of(file, settings, notes);
        this.header = names;
        this.numbers = file.numbers();
        names.indicesOf(settings.get(ReadSetting.TEXT_COLUMNS));
        List<String> inUse = names.inUse(wanted);
        long capacity = file.roughRows();
        Heap.require(
                16.0 * (double) capacity * inUse.size(),
                "A table of up to " + capacity + " rows and " + Words.count(inUse.size(), "column"));
        SizeLimits.entries(new int[] {(int) Math.min(capacity, Integer.MAX_VALUE)}, false);
        List<Line> firstRows = file.head.subList(names.present() ? 1 : 0, file.head.size());
        int[] found = names.indicesOf(inUse);
        MissingCodes codes = complete.codes;
        this.indices = found;
        this.columns = IntStream.range(0, found.length)
                .mapToObj(k -> new Column(
                        inUse.get(k),
                        firstRows.stream().map(row -> row.cell(found[k])).toList(),
                        settings.get(ReadSetting.TEXT_COLUMNS).contains(inUse.get(k)),
                        (int) capacity,
                        codes))
                .toList();
        for (Condition condition : complete.conditions) {
            conditionColumns.put(condition.column(), names.indicesOf(List.of(condition.column()))[0]);
        }
        this.unnamed = IntStream.range(1, wanted.isEmpty() ? names.names().size() : 0)
                .filter(k -> names.names().get(k).isEmpty())
                .toArray();
    }

    static TableRead read(TextFile file, List<String> wanted, Settings settings, Notes notes) throws IOException {
        TextTable reader = new TextTable(file, wanted, settings, notes);
        file.forEach(reader.header.present() ? 1 : 0, reader::add);
        return reader.finish(notes);
    }

    private void add(Line line) {
        header.requireWidth(line);
        for (int index : unnamed) {
            if (!line.cell(index).isEmpty()) {
                throw line.problem("has a value in column " + (index + 1) + ", which has no name.")
                        .withRemedies(
                                new Remedy.Action("name it"), ReadSetting.COLUMNS.to("to pick the others", "A,B"));
            }
        }
        if (header.rowNames()) {
            addRowName(line.cell(0));
        }
        if (!complete.admits(
                name -> line.cell(conditionColumns.getOrDefault(name, 0)), name -> place(line, name), numbers)) {
            return;
        }
        int missing = -1;
        for (int k = 0; k < indices.length; k++) {
            try {
                missing = columns.get(k).put(complete.kept(), line.cell(indices[k]), numbers) || missing >= 0
                        ? missing
                        : k;
            } catch (InvalidInputException complaint) {
                throw complaint.at(place(line, columns.get(k).name));
            }
        }
        if (missing < 0) {
            complete.keep();
        } else {
            Column column = columns.get(missing);
            complete.drop(column.name, line.cell(indices[missing]), column.numeric, place(line, column.name));
        }
        last = line;
    }

    private String place(Line line, String column) {
        return "Row " + (complete.read() + 1) + " (line " + line.number + "), column " + Words.quoted(column);
    }

    /** Names that only count the rows are not stored: a million rows need no million names. */
    private void addRowName(String name) {
        int read = complete.read();
        if (read == 0) {
            firstRowNumber = name.equals("0") ? 0 : 1;
        }
        if (!rowNames.isEmpty() || !name.equals(Integer.toString(firstRowNumber + read))) {
            IntStream.range(rowNames.size(), read).forEach(row -> rowNames.add(Integer.toString(firstRowNumber + row)));
            rowNames.add(LabelText.of(name));
        }
    }

    private TableRead finish(Notes notes) {
        Roster roster = complete.finish(List.copyOf(rowNames), notes);
        if (last != null
                && LabelText.isTotal(last.cell(0))
                && !settings.get(ReadSetting.TEXT_COLUMNS)
                        .contains(header.names().get(0))) {
            throw last.problem("looks like a summary (" + Words.quoted(last.cell(0)) + "), not an observation.")
                    .withRemedies(
                            new Remedy.Action("remove it"),
                            ReadSetting.TEXT_COLUMNS.to(
                                    "if it is data", header.names().get(0)));
        }
        numbers.noteGrouping(notes);
        return new TableRead(Column.toTable(columns, complete.kept(), notes), roster);
    }
}
