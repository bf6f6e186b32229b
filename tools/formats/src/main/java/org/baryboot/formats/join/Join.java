package org.baryboot.formats.join;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.Remedy;
import org.baryboot.api.internal.text.Words;

/** The row of each thing, by the one key that all the evidence supports. Where there are two, it refuses. */
public final class Join {
    private static final int SHOWN = 4;

    private final Grid table;
    private final Named things;
    private final Key key;

    private Join(Grid table, Named things, Key key) {
        this.table = table;
        this.things = things;
        this.key = key;
    }

    /**
     * Finds the ids, or returns nothing if no column could hold any, so that the rows must be in order.
     *
     * @param inUse the columns that the caller reads, which need not be ids though their cells all differ
     * @param quantities those of them that it reads as numbers
     */
    public static Optional<Join> find(Grid table, Named things, Set<Integer> inUse, Set<Integer> quantities) {
        List<Key> keys = new KeySearch(table, things).all(quantities);
        if (keys.isEmpty()) {
            OptionalInt ids = things.haveNames() ? PossibleIds.among(table, things, inUse) : OptionalInt.empty();
            if (ids.isPresent()) {
                throw notFound(table, things, List.of(ids.getAsInt()));
            }
            return Optional.empty();
        }
        Join join = agreed(table, things, keys);
        if (!join.key.isSpelled() && !things.areCounted()) {
            join.requireNoOtherIds(inUse);
        }
        return Optional.of(join);
    }

    /**
     * The same for a table with a row for each matrix of several stacks, which only their files name. It is in order
     * unless the names of those files say otherwise: the 2 of group2.npy is no id.
     */
    public static Optional<Join> findForStacks(Grid table, Named things, Set<Integer> quantities) {
        List<Key> keys = new KeySearch(table, things)
                .all(quantities).stream().filter(Key::isSpelled).toList();
        return keys.stream()
                        .allMatch(key -> things.wanted()
                                .allMatch(thing -> key.rows.get(thing).contains(thing)))
                ? Optional.empty()
                : Optional.of(agreed(table, things, keys));
    }

    /** Takes the ids from these columns. */
    public static Join by(List<String> columns, Grid table, Named things) {
        List<Integer> indices = columns.stream().map(table::indexOf).distinct().toList();
        List<Key> keys = new KeySearch(table, things).of(indices);
        if (keys.isEmpty()) {
            throw notFound(table, things, indices);
        }
        return agreed(table, things, keys);
    }

    private static Join agreed(Grid table, Named things, List<Key> keys) {
        boolean spelled = keys.stream().anyMatch(Key::isSpelled);
        List<Join> joins = keys.stream()
                .filter(key -> key.isSpelled() || !spelled)
                .sorted(Comparator.<Key>comparingInt(key -> -key.distinct).thenComparingInt(key -> key.clues.size()))
                .map(key -> new Join(table, things, key))
                .toList();
        List<Join> serious =
                joins.stream().filter(join -> !join.isCountFromZero()).toList();
        Join first = serious.isEmpty() ? joins.get(0) : serious.get(0);
        List<Join> rivals = serious.stream()
                .filter(other ->
                        things.wanted().anyMatch(thing -> !first.rowsOf(thing).equals(other.rowsOf(thing))))
                .toList();
        if (!rivals.isEmpty()) {
            throw first.disagreement(rivals);
        }
        OptionalInt doubled =
                things.wanted().filter(thing -> first.rowsOf(thing).size() > 1).findFirst();
        if (doubled.isPresent()) {
            throw new InvalidInputException(first.flaw(doubled.getAsInt()))
                    .withRemedies(
                            new Remedy.Action("keep one row for each"),
                            things.toNameIds(List.of(first.asTyped() + ",OTHER")));
        }
        return first;
    }

    /** The 0, 1, 2 of pandas miss only the last of sub-1, sub-2, sub-3, and are no flawed ids for that. */
    private boolean isCountFromZero() {
        int column = key.columns().get(0);
        return !key.isComplete()
                && table.column(column).contains("0")
                && (table.isMargin(column) || table.countsRows(column));
    }

    /** Any table can be numbered, so that a counter which fits shows little while other ids go unexplained. */
    private void requireNoOtherIds(Set<Integer> inUse) {
        int column = key.columns().get(0);
        OptionalInt other = table.countsRows(column) ? PossibleIds.besideCounter(table, inUse) : OptionalInt.empty();
        if (other.isPresent()
                && things.clues(table, other.getAsInt()).stream()
                        .noneMatch(clue -> clue.rows().equals(key.rows))) {
            throw new InvalidInputException(unfound(table, things, List.of(other.getAsInt())) + " The column "
                            + table.title(column) + " fits, but may only count the rows.")
                    .withRemedies(new Remedy.Action("correct the ids"), things.toNameIds(List.of(asTyped())));
        }
    }

