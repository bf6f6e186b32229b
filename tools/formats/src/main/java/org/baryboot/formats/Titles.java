package org.baryboot.formats;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Finds where the table of a text file begins, below its comments and titles. */
final class Titles {
    private static final int MOST = 30;

    private final List<Line> lines;
    private final boolean spaced;
    private final int usual;

    Titles(List<Line> lines, Separator separator) {
        this.lines = lines;
        this.spaced = separator == Separator.SPACE;
        Map<Integer, Long> counts = lines.subList(lines.size() / 2, lines.size()).stream()
                .collect(Collectors.groupingBy(Line::used, Collectors.counting()));
        this.usual = counts.keySet().stream()
                .max(Comparator.<Integer, Long>comparing(counts::get).thenComparing(Comparator.naturalOrder()))
                .orElse(0);
    }

    static boolean isComment(Line line) {
        return line.cell(0).startsWith("#") && !Numbers.isMissing(line.cell(0));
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
    Line commentedHeader(int count) {
        if (count == 0
                || !isComment(lines.get(count - 1))
                || !lines.get(count).hasNumber()
                || lines.get(count).cell(0).isEmpty()) {
            return null;
        }
        Line header = lines.get(count - 1).uncommented(spaced);
        return header.used() == usual && header.hasText() && !header.hasNumber() ? header : null;
    }

    private boolean isTitle(int index) {
        Line line = lines.get(index);
        if (index + 1 == lines.size() || !line.hasText()) {
            return false;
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
        return leadsToHeader(index);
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
