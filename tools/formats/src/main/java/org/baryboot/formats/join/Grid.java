package org.baryboot.formats.join;

import java.util.List;
import java.util.stream.IntStream;
import org.baryboot.api.internal.text.Words;
import org.baryboot.formats.common.LabelText;
import org.baryboot.formats.table.TableHeader;
import org.baryboot.formats.text.Line;

/** The cells of a table that is to be joined. */
public record Grid(List<String> names, List<Line> rows) {
    public List<String> column(int index) {
        return rows.stream().map(row -> LabelText.of(row.cell(index))).toList();
    }

    public int indexOf(String name) {
        return new TableHeader(true, false, names).indicesOf(List.of(name))[0];
    }

    public boolean has(String name) {
        return names.contains(LabelText.of(name));
    }

    public IntStream indices() {
        return IntStream.range(0, names.size());
    }

    /** Returns how a sentence calls a column. */
    public String title(int index) {
        return names.get(index).isEmpty() ? Integer.toString(index + 1) : Words.quoted(names.get(index));
    }

    /** Returns whether a column reads 1, 2, 3 or 0, 1, 2 and so on. */
    boolean countsRows(int index) {
        List<String> cells = column(index).stream().map(IdText::plain).toList();
        return LabelText.count(cells, "", 0) || LabelText.count(cells, "", 1);
    }

    /** Returns whether a column is where R and pandas number the rows. */
    boolean isMargin(int index) {
        return index == 0 && (names.get(0).isEmpty() || names.get(0).equals("Unnamed: 0"));
    }
}
