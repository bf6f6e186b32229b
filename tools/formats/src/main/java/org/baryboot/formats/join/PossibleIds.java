package org.baryboot.formats.join;

import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.baryboot.formats.text.Numbers;

/** Finds a column that could hold ids, by its cells alone. While there is one, the order of the rows proves nothing. */
final class PossibleIds {
    private static final Pattern DATE_OR_TIME =
            Pattern.compile("\\d{1,4}[-/.](\\d{1,2}|\\p{L}{3})[-/.]\\d{1,4}([ T].*)?|\\d{1,2}:\\d\\d.*");
    private static final double MOSTLY = 0.75;
    /** Ages and scores are shorter. */
    private static final int DIGITS_OF_A_CODE = 4;

    private PossibleIds() {}

    static OptionalInt among(Grid table, Named things, Set<Integer> inUse) {
        return first(table, inUse, cell -> !things.areCounted() && IdText.isWhole(cell));
    }

    /** Beside a counter that fits the names, whole numbers are ids only if they are too long for anything else. */
    static OptionalInt besideCounter(Grid table, Set<Integer> inUse) {
        return first(
                table, inUse, cell -> IdText.isWhole(cell) && IdText.plain(cell).length() >= DIGITS_OF_A_CODE);
    }

    private static OptionalInt first(Grid table, Set<Integer> inUse, Predicate<String> isCode) {
        return table.indices()
                .filter(column -> !inUse.contains(column) && !table.countsRows(column))
                .filter(column -> {
                    List<String> cells = table.column(column);
                    long words = cells.stream().filter(PossibleIds::isWord).count();
                    int distinct = Set.copyOf(cells).size();
                    return words >= MOSTLY * cells.size()
                            ? distinct >= MOSTLY * cells.size() || startsKey(table, cells)
                            : cells.stream().allMatch(isCode)
                                    && (distinct == cells.size()
                                            || (2 * distinct <= cells.size() && startsKey(table, cells)));
                })
                .findFirst();
    }

    private static boolean isWord(String cell) {
        return Numbers.isText(cell) && !DATE_OR_TIME.matcher(cell).matches();
    }

    /** Subjects repeat in a table of visits, but never with the same visit. */
    private static boolean startsKey(Grid table, List<String> cells) {
        int subjects = Set.copyOf(cells).size();
        return subjects > 2
                && table.indices()
                        .mapToObj(table::column)
                        .filter(visits -> Set.copyOf(visits).size() < subjects)
                        .anyMatch(visits -> IntStream.range(0, cells.size())
                                        .mapToObj(row -> List.of(cells.get(row), visits.get(row)))
                                        .distinct()
                                        .count()
                                == cells.size());
    }
}
