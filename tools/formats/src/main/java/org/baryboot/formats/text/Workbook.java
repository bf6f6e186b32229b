package org.baryboot.formats.text;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.internal.text.Words;
import org.baryboot.formats.common.Disk;
import org.baryboot.formats.common.Notes;
import org.baryboot.formats.remedy.ReadSetting;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** One sheet of an .xlsx workbook as comma-separated text, so that it is read by the rules of any other table. */
final class Workbook {
    private static final int MOST_CHARACTERS = 1 << 28;

    private static final int MOST_ROWS = 1 << 20;

    private Workbook() {}

    /** Returns the sheet of this name, or else the first that is visible. */
    static byte[] asCsv(Path path, @Nullable String wanted, Notes notes) {
        try (ReadableWorkbook book = new ReadableWorkbook(path.toFile(), new ReadingOptions(true, false))) {
            List<Sheet> sheets = book.getSheets().toList();
            List<String> names = sheets.stream().map(Sheet::getName).toList();
            Sheet sheet = sheets.stream()
                    .filter(one -> wanted == null
                            ? one.getVisibility() == SheetVisibility.VISIBLE
                            : one.getName().equals(wanted))
                    .findFirst()
                    .orElseThrow(() -> new InvalidInputException(
                                    "The workbook has no such sheet, only " + Words.some(names) + ".")
                            .withRemedies(ReadSetting.VARIABLE.to("to pick one of those", "NAME")));
            if (sheets.size() > 1) {
                notes.add("Read the sheet " + Words.quoted(sheet.getName()) + " of " + Words.some(names) + ".");
            }
            try (Stream<Row> rows = sheet.openStream()) {
                return asCsv(rows.iterator()).getBytes(StandardCharsets.UTF_8);
            }
        } catch (InvalidInputException complaint) {
            throw complaint;
        } catch (IOException | RuntimeException failure) {
            throw Disk.damaged("workbook", failure);
        }
    }

    /** A sheet leaves out empty rows, and the empty cells that end a row. Both are put back, as Excel's own export does. */
    private static String asCsv(Iterator<Row> rows) {
        record Filled(String text, int cells) {}
        List<Filled> lines = new ArrayList<>();
        long characters = 0;
        int width = 1;
        while (rows.hasNext()) {
            Row row = rows.next();
            Filled line =
                    new Filled(row.stream().map(Workbook::cell).collect(Collectors.joining(",")), row.getCellCount());
            characters += line.text.length();
            width = Math.max(width, line.cells);
            if (row.getRowNum() > MOST_ROWS || characters + (long) width * row.getRowNum() > MOST_CHARACTERS) {
                throw new InvalidInputException("The sheet is beyond the limit of " + Words.bytes(MOST_CHARACTERS)
                        + " of text, or Excel's of rows; save it as CSV.");
            }
            lines.addAll(Collections.nCopies(Math.max(0, row.getRowNum() - 1 - lines.size()), new Filled("", 0)));
            lines.add(line);
        }
        int widest = width;
        return lines.stream()
                .map(line -> line.text + ",".repeat(line.cells == 0 ? 0 : widest - line.cells) + "\n")
                .collect(Collectors.joining());
    }

    private static String cell(@Nullable Cell cell) {
        if (cell == null) {
            return "";
        }
        if (isDate(cell)) {
            return cell.asDate().toString().replaceFirst("T00:00$", "");
        }
        String text = cell.getValue() instanceof Boolean truth
                ? truth.toString().toUpperCase(Locale.ROOT)
                : Objects.toString(cell.getValue(), Objects.toString(cell.getRawValue(), ""));
        return text.matches("[^\",\\r\\n]*") ? text : '"' + text.replace("\"", "\"\"") + '"';
    }

    /** A date is stored as a number of days, which must not pass for a measurement. */
    private static boolean isDate(Cell cell) {
        int id = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
        String format = Objects.toString(cell.getDataFormatString(), "").replaceAll("\"[^\"]*\"|\\[[^]]*]|\\\\.", "");
        return cell.getValue() instanceof Number
                && ((id >= 14 && id <= 22) || format.matches("(?i).*(yy|d.*m|m.*d).*"));
    }
}
