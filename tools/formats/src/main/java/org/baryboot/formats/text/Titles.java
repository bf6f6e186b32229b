package org.baryboot.formats.text;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds where the table of a text file begins, below its comments and titles.
 *
 * <p>A title that has as many cells as a header would is taken for one, unless it starts with "# ".
 */
final class Titles {
    private static final int MOST = 30;
    private static final Pattern ROW_OF_NUMBERS = Pattern.compile("-?[\\d.]+[\\s,;|][-+\\d.eE\\s,;|]+");

    private final List<Line> lines;
    private final boolean spaced;
    private final boolean headerless;
    private final int usual;

    Titles(List<Line> lines, Separator separator, boolean headerless) {
        this.headerless = headerless;
        this.lines = lines;
        this.spaced = separator == Separator.SPACE;
        Map<Integer, Long> counts = lines.subList(lines.size() / 2, lines.size()).stream()
                .collect(Collectors.groupingBy(Line::used, Collectors.counting()));
        this.usual = counts.keySet().stream()
                .max(Comparator.<Integer, Long>comparing(counts::get).thenComparing(Comparator.naturalOrder()))
                .orElse(0);
    }

    static boolean isComment(Line line) {
        return (line.cell(0).startsWith("#") && !Numbers.isMissing(line.cell(0)))
                || line.cell(0).equals("%");
    }

    /** Returns how many lines come before the header or the first row. */
    int count() {
        int count = 0;
        while (count < lines.size() && (isComment(lines.get(count)) || isTitle(count))) {
            count++;
        }
        return count;
    }

    /** Returns the names in a comment just above rows that have no other header, as numpy.savetxt writes them. */
    @Nullable
    Line commentedHeader(int count, boolean ofSeries) {
        if (count == 0
                || !isComment(lines.get(count - 1))
                || !lines.get(count).hasNumber()
                || lines.get(count).cell(0).isEmpty()) {
            return null;
        }
        Line marked = lines.get(count - 1);
        // AFNI and C-PAC start every region's name with the mark of a comment.
        if (ofSeries
                && marked.used() == usual
                && marked.cells(0, usual).stream().allMatch(cell -> cell.matches("#.+"))) {
            return marked;
        }
        Line header = marked.uncommented(spaced);
        return header.used() == usual && header.hasText() && !header.hasNumber() ? header : null;
    }

    private boolean isTitle(int index) {
        Line line = lines.get(index);
        // Numbers that were cut at the wrong delimiter look like text.
        if (index + 1 == lines.size()
                || !line.hasText()
                || ROW_OF_NUMBERS.matcher(line.text()).matches()) {
            return false;
        }
        // Excel's hint at the delimiter.
        if (index == 0 && line.text().matches("sep=.?")) {
            return true;
        }
        if (line.used() == 1 && usual > 1) {
            // Over row names and one column, R writes a header of one cell.
            return !(usual == 2
                    && line.size() == 1
                    && lines.get(index + 1).hasNumber()
                    && !line.cell(0).contains(" ")
                    && !lines.get(index + 1).afterBlank);
        }
        if (line.size() < usual - 1
                || (spaced
                        && line.size() > usual
                        && !Numbers.isNumber(line.cell(line.size() - 2))
                        && lines.size() > 2)) {
            return true;
        }
        return standsAlone(index) || leadsToHeader(index);
    }

    /** Whether a line of words fits neither the rows below it as their header, nor among them. */
    private boolean standsAlone(int index) {
        Line line = lines.get(index);
        List<Line> below = lines.subList(index + 1, lines.size());
        Line next = below.get(0);
        long wordsOverNumbers = IntStream.range(0, line.used())
                .filter(k -> Numbers.isText(line.cell(k))
                        && !Numbers.isText(lines.get(lines.size() - 1).cell(k)))
                .count();
        if (2 * wordsOverNumbers < line.used()) {
            return false;
        }
        if (headerless && !line.hasNumber()) {
            return true;
        }
        boolean setApart = next.afterBlank && below.size() > 1 && !below.get(1).afterBlank;
        boolean misfit = line.used() == usual - 1 && line.size() < usual && !couldNameRows(below);
        if (!setApart) {
            return misfit && spaced;
        }
        return misfit
                || (spaced && line.hasNumber())
                || (next.hasText() && !next.hasNumber() && below.get(1).hasNumber());
    }

    /** Returns whether the first cells are distinct words or counts, as R's row names are. */
    static boolean couldNameRows(List<Line> rows) {
        List<String> names = rows.stream().map(row -> row.cell(0)).toList();
        return names.stream().distinct().count() == names.size()
                && names.stream().allMatch(name -> !Numbers.isNumber(name) || name.matches("\\d+"));
    }

    private boolean leadsToHeader(int index) {
        for (int next = index + 1; next + 1 < lines.size() && next <= MOST; next++) {
            Line above = lines.get(next - 1);
            if (!above.hasText() || (above.used() == usual && above.hasNumber())) {
                return false;
            }
            Line header = lines.get(next);
            boolean setApart = header.afterBlank
                    || above.used() < header.used()
                    || spaced
                    || (usual == 1 && above.cell(0).contains(" "));
            if (setApart && isHeader(header) && lines.get(next + 1).hasNumber()) {
                return true;
            }
        }
        return false;
    }

    private boolean isHeader(Line line) {
        return line.used() >= usual - 1
                && line.hasText()
                && !line.hasNumber()
                && line.cells(1, line.used()).stream().allMatch(Numbers::isText);
    }
}
