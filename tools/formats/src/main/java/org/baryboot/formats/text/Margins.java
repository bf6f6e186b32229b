package org.baryboot.formats.text;

import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.regex.Pattern;
import org.baryboot.api.InvalidInputException;
import org.baryboot.formats.ReadOptions.Header;
import org.baryboot.formats.common.LabelText;
import org.baryboot.formats.common.Notes;
import org.baryboot.formats.common.Settings;
import org.baryboot.formats.remedy.ReadSetting;

/** Whether a block of numbers has a header above it and names to its left. */
public record Margins(boolean header, boolean rowNames) {
    /** From this size on, 0, 1, 2, … along an edge is no coincidence. */
    private static final int LONG_RUN = 7;

    /** A first column of this name holds no data, even if its cells are numbers. */
    private static final Pattern ROW_KEY = Pattern.compile("(?i)date|time(stamp)?|day|month|year|index|id|subject");

    /** Decides for a matrix, where only one reading of numeric labels leaves a square. */
    public static Margins ofSquare(TextFile file, Settings settings) throws IOException {
        Line first = file.head.get(0);
        boolean header = settings.has(ReadSetting.HEADER)
                ? settings.is(ReadSetting.HEADER, Header.YES)
                : hasNames(file) || hasNumberedHeader(file);
        if (!header) {
            boolean counted = countsRows(file, 0) && file.rows() == file.width - 1;
            return new Margins(false, counted || namesRows(file, 0));
        }
        return new Margins(
                true,
                hasCorner(file)
                        || namesRows(file, 1)
                        || (file.rows() == file.width
                                && (countsRows(file, 1) || repeatsInFirstColumn(file, first.cells(1, file.width)))));
    }

    /** Decides for rows of any number, such as vectorised triangles or replicate weights. */
    public static Margins ofRows(TextFile file, Settings settings, Notes notes) {
        Line first = file.head.get(0);
        List<String> cells = first.cells(first.cell(0).isEmpty() ? 1 : 0, first.used());
        boolean counted = file.head.size() > 1 && cells.size() > 1 && LabelText.arePositions(cells);
        // Without a corner, only pandas numbers its columns, and from 0.
        boolean fromPandas = counted
                && cells.get(0).equals("0")
                && (cells.size() >= LONG_RUN
                        || (cells.size() > 3
                                && Numbers.markShownBy(file.second().cell(0)) != 0));
        if (!settings.has(ReadSetting.HEADER) && fromPandas && !hasCorner(file)) {
            notes.add("Took 0, 1, 2 and so on in the first line as a header.");
        }
        boolean header = settings.has(ReadSetting.HEADER)
                ? settings.is(ReadSetting.HEADER, Header.YES)
                : hasNames(file) || fromPandas || (counted && hasCorner(file));
        return new Margins(
                header,
                (header && (hasCorner(file) || ROW_KEY.matcher(first.cell(0)).matches()))
                        || namesRows(file, header ? 1 : 0));
    }

    private static boolean hasNames(TextFile file) {
        Line first = file.head.get(0);
        List<String> cells = first.cells(file.width == 1 || file.hasShortHeader() ? 0 : 1, first.used());
        long names = cells.stream().filter(Numbers::isText).count();
        // One mistyped number does not make a header.
        return names > 0
                && (2 * names >= cells.size()
                        || cells.stream().allMatch(cell -> Numbers.isText(cell) || LabelText.isInteger(cell)));
    }

    private static boolean hasCorner(TextFile file) {
        return file.head.get(0).cell(0).isEmpty() || file.hasShortHeader();
    }

    private static boolean hasNumberedHeader(TextFile file) throws IOException {
        Line first = file.head.get(0);
        List<String> all = first.cells(0, first.used());
        List<String> afterCorner = first.cells(1, first.used());
        if (file.hasShortHeader()) {
            return all.size() > 1 && areIds(all) && repeatsInFirstColumn(file, all);
        }
        if (areIds(all) && file.rows() == file.width + 1) {
            return true;
        }
        if (file.head.size() < 2 || !areIds(afterCorner) || file.rows() != file.width) {
            return false;
        }
        if (Numbers.isText(first.cell(0))) {
            return true;
        }
        boolean run = LabelText.arePositions(afterCorner);
        if (first.cell(0).isEmpty()) {
            // A graph whose diagonal is left empty has an empty corner too.
            if (!file.second().cell(1).isEmpty() || (run && afterCorner.size() >= LONG_RUN)) {
                return true;
            }
            return ask(repeatsInFirstColumn(file, afterCorner));
        }
        return ask(run && afterCorner.size() >= LONG_RUN && repeatsInFirstColumn(file, afterCorner));
    }

    private static boolean ask(boolean ambiguous) {
        if (ambiguous) {
            throw new InvalidInputException("The first row and column may number the nodes, or be part of the matrix.")
                    .withRemedies(ReadSetting.HEADER.to("", "yes", "no"));
        }
        return false;
    }

    private static boolean areIds(List<String> cells) {
        return !cells.isEmpty()
                && cells.stream().allMatch(LabelText::isInteger)
                && new HashSet<>(cells).size() == cells.size();
    }

    private static List<String> firstColumn(TextFile file, int from) {
        return file.head.stream().skip(from).map(line -> line.cell(0)).toList();
    }

    private static boolean namesRows(TextFile file, int from) {
        List<String> column = firstColumn(file, from);
        return file.width > 1 && 2 * column.stream().filter(Numbers::isText).count() > column.size();
    }

    private static boolean countsRows(TextFile file, int from) {
        return file.head.size() > from + 1 && LabelText.arePositions(firstColumn(file, from));
    }

    private static boolean repeatsInFirstColumn(TextFile file, List<String> labels) {
        return new HashSet<>(labels).containsAll(firstColumn(file, 1));
    }
}
