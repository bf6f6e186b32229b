package org.baryboot.formats.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.Remedy;
import org.baryboot.api.internal.text.Words;
import org.baryboot.estimation.classical.Table;
import org.baryboot.formats.common.LabelText;
import org.baryboot.formats.common.Notes;
import org.baryboot.formats.remedy.ReadSetting;
import org.baryboot.formats.text.Numbers;

/** One column of a table while it is read: all numbers or all text, since a mistyped number must not become a factor. */
public final class Column {
    private static final Pattern DECORATED = Pattern.compile("[-+(]?\\p{Sc}? ?-?\\d[\\d., ]*[%\\p{Sc}]?\\)?");
    private static final Pattern DATE = Pattern.compile("\\d{1,4}\\.\\d{1,2}\\.\\d{2,4}");

    final String name;
    final boolean numeric;
    private final boolean declaredText;
    private final MissingCodes codes;
    private final Map<String, String> levels = new LinkedHashMap<>();
    private final List<String> texts = new ArrayList<>();
    private double[] values;

    public Column(String name, List<String> firstCells, boolean declaredText, int capacity, MissingCodes codes) {
        this.name = name;
        this.declaredText = declaredText;
        this.codes = codes;
        this.numeric = !declaredText && areNumbers(firstCells, codes);
        this.values = new double[numeric ? capacity : 0];
    }

    /** Returns whether these cells are meant as numbers, though some may be mistyped. */
    public static boolean areNumbers(List<String> cells, MissingCodes codes) {
        List<String> present =
                cells.stream().filter(cell -> !codes.isMissing(cell, true)).toList();
        return 2 * present.stream().filter(Column::isMeantAsNumber).count() >= present.size();
    }

    private static boolean isMeantAsNumber(String cell) {
        return Numbers.isNumber(cell)
                || (DECORATED.matcher(cell).matches() && !DATE.matcher(cell).matches());
    }

    /** Stores a cell as the given row, which may overwrite a dropped one. Returns false if it is missing. */
    public boolean put(int row, String cell, Numbers numbers) {
        if (!numeric) {
            texts.subList(Math.min(row, texts.size()), texts.size()).clear();
            boolean present = levels.containsKey(cell) || !codes.isMissing(cell, false);
            texts.add(present ? levels.computeIfAbsent(cell, this::level) : cell);
            return present;
        }
        double value = codes.isDeclared(cell) ? Double.NaN : numbers.parse(cell);
        if (Double.isInfinite(value)) {
            throw new InvalidInputException("It has " + Words.quoted(cell) + "; every value must be finite.");
        }
        if (Double.isNaN(value) && !codes.isMissing(cell, true)) {
            throw Numbers.complaint("It has", cell).withRemedies(asText());
        }
        if (row == values.length) {
            values = Arrays.copyOf(values, 2 * row + 1);
        }
        values[row] = value;
        return !Double.isNaN(value);
    }

    private String level(String cell) {
        if (!declaredText && Numbers.isNumber(cell)) {
            throw new InvalidInputException("It has the number " + Words.quoted(cell) + " among text.")
                    .withRemedies(new Remedy.Action("correct it"), asText());
        }
        return LabelText.of(cell);
    }

    private Remedy asText() {
        return ReadSetting.TEXT_COLUMNS.to("to read the column as text", name);
    }

    public static Table toTable(List<Column> columns, int rows, Notes notes) {
        return Table.sideBySide(columns.stream()
                .map(column -> column.numeric
                        ? Table.empty().withNumbers(column.name, column.takeNumbers(rows))
                        : Table.empty().withText(column.name, column.texts(rows, notes)))
                .toList());
    }

    /** Returns the numbers and lets go of them, so that a large table is not held twice. */
    private double[] takeNumbers(int rows) {
        double[] taken = Arrays.copyOf(values, rows);
        values = new double[0];
        return taken;
    }

    private List<String> texts(int rows, Notes notes) {
        LabelText.noteLookalikes(levels.values(), "values", notes);
        return texts.subList(0, rows);
    }
}
