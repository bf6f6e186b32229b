package org.baryboot.formats;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.baryboot.api.InvalidInputException;

/** One record of a text file, with its cells trimmed. */
final class Line {
    final long number;
    final boolean afterBlank;
    private final String[] cells;

    Line(long number, boolean afterBlank, String[] cells) {
        this.number = number;
        this.afterBlank = afterBlank;
        this.cells = cells;
    }

    int size() {
        return cells.length;
    }

    /** Returns a cell; beyond the end, an empty one. */
    String cell(int index) {
        return index < cells.length ? cells[index] : "";
    }

    /** Returns the number of cells up to the last one that is not empty. */
    int used() {
        int used = cells.length;
        while (used > 0 && cells[used - 1].isEmpty()) {
            used--;
        }
        return used;
    }

    List<String> cells(int from, int to) {
        return IntStream.range(from, to).mapToObj(this::cell).toList();
    }

    List<String> labels(int from, int to) {
        return cells(from, to).stream().map(Labels::of).toList();
    }

    boolean hasText() {
        return Arrays.stream(cells).anyMatch(Numbers::isText);
    }

    boolean hasNumber() {
        return Arrays.stream(cells).anyMatch(Numbers::isNumber);
    }

    Line without(int leadingCells) {
        return leadingCells == 0
                ? this
                : new Line(number, afterBlank, Arrays.copyOfRange(cells, Math.min(leadingCells, size()), size()));
    }

    /** Returns the line with an empty cell in front, as a header over row names has. */
    Line withCorner() {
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

    String text() {
        return String.join(" ", cells).strip();
    }

    InvalidInputException problem(String message) {
        return new InvalidInputException("Line " + number + " " + message);
    }
}
