package org.baryboot.formats.text;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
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
            StringBuilder text = new StringBuilder();
            int lines = 0;
            try (Stream<Row> rows = sheet.openStream()) {
                for (Iterator<Row> each = rows.iterator(); each.hasNext(); lines++) {
                    Row row = each.next();
                    // Blank lines keep the sheet's row numbers for messages.
                    for (; lines < row.getRowNum() - 1 && text.length() <= MOST_CHARACTERS; lines++) {
                        text.append('\n');
                    }
                    text.append(row.stream().map(Workbook::cell).collect(Collectors.joining(",", "", "\n")));
                    if (text.length() > MOST_CHARACTERS) {
                        throw new InvalidInputException("The sheet is beyond the limit of "
                                + Words.bytes(MOST_CHARACTERS) + " of text; save it as CSV.");
                    }
                }
            }
            return text.toString().getBytes(StandardCharsets.UTF_8);
        } catch (InvalidInputException complaint) {
            throw complaint;
        } catch (IOException | RuntimeException failure) {
            throw Disk.damaged("workbook", failure);
        }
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
