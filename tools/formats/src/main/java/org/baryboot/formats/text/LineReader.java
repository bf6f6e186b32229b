package org.baryboot.formats.text;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.baryboot.api.InvalidInputException;
import org.jspecify.annotations.Nullable;

/** Cuts text into the lines that are not blank. FastCSV does the work, except where runs of spaces separate cells. */
final class LineReader implements Closeable {
    private static final int LEAST_BUFFER = 16 << 20;

    private final BufferedReader text;
    private final Separator separator;
    private final @Nullable Iterator<String[]> records;
    private final List<String> words = new ArrayList<>();
    private long number;
    private long emptyRows;
    private boolean belowTitle;

    /** @param longestLine in bytes; there is room for a cell of that length, so only an open quote runs out of it */
    LineReader(BufferedReader text, Separator separator, int longestLine) {
        this.text = text;
        this.separator = separator;
        this.records = separator == Separator.SPACE || separator == Separator.NONE
                ? null
                : CsvReader.builder()
                        .fieldSeparator(separator.character)
                        .skipEmptyLines(false)
                        .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                        .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                        .trimWhitespacesAroundQuotes(separator != Separator.TAB)
                        .allowUnclosedQuote(false)
                        .maxBufferSize(Math.max(LEAST_BUFFER, 4 * longestLine))
                        .build(new Cells(), text)
                        .iterator();
    }

    @Nullable
    Line next() throws IOException {
        for (boolean afterBlank = false; ; afterBlank = true) {
            String[] cells = records == null ? split() : parse(records);
            if (cells == null) {
                return null;
            }
            Line line = new Line(number, afterBlank, cells);
            // In a single column, "" is how pandas writes a missing value; among titles, it is a blank row.
            if (line.used() > 0 || (separator == Separator.NONE && cells.length > 0 && !belowTitle)) {
                belowTitle = number == 1
                        && separator == Separator.NONE
                        && line.cell(0).contains(" ");
                return line;
            }
            emptyRows += cells.length > 1 ? 1 : 0;
        }
    }

    /** Returns how many rows of nothing but delimiters were passed over so far. */
    long emptyRows() {
        return emptyRows;
    }

    private String @Nullable [] parse(Iterator<String[]> csv) {
        try {
            return csv.hasNext() ? csv.next() : null;
        } catch (CsvParseException malformed) {
            if (malformed.getCause() instanceof OutOfMemoryError error) {
                throw error;
            }
            if (malformed.getCause() instanceof InvalidInputException complaint) {
                throw complaint;
            }
            throw new InvalidInputException(
                    "Line " + (number + 1) + " has a quotation mark that is not closed at the end of its"
                            + " cell. Inside a quoted cell, write \"\" for \".",
                    malformed);
        }
    }

    private String @Nullable [] split() throws IOException {
        String raw = text.readLine();
        if (raw == null) {
            return null;
        }
        number++;
        String line = trim(raw);
        words.clear();
        int lastBrace = line.indexOf('{') < 0 ? -1 : line.lastIndexOf('}');
        int at = 0;
        while (at < line.length()) {
            int end = line.charAt(at) == '"' ? endOfQuoted(line, at) : -1;
            if (end > 0) {
                words.add(trim(
                        line.substring(at + 1, end - 1).replace("\"\"", "\"").replace("\\\"", "\"")));
            } else {
                end = separator == Separator.NONE ? line.length() : endOfWord(line, at, lastBrace);
                words.add(line.substring(at, end));
            }
            LineLimits.requireCells(words.size(), number);
            at = end;
            while (at < line.length() && line.charAt(at) <= ' ') {
                at++;
            }
        }
        return words.toArray(new String[words.size()]);
    }

    /** R's write.table escapes a quotation mark with a backslash, and other writers double it. */
    private int endOfQuoted(String line, int start) {
        int at = start + 1;
        while (at < line.length()) {
            if (line.startsWith("\"\"", at) || line.startsWith("\\\"", at)) {
                at += 2;
            } else if (line.charAt(at++) == '"') {
                return at == line.length() || (separator == Separator.SPACE && line.charAt(at) <= ' ') ? at : -1;
            }
        }
        throw new InvalidInputException("Line " + number + " has a quotation mark that is never closed.");
    }

    private static int endOfWord(String line, int start, int lastBrace) {
        int end = line.charAt(start) == '{' ? Math.max(start, lastBrace) : start;
        while (end < line.length() && line.charAt(end) > ' ') {
            end++;
        }
        return end;
    }

    private static String trim(String cell) {
        int from = 0;
        int to = cell.length();
        while (from < to && isInvisible(cell.charAt(from))) {
            from++;
        }
        while (from < to && isInvisible(cell.charAt(to - 1))) {
            to--;
        }
        return cell.substring(from, to);
    }

    private static boolean isInvisible(char c) {
        return c <= ' ' || (c >= 0xa0 && (Character.isSpaceChar(c) || Character.getType(c) == Character.FORMAT));
    }

    /** Takes the place of FastCSV's records, whose limit on cells is lower and looks like a malformed quote. */
    private final class Cells extends AbstractBaseCsvCallbackHandler<String[]> {
        @Override
        protected void handleBegin(long line) {
            words.clear();
        }

        @Override
        protected void handleField(int index, char[] buffer, int offset, int length, boolean quoted) {
            LineLimits.requireCells(index + 1, getStartingLineNumber());
            words.add(trim(new String(buffer, offset, length)));
        }

        @Override
        protected String[] buildRecord() {
            number = getStartingLineNumber();
            return words.toArray(new String[words.size()]);
        }
    }

    @Override
    public void close() throws IOException {
        text.close();
    }
}