    private InvalidInputException disagreement(List<Join> rivals) {
        Join other = rivals.stream()
                .filter(rival -> !rival.key.columns().equals(key.columns()))
                .findFirst()
                .orElse(rivals.get(0));
        String flaw = Stream.concat(Stream.of(this), rivals.stream())
                .flatMap(join -> things.wanted()
                        .filter(thing -> join.row(thing).isEmpty())
                        .limit(1)
                        .mapToObj(join::flaw))
                .distinct()
                .limit(2)
                .map(sentence -> " " + sentence)
                .collect(Collectors.joining());
        if (key.columns().equals(other.key.columns())) {
            return new InvalidInputException("The numbers in " + columns() + " fit two parts of names such as "
                            + things.name(0) + "." + flaw)
                    .withRemedies(new Remedy.Action("write the ids as they are in the names"));
        }
        return new InvalidInputException("Both " + columns() + " and " + other.columns()
                        + " could hold the ids, and they give different rows." + flaw)
                .withRemedies(things.toNameIds(List.of(asTyped(), other.asTyped())));
    }

    private static InvalidInputException notFound(Grid table, Named things, List<Integer> columns) {
        return new InvalidInputException(unfound(table, things, columns))
                .withRemedies(new Remedy.Action("correct them"), things.toTakeOrder());
    }

    private static String unfound(Grid table, Named things, List<Integer> columns) {
        Set<Integer> found = things.clues(table, columns.get(0)).stream()
                .filter(clue -> clue.weight() == Clue.Weight.SPELLED)
                .flatMap(clue -> clue.rows().stream().flatMap(List::stream))
                .collect(Collectors.toSet());
        int example = IntStream.range(0, table.rows().size())
                .filter(row -> !found.contains(row))
                .findFirst()
                .orElse(0);
        return (found.isEmpty() ? "The ids in " : "Too many ids in ") + columns(table, columns) + ", such as "
                + id(table, columns, example) + ", are not found in names such as " + things.name(0) + ".";
    }

    private List<Integer> rowsOf(int thing) {
        return key.rows.get(thing);
    }

    /** Returns the index of a thing's row, if it has one. */
    public OptionalInt row(int thing) {
        return rowsOf(thing).size() == 1 ? OptionalInt.of(rowsOf(thing).get(0)) : OptionalInt.empty();
    }

    /** Says that a thing has no row, or several. */
    public String flaw(int thing) {
        return rowsOf(thing).isEmpty()
                ? ("No id in " + columns() + " matches " + things.name(thing) + ". " + strays()).strip()
                : "Several ids match " + things.name(thing) + " in " + columns() + ": "
                        + Words.some(rowsOf(thing).stream().map(this::idAndLine).toList(), SHOWN) + ".";
    }

    /** Names the rows that nothing has, one of which may be mistyped; the odd ones first. Empty if there is none. */
    public String strays() {
        Set<Integer> taken = key.rows.stream().flatMap(List::stream).collect(Collectors.toSet());
        Set<String> shapes = taken.stream().map(this::shape).collect(Collectors.toSet());
        List<String> strays = IntStream.range(0, table.rows().size())
                .boxed()
                .filter(row -> !taken.contains(row))
                .sorted(Comparator.comparing(row -> shapes.contains(shape(row))))
                .map(this::idAndLine)
                .toList();
        return strays.isEmpty() ? "" : "Nothing matches " + Words.some(strays, SHOWN) + ".";
    }

    private String shape(int row) {
        return id(row).replaceAll("\\d", "0");
    }

    public List<Integer> idColumns() {
        return key.columns();
    }

    /** Returns, for example, {@code the columns "subject" and "visit"}. */
    public String columns() {
        return columns(table, key.columns());
    }

    private static String columns(Grid table, List<Integer> columns) {
        return (columns.size() == 1 ? "the column " : "the columns ")
                + Words.list(columns.stream().map(table::title).toList(), "and");
    }

    private String asTyped() {
        return key.columns().stream()
                .map(table.names()::get)
                .map(name -> name.isEmpty() ? "NAME" : name)
                .collect(Collectors.joining(","));
    }

    public String id(int row) {
        return id(table, key.columns(), row);
    }

    private static String id(Grid table, List<Integer> columns, int row) {
        return Words.quoted(columns.stream().map(table.rows().get(row)::cell).collect(Collectors.joining(", ")));
    }

    public String idAndLine(int row) {
        return id(row) + " on line " + table.rows().get(row).number;
    }
}
