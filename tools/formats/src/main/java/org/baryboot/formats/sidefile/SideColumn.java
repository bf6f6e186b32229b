package org.baryboot.formats.sidefile;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.baryboot.api.InvalidInputException;
import org.baryboot.formats.common.Roster;

/**
 * One value for each observation, from a table, a list or the names. Both functions take a position among all that were read.
 *
 * @param place where a cell is, for a complaint
 * @param ofNames whether it is a part of the names, whose numbers are labels
 */
record SideColumn(String name, IntFunction<String> cell, IntFunction<String> place, boolean ofNames) {
    /** Takes a list with one value for each observation that was read. */
    static SideColumn inOrder(String name, List<String> values, Roster roster) {
        roster.positionsAmong(values.size(), "values");
        return new SideColumn(name, values::get, position -> "Value " + (position + 1), false);
    }

    static SideColumn fromNames(String name, Roster roster) {
        List<String> values = roster.nameParts().getOrDefault(name, List.of());
        return new SideColumn(
                name, values::get, position -> "The name " + roster.name(position) + ", part " + name, true);
    }

    List<String> cells(Roster roster) {
        return Arrays.stream(roster.kept).mapToObj(cell).toList();
    }

    /** Does something with a cell, and adds its place to any complaint. */
    <T> T at(int position, Supplier<T> work) {
        try {
            return work.get();
        } catch (InvalidInputException complaint) {
            throw complaint.at(place.apply(position));
        }
    }
}
