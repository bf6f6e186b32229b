package org.baryboot.formats.sidefile;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.internal.text.Words;
import org.baryboot.formats.common.LabelText;
import org.baryboot.formats.join.Grid;
import org.baryboot.formats.text.Numbers;

/** Finds the columns of an atlas that hold x, y and z. */
final class AxisColumns {
    private static final String QUALIFIERS =
            "(?:[\\W_]|mni(?:152)?|tal(?:airach)?|ras|centroid|center|centre|cog|coord(?:inate)?s?|pos(?:ition)?|mm)*";
    private static final List<List<String>> SPELLINGS =
            List.of(List.of("x", "y", "z"), List.of("r|right", "a|anterior", "s|superior"));
    private static final String NAME_THEM =
            " Call the three columns x, y and z in a header: to the right, to the front and upwards.";

    private AxisColumns() {}

    static List<Integer> named(Grid table) {
        List<List<List<Integer>>> complete = SPELLINGS.stream()
                .map(axes -> axes.stream().map(axis -> called(axis, table)).toList())
                .filter(axes -> axes.stream().noneMatch(List::isEmpty))
                .toList();
        if (complete.isEmpty()) {
            throw new InvalidInputException("The header has no x, y and z, nor R, A and S, among "
                    + Words.some(table.indices().mapToObj(table::title).toList(), 12) + "." + NAME_THEM);
        }
        List<Integer> columns =
                complete.stream().flatMap(List::stream).flatMap(List::stream).toList();
        if (columns.size() > 3) {
            throw new InvalidInputException("The header has several sets of coordinates: "
                    + Words.some(columns.stream().sorted().map(table::title).toList(), 12)
                    + ". Keep one set, and remove or rename the others.");
        }
        return columns;
    }

    private static List<Integer> called(String axis, Grid table) {
        Pattern name = Pattern.compile("(?i)" + QUALIFIERS + "(?:" + axis + ")" + QUALIFIERS);
        return table.indices()
                .filter(column -> name.matcher(table.names().get(column)).matches())
                .boxed()
                .toList();
    }

    /** Without a header, only three columns of numbers leave no doubt, and only if none of them counts the rows. */
    static List<Integer> unnamed(Grid table) {
        List<Integer> numeric = table.indices()
                .filter(column -> table.column(column).stream().anyMatch(Numbers::isNumber))
                .boxed()
                .toList();
        if (numeric.size() != 3) {
            throw new InvalidInputException("There is no header to say which of "
                    + Words.count(numeric.size(), "column") + " of numbers are the coordinates." + NAME_THEM
                    + " A file of BrainNet Viewer must end in .node.");
        }
        if (Stream.of(0, 1).anyMatch(from -> LabelText.count(table.column(numeric.get(0)), "", from))) {
            throw new InvalidInputException("There is no header, and column " + (numeric.get(0) + 1)
                    + " may be x or only count the rows." + NAME_THEM);
        }
        return numeric;
    }
}
