package org.baryboot.formats;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.baryboot.api.InvalidInputException;
import org.baryboot.estimation.classical.Table;
import org.jspecify.annotations.Nullable;

/** Reads the columns in use of a delimited table, in one pass and without keeping its text. */
final class TableReader {
    private static final Pattern SUMMARY = Pattern.compile("(?i)(grand )?total:?|sum:?");
    private static final int NAMED_ROWS = 20;

    private final Settings settings;
    private final TableHeader header;
    private final Numbers numbers;
    private final List<Column> columns;
    private final int[] unnamed;
    private final IntStream.Builder kept = IntStream.builder();
    private final List<String> rowNames = new ArrayList<>();
    private final List<String> dropped = new ArrayList<>();
    private @Nullable Line last;
    private int firstRowNumber;
    private int read;
    private int rows;

    private TableReader(TextFile file, List<String> wanted, Settings settings, Notes notes) throws IOException {
        this.settings = settings;
        TableHeader names = TableHeader.of(file, settings, notes);
        this.header = names;
        this.numbers = file.numbers();
        settings.textColumns.forEach(names::indexOf);
        List<String> inUse =
                wanted.isEmpty() ? names.columns() : wanted.stream().distinct().toList();
        long capacity = file.roughRows();
        Limits.requireHeap(
                16.0 * (double) capacity * inUse.size(),
                "A table of " + capacity + " rows and " + Words.count(inUse.size(), "column"));
        Limits.entries(new int[] {(int) Math.min(capacity, Integer.MAX_VALUE)}, false);
        List<Line> firstRows = file.head.subList(names.present() ? 1 : 0, file.head.size());
        this.columns = inUse.stream()
                .map(name -> new Column(
                        name, names.indexOf(name), firstRows, settings.textColumns.contains(name), (int) capacity))
                .toList();
        this.unnamed = IntStream.range(1, wanted.isEmpty() ? names.names().size() : 0)
                .filter(k -> names.names().get(k).isEmpty())
                .toArray();
    }

    static Input<Table> read(Path path, List<String> wanted, Settings settings) throws IOException {
        Map<String, String> sha256 = Map.of(path.toString(), Disk.sha256(path));
        if (FileType.of(path) != FileType.TEXT) {
            throw new InvalidInputException(
                    "This estimator needs a table in delimited text, such as CSV with a header.");
        }
        Notes ofFile = new Notes();
        TextFile file = new TextFile(path, settings, ofFile, true);
        TableReader reader = new TableReader(file, wanted, settings, ofFile);
        file.forEach(reader.header.present() ? 1 : 0, reader::add);
        Table table = reader.finish(ofFile);
        Notes notes = new Notes();
        notes.addAll(InputFile.nameOf(path), ofFile);
        List<String> names = List.copyOf(reader.rowNames);
        return new Input<>(
                () -> table,
                notes,
                sha256,
                new Roster(reader.read, reader.kept.build().toArray(), names, names));
    }

    private void add(Line line) {
        header.requireWidth(line);
        for (int index : unnamed) {
            if (!line.cell(index).isEmpty()) {
                throw line.problem("has a value in column " + (index + 1)
                        + ", which has no name; name it, or pick the others with --columns.");
            }
        }
        if (header.rowNames()) {
            addRowName(line.cell(0));
        }
        Column missing = null;
        for (Column column : columns) {
            try {
                missing = column.put(rows, line, numbers) || missing != null ? missing : column;
            } catch (InvalidInputException complaint) {
                throw complaint.at(place(line, column));
            }
        }
        if (missing == null) {
            kept.add(read);
            rows++;
        } else if (!settings.dropMissing) {
            throw new InvalidInputException(
                            "The value is missing. Fill it in, or give --drop-missing to leave out such rows.")
                    .at(place(line, missing));
        } else if (dropped.size() < NAMED_ROWS) {
            dropped.add("row " + (read + 1) + " (" + missing.name + ")");
        }
        last = line;
        read++;
    }

    private String place(Line line, Column column) {
        return "Row " + (read + 1) + " (line " + line.number + "), column " + Words.quoted(column.name);
    }

    /** Names that only count the rows are not stored: a million rows need no million names. */
    private void addRowName(String name) {
        if (read == 0) {
            firstRowNumber = name.equals("0") ? 0 : 1;
        }
        if (!rowNames.isEmpty() || !name.equals(Integer.toString(firstRowNumber + read))) {
            IntStream.range(rowNames.size(), read).forEach(row -> rowNames.add(Integer.toString(firstRowNumber + row)));
            rowNames.add(Labels.of(name));
        }
    }

    private Table finish(Notes notes) {
        if (rows == 0 || columns.isEmpty()) {
            throw new InvalidInputException(
                    read == rows
                            ? "The table has no data."
                            : "Every row has a missing value, so --drop-missing leaves none; use fewer columns.");
        }
        if (last != null
                && SUMMARY.matcher(last.cell(0)).matches()
                && !settings.textColumns.contains(header.names().get(0))) {
            throw last.problem("looks like a summary (" + Words.quoted(last.cell(0))
                    + "), not an observation. Remove it or, if it is data, name its first column in --text-columns.");
        }
        if (rows < read) {
            notes.add("Dropped " + (read - rows) + " of " + read + " rows for missing values (--drop-missing): "
                    + String.join(", ", dropped)
                    + (read - rows > dropped.size() ? " and " + (read - rows - dropped.size()) + " more." : "."));
        }
        numbers.noteGrouping(notes);
        Table table = Table.empty();
        for (Column column : columns) {
            table = column.numeric
                    ? table.withNumbers(column.name, column.takeNumbers(rows))
                    : table.withText(column.name, column.texts(rows));
        }
        return table;
    }
}
