package org.baryboot.formats.join;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.baryboot.formats.common.BidsNames;

/** Finds every key that fits the names or nearly does. It prefers none: a flawed key is evidence too. */
final class KeySearch {
    /** A score in the range of the subjects' numbers has about two thirds of those by chance. */
    private static final double BEYOND_CHANCE = 0.9;
    /** A further column of a key must agree with the names for this share of the things; a coin would for half. */
    private static final double AGREEMENT = 0.75;

    private final Grid table;
    private final Named things;

    KeySearch(Grid table, Named things) {
        this.table = table;
        this.things = things;
    }

    /** Tries all columns. Those that hold quantities can only complete a key, as the number of a visit does. */
    List<Key> all(Set<Integer> quantities) {
        List<Key> single = table.indices()
                .filter(column -> !(table.isMargin(column) && table.countsRows(column)))
                .boxed()
                .flatMap(column -> things.clues(table, column).stream())
                .map(Key::new)
                .filter(key -> key.found > 0)
                .toList();
        // A column that never repeats is a key by itself, and no part of one.
        List<Key> parts = single.stream()
                .filter(key -> key.leavesSeveral() && 2 * key.found > things.size())
                .toList();
        List<Key> keys = new ArrayList<>();
        for (Key key : single) {
            Clue first = key.clues.get(0);
            if (first.weight() != Clue.Weight.DETAIL && !quantities.contains(first.column())) {
                keys.add(key);
                if (key.leavesSeveral()
                        && 2 * key.found > Math.min(things.size(), table.rows().size())) {
                    extensions(key, parts).stream()
                            .map(longer -> completed(longer, parts))
                            .filter(longer -> longer.fit > key.fit && longer.fit >= AGREEMENT * key.found)
                            .forEach(keys::add);
                }
            }
        }
        return unrivalled(keys.stream().filter(this::comesClose).toList());
    }

    /** Takes just these columns, and returns the ways in which they fit; if none comes close, the nearest. */
    List<Key> of(List<Integer> columns) {
        List<List<Clue>> clues =
                columns.stream().map(column -> things.clues(table, column)).toList();
        List<Key> keys = clues.get(0).stream().map(Key::new).toList();
        for (List<Clue> more : clues.subList(1, clues.size())) {
            keys = keys.stream()
                    .flatMap(key -> more.stream().filter(key::canTake).map(key::and))
                    .toList();
        }
        List<Key> found = keys.stream().filter(key -> key.found > 0).toList();
        List<Key> led = found.stream()
                .filter(key -> key.clues.get(0).weight() != Clue.Weight.DETAIL)
                .toList();
        List<Key> close = led.stream().filter(this::comesClose).toList();
        return close.isEmpty()
                ? found.stream()
                        .filter(key -> led.contains(key) || columns.size() > 1)
                        .max(Comparator.comparingInt(key -> key.fit))
                        .stream()
                        .toList()
                : unrivalled(close);
    }

    private static List<Key> extensions(Key key, List<Key> parts) {
        // The column that tells most apart leads, which spares trying every pair of a questionnaire's items.
        boolean leads = key.isSpelled() || key.clues.get(0).place().equals(BidsNames.SUBJECT_ENTITY);
        return parts.stream()
                .filter(part -> leads || part.distinct <= key.distinct)
                .map(part -> part.clues.get(0))
                .filter(key::canTake)
                .map(key::and)
                .filter(longer -> longer.found >= AGREEMENT * key.found && longer.rowCount() < key.rowCount())
                .toList();
    }

    private static Key completed(Key key, List<Key> parts) {
        Optional<Key> longer = key.leavesSeveral()
                ? extensions(key, parts).stream()
                        .filter(next -> next.fit >= key.fit)
                        .max(Comparator.comparingInt(next -> next.fit))
                : Optional.empty();
        return longer.map(next -> completed(next, parts)).orElse(key);
    }

    /** Most things have their row, or most rows their thing, or the ids are there but repeat. */
    private boolean comesClose(Key key) {
        long serving =
                key.rows.stream().filter(own -> own.size() == 1).distinct().count();
        return 2 * key.fit > things.size()
                || 2 * serving > table.rows().size()
                || (key.distinct > 2 && key.distinct > (key.isSpelled() ? 0.5 : BEYOND_CHANCE) * things.owners());
    }

    private static List<Key> unrivalled(List<Key> keys) {
        return keys.stream()
                .filter(key -> keys.stream().noneMatch(other -> other.improvesOn(key)))
                .toList();
    }
}
