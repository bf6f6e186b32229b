package org.baryboot.formats.sidefile;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.baryboot.api.InvalidInputException;
import org.baryboot.formats.common.LabelText;
import org.baryboot.formats.join.Grid;
import org.baryboot.formats.table.TableHeader;
import org.baryboot.formats.text.Line;
import org.baryboot.formats.text.Numbers;
import org.baryboot.formats.text.Separator;
import org.baryboot.formats.text.TextFile;

/** The lines of a side file, and their shape: a list, or a table with or without a header. */
final class SideText {
    /** What FSL writes above a design. */
    private static final Pattern FSL_KEYWORD = Pattern.compile("/(NumWaves|NumPoints|PPheights|Matrix)\\b.*");

    private static final int FEW = 6;

    final List<Line> lines = new ArrayList<>();
    final int width;
    private final TextFile file;

    SideText(TextFile file) throws IOException {
        this.file = file;
        file.forEach(0, line -> {
            if (!lines.isEmpty() || !FSL_KEYWORD.matcher(line.cell(0)).matches()) {
                lines.add(line);
            }
        });
        if (lines.isEmpty()) {
            throw new InvalidInputException("The file has no rows of data.");
        }
        width = Math.max(
                1,
                lines.stream()
                        .limit(file.head.size())
                        .mapToInt(Line::used)
                        .max()
                        .orElseThrow());
    }

    /** Returns whether the spaces are inside labels such as "wild type", which recur, and not between columns. */
    boolean isPhrases() {
        long distinct = lines.stream().map(Line::text).distinct().count();
        // One row that was entered twice leaves a table a table.
        boolean table = lines.size() > FEW
                && distinct == lines.size() - 1
                && lines.stream().allMatch(line -> line.used() == width);
        return file.separator == Separator.SPACE && distinct < lines.size() && !table;
    }

    /** Returns the first line, as wide as the rows. */
    Line top() {
        return file.hasShortHeader() && !lines.get(0).hasNumber() && !isPhrases()
                ? lines.get(0).withCorner()
                : lines.get(0);
    }

    /**
     * Returns whether the first line names the columns.
     *
     * @param asked the columns that the user has named
     * @param rows how many rows a table in order must have
     * @param hasId whether a line holds the id of something
     */
    boolean hasHeader(List<String> asked, int rows, Predicate<Line> hasId) {
        Line top = top();
        List<String> cells = top.labels(0, top.used());
        if (top.cell(0).isEmpty() || asked.stream().anyMatch(name -> cells.contains(LabelText.of(name)))) {
            return true;
        }
        if (!top.hasText()) {
            return lines.size() == rows + 1 && LabelText.count(cells, "", 0);
        }
        Line last = lines.get(lines.size() - 1);
        if (IntStream.range(0, cells.size())
                .anyMatch(k -> cells.get(k).matches("\\D+")
                        && Numbers.isText(cells.get(k))
                        && Numbers.isNumber(last.cell(k)))) {
            return true;
        }
        boolean recurs = IntStream.range(0, cells.size())
                .anyMatch(k -> !cells.get(k).isEmpty()
                        && lines.stream().skip(1).anyMatch(line -> line.cell(k).equals(top.cell(k))));
        return !(hasId.test(top) || (lines.size() != rows + 1 && (recurs || top.hasNumber())));
    }

    Grid grid(boolean headed) {
        return headed
                ? new Grid(top().labels(0, top().used()), lines.subList(1, lines.size()))
                : new Grid(TableHeader.numbered(width), lines);
    }

    /** Refuses a row whose cells may have slipped. A remark under an empty cell of the header has moved none. */
    void requireNoSurplus(Line line, Grid table) {
        if (line.used() > table.names().size() && line.size() > top().size()) {
            throw line.problem("has more cells than the first; quote the cells that contain the delimiter.");
        }
    }
}
