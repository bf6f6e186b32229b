package org.baryboot.formats.sidefile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.Remedy;
import org.baryboot.api.internal.text.Words;
import org.baryboot.formats.common.Notes;
import org.baryboot.formats.common.Roster;
import org.baryboot.formats.common.Settings;
import org.baryboot.formats.join.Grid;
import org.baryboot.formats.join.Join;
import org.baryboot.formats.join.ObservationIds;
import org.baryboot.formats.remedy.ReadSetting;
import org.baryboot.formats.text.Line;
import org.baryboot.formats.text.Numbers;
import org.jspecify.annotations.Nullable;

/** A table whose rows are joined to observations. */
final class SideTable {
    private static final int PAIRS_SHOWN = 3;

    final Grid grid;
    private final SideText text;
    private final Settings settings;
    private final Notes notes;
    private final @Nullable ObservationIds ids;
    private final int[] rowOf;
    private final boolean listsStacks;
    private Roster roster;
    private @Nullable Join join;

    /** Takes the columns that the user has named, which show that there is a header. */
    SideTable(SideText text, List<String> asked, Roster roster, Settings settings, Notes notes) {
        this.text = text;
        this.roster = roster;
        this.settings = settings;
        this.notes = notes;
        Roster named = roster.isStacksInFiles() ? roster.byFiles() : roster;
        ObservationIds found =
                named.origins.isEmpty() || settings.takesRowsInOrder() ? null : new ObservationIds(named);
        ids = found;
        boolean headed = text.hasHeader(
                Stream.concat(asked.stream(), settings.get(ReadSetting.ID_COLUMNS).stream())
                        .toList(),
                roster.count,
                line -> found != null && found.areNamedIn(line));
        grid = text.grid(headed);
        if (!headed && !asked.isEmpty()) {
            notes.add("The table has no header, so its columns are called x1, x2 and so on.");
        }
        if (grid.rows().isEmpty()) {
            throw new InvalidInputException("The table has no rows below its header.");
        }
        rowOf = new int[roster.count];
        Arrays.setAll(rowOf, position -> position);
        listsStacks = roster.isStacksInFiles() && grid.rows().size() == roster.count;
    }

    /** Finds the ids, and returns their columns: none if the rows are in order. */
    List<Integer> identify(Set<Integer> inUse, Set<Integer> quantities) {
        if (settings.takesRowsInOrder()) {
            return List.of();
        }
        List<String> idColumns = settings.get(ReadSetting.ID_COLUMNS);
        if (ids == null) {
            if (!idColumns.isEmpty()) {
                throw new InvalidInputException("The observations have no names in which ids could be found.")
                        .withRemedies(ReadSetting.ID_COLUMNS.to("if the rows are in the order of the input", "none"));
            }
            return List.of();
        }
        if (!idColumns.isEmpty()) {
            join = Join.by(idColumns, grid, ids);
        } else if (listsStacks) {
            join = Join.findForStacks(grid, ids, quantities).orElse(null);
        } else {
            join = Join.find(grid, ids, inUse, quantities).orElse(null);
        }
        return join == null ? List.of() : join.idColumns();
    }

    /** Gives each observation its row, and returns those that have one. */
    Roster attach() {
        Join found = join;
        if (found == null) {
            roster.positionsAmong(
                    grid.rows().size(), "rows" + (grid.rows().size() < text.lines.size() ? " below the header" : ""));
            notes.add("Took the rows in the order of the input"
                    + (roster.sources.isEmpty()
                            ? "."
                            : ": " + pairs(roster, position -> "line " + line(position).number) + "."));
        } else {
            attachByIds(found);
        }
        Arrays.stream(roster.kept).forEach(position -> text.requireNoSurplus(line(position), grid));
        return roster;
    }

    private void attachByIds(Join found) {
        int before = roster.kept.length;
        Arrays.setAll(rowOf, position -> found.row(position).orElse(-1));
        roster = new Exclusions(settings, notes).without(roster, "that have no row", position -> {
            if (rowOf[position] < 0 && !settings.get(ReadSetting.DROP_MISSING)) {
                throw new InvalidInputException(found.flaw(position))
                        .withRemedies(
                                new Remedy.Action(
                                        found.strays().isEmpty()
                                                ? "add a row for it"
                                                : "correct its id or add its row"),
                                ReadSetting.DROP_MISSING.to("to leave out the observations that have none"));
            }
            return rowOf[position] < 0 ? Optional.of("") : Optional.empty();
        });
        if (roster.kept.length < before && !found.strays().isEmpty()) {
            notes.warn(
                    "Observations were dropped for lack of a row, while rows are left over, so an id may be mistyped. "
                            + found.strays());
        }
        notes.add("Matched the observations by " + found.columns() + ": "
                + pairs(roster, position -> found.idAndLine(rowOf[position])) + ".");
        if (settings.get(ReadSetting.DEPENDENCE_WARNINGS)) {
            warnOfSharedRows(found);
        }
    }

    /** Returns the first few observations with what each was given, for a person to check. */
    static String pairs(Roster roster, IntFunction<String> given) {
        return firstFew(roster.kept.length, k -> roster.name(roster.kept[k]) + " has " + given.apply(roster.kept[k]));
    }

    static String firstFew(int count, IntFunction<String> pair) {
        return IntStream.range(0, Math.min(PAIRS_SHOWN, count)).mapToObj(pair).collect(Collectors.joining(", "))
                + (count > PAIRS_SHOWN ? ", and so on" : "");
    }

    private void warnOfSharedRows(Join found) {
        Map<Integer, List<String>> namesByRow = new LinkedHashMap<>();
        for (int position : roster.kept) {
            namesByRow
                    .computeIfAbsent(rowOf[position], row -> new ArrayList<>())
                    .add(roster.name(position));
        }
        namesByRow.entrySet().stream()
                .filter(row -> row.getValue().size() > 1)
                .findFirst()
                .ifPresent(row -> notes.warn(
                        "The " + roster.kept.length + " observations share " + Words.count(namesByRow.size(), "row")
                                + ": " + found.id(row.getKey()) + " matches " + Words.some(row.getValue())
                                + ". They are counted as independent, which overstates the evidence if they are one subject's.",
                        ReadSetting.CLUSTERS.to("to name each observation's subject", "FILE")));
    }

    boolean isInOrder() {
        return join == null;
    }

    Line line(int position) {
        return grid.rows().get(rowOf[position]);
    }

    SideColumn column(int index) {
        return new SideColumn(
                grid.names().get(index),
                position -> line(position).cell(index),
                position -> "Line " + line(position).number + " (" + whose(position, index) + "), column "
                        + grid.title(index),
                false);
    }

    /** Where rows are taken in order, the first cell is often what the user knows a row by. */
    private String whose(int position, int column) {
        String first = line(position).cell(0);
        String name = roster.name(position);
        return join == null && column > 0 && Numbers.isText(first) && !name.contains(first)
                ? Words.quoted(first) + ", which is " + name
                : name;
    }

    /** Returns the line and all cells of these observations, by column. */
    Map<String, List<String>> cells(Roster kept) {
        Map<String, List<String>> columns = new LinkedHashMap<>();
        columns.put(
                "line",
                Arrays.stream(kept.kept)
                        .mapToObj(position -> Long.toString(line(position).number))
                        .toList());
        grid.indices().forEach(index -> {
            String name = grid.names().get(index);
            columns.put(
                    name.isEmpty() || columns.containsKey(name)
                            ? (name + " (column " + (index + 1) + ")").strip()
                            : name,
                    column(index).cells(kept));
        });
        return columns;
    }
}
