package org.baryboot.formats.common;

import java.util.List;
import org.baryboot.api.InvalidInputException;

/** The observations that were read and those that were kept, with which weights and labels are aligned. */
public final class Roster {
    public final int count;
    public final int[] kept;
    /** Empty for rows that are only numbered. */
    final List<String> names;
    /** The text in which each observation's id may be found: its path or row name. Empty if there is none. */
    public final List<String> origins;

    public Roster(int count, int[] kept, List<String> names, List<String> origins) {
        this.count = count;
        this.kept = kept;
        this.names = names;
        this.origins = origins;
    }

    public String name(int position) {
        return names.isEmpty() ? "row " + (position + 1) : names.get(position);
    }

    /** Returns the positions of the kept observations in a list that must have one item for each that was read. */
    public int[] positionsAmong(int items, String what) {
        if (items != count) {
            throw new InvalidInputException("There are " + items + " " + what + " for " + count
                    + " observations; give one for each, in the order of the input"
                    + (kept.length < count ? ", those that were dropped included." : "."));
        }
        return kept;
    }
}
