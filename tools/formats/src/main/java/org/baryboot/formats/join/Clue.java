package org.baryboot.formats.join;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * One way in which the cells of a column occur in the names of things.
 *
 * @param place where in the names they occur; a key uses each place once
 * @param rows for each thing, the rows that it could have, in rising order
 */
record Clue(int column, String place, Weight weight, List<List<Integer>> rows) {
    enum Weight {
        /** Written as in the names, which does not happen by chance. */
        SPELLED,
        /** Only the number is that of the names, as a rank's or a counter's may be. */
        NUMBER,
        /** The number of a session or a run, which can only choose among one subject's rows. */
        DETAIL
    }

    /** Returns the rows that have each value, leaving out the empty one. */
    static Map<String, List<Integer>> rowsByValue(List<String> values) {
        Map<String, List<Integer>> rows = new HashMap<>();
        for (int row = 0; row < values.size(); row++) {
            rows.computeIfAbsent(values.get(row), value -> new ArrayList<>()).add(row);
        }
        rows.remove("");
        return rows;
    }

    static List<List<Integer>> lookUp(List<String> ofThings, Map<String, List<Integer>> rowsByValue) {
        return ofThings.stream()
                .map(value -> rowsByValue.getOrDefault(value, List.of()))
                .toList();
    }
}
