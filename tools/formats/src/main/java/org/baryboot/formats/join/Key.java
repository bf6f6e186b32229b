package org.baryboot.formats.join;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One or more columns taken together as the ids, and the rows that they leave to each thing. */
final class Key {
    final List<Clue> clues;
    final List<List<Integer>> rows;
    /** How many things have a row or several. */
    final int found;
    /** How many things have just one. */
    final int fit;
    /** How many different ids are found. */
    final int distinct;

    Key(Clue clue) {
        this(List.of(clue), clue.rows());
    }

    private Key(List<Clue> clues, List<List<Integer>> rows) {
        this.clues = clues;
        this.rows = rows;
        found = (int) rows.stream().filter(own -> !own.isEmpty()).count();
        fit = (int) rows.stream().filter(own -> own.size() == 1).count();
        distinct = (int) rows.stream()
                .filter(own -> !own.isEmpty())
                .map(own -> own.get(0))
                .distinct()
                .count();
    }

    boolean canTake(Clue more) {
        return clues.stream()
                .noneMatch(clue ->
                        clue.column() == more.column() || clue.place().equals(more.place()) || sortAlike(clue, more));
    }

    /** Two clues that sort the things alike read the same part of the names, as "ses-2" and 2 do. */
    private static boolean sortAlike(Clue one, Clue other) {
        List<List<Integer>> pairs = IntStream.range(0, one.rows().size())
                .filter(thing -> !one.rows().get(thing).isEmpty()
                        && !other.rows().get(thing).isEmpty())
                .mapToObj(thing -> List.of(
                        one.rows().get(thing).get(0), other.rows().get(thing).get(0)))
                .distinct()
                .toList();
        return pairs.size() > 1
                && IntStream.of(0, 1)
                        .allMatch(side -> pairs.stream()
                                        .map(pair -> pair.get(side))
                                        .distinct()
                                        .count()
                                == pairs.size());
    }

    Key and(Clue more) {
        return new Key(
                Stream.concat(clues.stream(), Stream.of(more)).toList(),
                IntStream.range(0, rows.size())
                        .mapToObj(thing -> rows.get(thing).stream()
                                .filter(row -> has(more.rows().get(thing), row))
                                .toList())
                        .toList());
    }

    List<Integer> columns() {
        return clues.stream().map(Clue::column).sorted().toList();
    }

    boolean isSpelled() {
        return clues.get(0).weight() == Clue.Weight.SPELLED;
    }

    boolean isComplete() {
        return fit == rows.size();
    }

    boolean leavesSeveral() {
        return fit < found;
    }

    long rowCount() {
        return rows.stream().mapToLong(List::size).sum();
    }

    /** Returns whether this says all that the other says and more, so that the other is no rival. */
    boolean improvesOn(Key other) {
        boolean covers = columns().containsAll(other.columns())
                || (isSpelled() && isComplete() && !other.leavesSeveral())
                || (distinct > other.distinct && other.found == rows.size());
        return fit > other.fit
                && covers
                && IntStream.range(0, rows.size())
                        .filter(thing -> rows.get(thing).size() == 1
                                && !other.rows.get(thing).isEmpty())
                        .allMatch(thing ->
                                has(other.rows.get(thing), rows.get(thing).get(0)));
    }

    private static boolean has(List<Integer> rising, int row) {
        return Collections.binarySearch(rising, row) >= 0;
    }
}
