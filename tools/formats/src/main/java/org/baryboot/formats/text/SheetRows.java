package org.baryboot.formats.text;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.Remedy;
import org.baryboot.api.internal.text.Words;
import org.baryboot.formats.common.Notes;
import org.xml.sax.Attributes;

/** Turns the cells of one sheet into comma-separated lines. */
final class SheetRows implements WorkbookParts.Elements {
    private static final int MOST_ROWS = 1 << 20;

    /** Up to the column ZZZ. Excel's last is XFD, but other programs go on. */
    private static final int MOST_COLUMNS = 18_278;

    private static final int LETTERS = 26;

    private record Row(int number, String text, int cells) {}

    private final CellTexts texts;
    private final DateStyles styles;
    private final Notes notes;
    private final List<Row> rows = new ArrayList<>();
    private final StringBuilder line = new StringBuilder();
    private long characters;
    private int width = 1;
    private boolean inData;
    private boolean lacksResults;

    // The place of the cell that is being read, counted from 1, and how many cells of its row are written.
    private int row;
    private int column;
    private int written;

    private String type = "";
    private int style;
    private String value = "";
    private boolean formula;

    SheetRows(CellTexts texts, DateStyles styles, Notes notes) {
        this.texts = texts;
        this.styles = styles;
        this.notes = notes;
    }

    @Override
    public void start(String name, Attributes attributes) {
        inData |= name.equals("sheetData");
        if (!inData) {
            return;
        }
        switch (name) {
            case "row" -> startRow(attributes);
            case "c" -> startCell(attributes);
            case "f" -> formula = true;
            default -> texts.start(name, attributes);
        }
    }

    @Override
    public void end(String name, CharSequence text) {
        if (!inData) {
            return;
        }
        switch (name) {
            case "sheetData" -> inData = false;
            case "v" -> value = text.toString();
            case "c" -> write(cell());
            case "row" -> endRow();
            default -> texts.end(name, text);
        }
    }

    private void startRow(Attributes attributes) {
        String stated = attributes.getValue("r");
        int next = stated == null ? row + 1 : Integer.parseInt(stated);
        if (next > MOST_ROWS) {
            throw WorkbookParts.beyondLimit(
                    "The sheet is beyond Excel's limit of " + Words.count(MOST_ROWS, "row") + ".");
        }
        if (next <= row) {
            throw damaged("Row " + next + " follows row " + row);
        }
        row = next;
        column = 0;
    }

    private void startCell(Attributes attributes) {
        String place = Objects.requireNonNullElse(attributes.getValue("r"), "");
        int stated = 0;
        for (int k = 0; k < place.length() && place.charAt(k) >= 'A' && stated <= MOST_COLUMNS; k++) {
            stated = LETTERS * stated + Character.toUpperCase(place.charAt(k)) - 'A' + 1;
        }
        if (stated > 0 && stated <= column) {
            throw damaged("Cell " + Words.quoted(place) + " follows cell " + place());
        }
        column = stated > 0 ? stated : column + 1;
        if (column > MOST_COLUMNS) {
            throw WorkbookParts.beyondLimit(
                    "Row " + row + " is beyond the limit of " + Words.count(MOST_COLUMNS, "column") + ".");
        }
        type = Objects.requireNonNullElse(attributes.getValue("t"), "n");
        style = Integer.parseUnsignedInt(Objects.requireNonNullElse(attributes.getValue("s"), "0"));
        value = "";
        formula = false;
    }

    private String cell() {
        String inline = texts.take();
        if (value.isBlank()) {
            if (formula && !type.equals("str") && inline.isEmpty() && !lacksResults) {
                lacksResults = true;
                notes.warn(
                        "Formulas without a saved result, from cell " + place() + " on, were read as empty cells.",
                        new Remedy.Action("open and save the workbook in a spreadsheet program"));
            }
            return inline;
        }
        return switch (type) {
            case "s" -> sharedText(value.strip());
            case "b" -> value.strip().matches("1|true") ? "TRUE" : "FALSE";
            case "d" -> DateStyles.withoutMidnight(value);
            case "n" -> number();
            default -> value;
        };
    }

    private String number() {
        if (!styles.isKnown(style)) {
            notes.warn(
                    "The workbook lacks the styles of its cells, so any date among them was read as a number of days.",
                    new Remedy.Action("save it again if you use a column of dates"));
        }
        return styles.show(value, style);
    }

    private String sharedText(String index) {
        if (!index.matches("\\d{1,9}") || Integer.parseInt(index) >= texts.shared.size()) {
            throw damaged("Cell " + place() + " refers to the text " + Words.quoted(index) + ", but there are only "
                    + texts.shared.size());
        }
        return texts.shared.get(Integer.parseInt(index));
    }

    private void write(String text) {
        if (text.isEmpty()) {
            return;
        }
        CellTexts.requireRoom(characters + line.length() + text.length());
        line.append(",".repeat(column - Math.max(1, written)));
        boolean plain = text.chars().noneMatch(c -> c == '"' || c == ',' || c == '\r' || c == '\n');
        line.append(plain ? text : '"' + text.replace("\"", "\"\"") + '"');
        written = column;
    }

    private void endRow() {
        if (column > 0) {
            width = Math.max(width, written);
            characters += line.length();
            rows.add(new Row(row, line.toString(), Math.max(1, written)));
            CellTexts.requireRoom(characters + (long) width * rows.size());
        }
        line.setLength(0);
        written = 0;
    }

    private String place() {
        StringBuilder letters = new StringBuilder();
        for (int rest = column; rest > 0; rest = (rest - 1) / LETTERS) {
            letters.insert(0, (char) ('A' + (rest - 1) % LETTERS));
        }
        return letters.toString() + row;
    }

    private static InvalidInputException damaged(String finding) {
        return new InvalidInputException(finding + ", so the workbook is damaged.")
                .withRemedies(new Remedy.Action("save it again"));
    }

    /** A sheet leaves out empty rows, and the empty cells that end a row. Both are put back, as Excel's own export does. */
    byte[] toCsv() {
        StringBuilder csv = new StringBuilder();
        int last = 0;
        for (Row filled : rows) {
            csv.append("\n".repeat(filled.number - last - 1))
                    .append(filled.text)
                    .append(",".repeat(width - filled.cells))
                    .append('\n');
            last = filled.number;
        }
        rows.clear();
        return csv.toString().getBytes(StandardCharsets.UTF_8);
    }
}
