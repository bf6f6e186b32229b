package org.baryboot.formats.text;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.baryboot.api.InvalidInputException;
import org.baryboot.formats.common.LabelText;

/** One record of a text file, with its cells trimmed. */
public final class Line {
    public final long number;
    final boolean afterBlank;
    private final String[] cells;

    Line(long number, boolean afterBlank, String[] cells) {
        this.number = number;
        this.afterBlank = afterBlank;
        this.cells = cells;
    }

    public int size() {
        return cells.length;
    }

    /** Returns a cell; beyond the end, an empty one. */
    public String cell(int index) {
        return index < cells.length ? cells[index] : "";
    }

    /** Returns the number of cells up to the last one that is not empty. */
    public int used() {
        int used = cells.length;
        while (used > 0 && cells[used - 1].isEmpty()) {
            used--;
        }
        return used;
    }

    public List<String> cells(int from, int to) {
        return IntStream.range(from, to).mapToObj(this::cell).toList();
    }

    public List<String> labels(int from, int to) {
        return cells(from, to).stream().map(LabelText::of).toList();
    }

    public boolean hasText() {
        return Arrays.stream(cells).anyMatch(Numbers::isText);
    }

    public boolean hasNumber() {
        return Arrays.stream(cells).anyMatch(Numbers::isNumber);
    }

    Line without(int leadingCells) {
        return leadingCells == 0
                ? this
                : new Line(number, afterBlank, Arrays.copyOfRange(cells, Math.min(leadingCells, size()), size()));
    }

    /** Returns the line with an empty cell in front, as a header over row names has. */
    public Line withCorner() {
        return new Line(
                number,
                afterBlank,
                Stream.concat(Stream.of(""), Arrays.stream(cells)).toArray(String[]::new));
    }

    Line uncommented(boolean spaced) {
        String[] bare = cells.clone();
        bare[0] = bare[0].replaceFirst("^#+\\s*", "");
        return new Line(number, afterBlank, bare).without(spaced && bare[0].isEmpty() ? 1 : 0);
    }

    public String text() {
        return String.join(" ", cells).strip();
    }

    public InvalidInputException problem(String message) {
        return new InvalidInputException("Line " + number + " " + message);
    }
}
