package org.baryboot.formats.sidefile;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.baryboot.api.Remedy;
import org.baryboot.api.internal.text.Words;
import org.baryboot.formats.common.Disk;
import org.baryboot.formats.common.NaturalOrder;
import org.baryboot.formats.common.Notes;
import org.baryboot.formats.common.Roster;

/**
 * Warns if a list may be in another order than the files: a folder is read with sub-2 before sub-10, and ls and a
 * shell's * have it after. People write a list in blocks by natural order, and a script makes one from a listing.
 */
final class ListOrder {
    private static final int PAIRS_SHOWN = 4;
    private static final Comparator<String> NATURAL = NaturalOrder::compare;
    private static final Comparator<String> BY_CHARACTER = Comparator.naturalOrder();
    /** As ls sorts in most locales. */
    private static final Comparator<String> BY_LETTER =
            Comparator.comparing(name -> name.replaceAll("[^\\p{L}\\d]", "").toLowerCase(Locale.ROOT));

    private final Roster roster;
    private final List<String> values;
    private final List<Path> files;

    private ListOrder(Roster roster, List<String> values) {
        this.roster = roster;
        this.values = values;
        this.files = Arrays.stream(roster.kept)
                .mapToObj(k -> roster.sources.get(k).file())
                .toList();
    }

    /** Checks the values of the kept observations, which were taken in order. */
    static void check(Supplier<List<String>> values, Roster roster, Notes notes) {
        if (!roster.sources.isEmpty()) {
            new ListOrder(roster, values.get()).check(notes);
        }
    }

    private void check(Notes notes) {
        Remedy table = new Remedy.Action("give a table with a column of ids, which may be in any order");
        if (roster.sources.stream().anyMatch(Roster.Source::inFolder)) {
            if (!isInBlocks() && !sortedValues(BY_CHARACTER).equals(values)) {
                notes.warn(
                        "The folder was read in natural order, which is not that of ls or of Python's sorted, so the list gives "
                                + pairs() + ".",
                        new Remedy.Action("name the files as FOLDER/* if the list follows ls"),
                        table);
            }
        } else if (isInBlocks()
                && (isSorted(BY_CHARACTER) || isSorted(BY_LETTER))
                && !sortedValues(NATURAL).equals(values)) {
            notes.warn(
                    "The files were named in the order of ls, which is not natural order, so the list gives " + pairs()
                            + ".",
                    new Remedy.Action("name their folder if the list follows their numbers"),
                    table);
        }
    }

    /** Returns whether values recur, and equal ones stand together. */
    private boolean isInBlocks() {
        long blocks = IntStream.range(0, values.size())
                .filter(k -> k == 0 || !values.get(k).equals(values.get(k - 1)))
                .count();
        return blocks < values.size() && blocks == values.stream().distinct().count();
    }

    private boolean isSorted(Comparator<String> order) {
        return sorted(order).equals(IntStream.range(0, files.size()).boxed().toList());
    }

    private List<String> sortedValues(Comparator<String> order) {
        return sorted(order).stream().map(values::get).toList();
    }

    /** Returns the positions of the observations, with the files of each folder in this order. */
    private List<Integer> sorted(Comparator<String> order) {
        int[] folder = new int[files.size()];
        for (int k = 1; k < folder.length; k++) {
            boolean same =
                    Objects.equals(files.get(k).getParent(), files.get(k - 1).getParent());
            folder[k] = folder[k - 1] + (same ? 0 : 1);
        }
        return IntStream.range(0, folder.length)
                .boxed()
                .sorted(Comparator.<Integer>comparingInt(k -> folder[k])
                        .thenComparing(k -> Disk.nameOf(files.get(k)), order))
                .toList();
    }

    private String pairs() {
        List<String> pairs = IntStream.range(0, Math.min(PAIRS_SHOWN, values.size()))
                .mapToObj(k -> roster.name(roster.kept[k]) + " = " + Words.quoted(values.get(k)))
                .toList();
        return String.join(", ", pairs) + (values.size() > PAIRS_SHOWN ? " and so on" : "");
    }
}
