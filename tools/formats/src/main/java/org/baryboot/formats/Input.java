package org.baryboot.formats;

import java.util.AbstractList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.baryboot.api.Remedy;
import org.baryboot.api.Sample;
import org.baryboot.formats.common.Notes;
import org.baryboot.formats.common.ReadResult;
import org.baryboot.formats.common.Roster;
import org.baryboot.formats.sidefile.Joined;

/**
 * What was read, and the record of how.
 *
 * @param <T> a sample, a table, weights or labels
 */
public final class Input<T> {
    private final Supplier<T> value;
    private final Notes notes;
    private final Map<String, String> sha256;
    private final List<Integer> timePoints;
    private final Supplier<Map<String, List<String>>> joined;
    final Roster roster;

    Input(ReadResult<T> loaded) {
        this(new Joined<>(loaded, Map::of));
    }

    Input(Joined<T> side) {
        ReadResult<T> loaded = side.read();
        this.joined = side.cells();
        this.value = loaded.value();
        this.notes = loaded.notes();
        this.sha256 = Collections.unmodifiableMap(new LinkedHashMap<>(loaded.sha256()));
        this.timePoints = loaded.timePoints();
        this.roster = loaded.roster();
    }

    /** Returns the data; an array is a new copy each time. */
    public T value() {
        return value.get();
    }

    /** Returns sentences on everything that was skipped, assumed or changed. */
    public List<String> notes() {
        return notes(Remedy::advice);
    }

    /** Returns the {@link #notes()} with their remedies in an application's own words. */
    public List<String> notes(Function<Remedy, String> wording) {
        return notes.sentences(wording);
    }

    /** Returns the reasons to doubt that the data are what they are taken for, such as two units among them. */
    public List<String> warnings() {
        return warnings(Remedy::advice);
    }

    /** Returns the {@link #warnings()} with their remedies in an application's own words. */
    public List<String> warnings(Function<Remedy, String> wording) {
        return notes.warnings(wording);
    }

    /**
     * Returns the subject of each kept observation, to serve as {@linkplain Sample#withClusters clusters}: the BIDS
     * label, such as sub-07, in its row name, file name or nearest folder. An observation without one stands for
     * itself, and if none has one the list is empty.
     */
    public List<String> subjects() {
        return roster.subjects();
    }

    /**
     * Returns the parts of the observations' names that {@link Inputs#covariates} can read as columns: BIDS entities such
     * as {@code ses}, and {@code folder} if the files lie in several.
     */
    public List<String> nameParts() {
        return List.copyOf(roster.nameParts().keySet());
    }

    /**
     * Returns what a side file holds for each kept observation, as text by column, for a person to check. A table gives
     * its {@code line} and all its columns. Empty if nothing was joined.
     */
    public Map<String, List<String>> joined() {
        return Collections.unmodifiableMap(joined.get());
    }

    /** Returns the SHA-256 of each file, in hexadecimal, by its path and in the order of reading. */
    public Map<String, String> sha256() {
        return sha256;
    }

    /** Returns the positions, from 0, of the observations that were kept among all that were read. */
    public int[] kept() {
        return roster.kept.clone();
    }

    /** Returns the number of time points that went into each kept observation; empty unless {@linkplain Inputs#series series} were read. */
    public int[] timePoints() {
        return timePoints.stream().mapToInt(Integer::intValue).toArray();
    }

    /** Returns the names of the observations that were kept; for a table, its row names or "row 1" and so on. */
    public List<String> names() {
        return new AbstractList<>() {
            @Override
            public String get(int index) {
                return roster.name(roster.kept[index]);
            }

            @Override
            public int size() {
                return roster.kept.length;
            }
        };
    }
}
