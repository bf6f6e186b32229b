package org.baryboot.formats.join;

import java.util.List;
import java.util.stream.IntStream;
import org.baryboot.api.Remedy;

/** The things that rows are joined to. */
public abstract sealed class Named permits ObservationIds, NodeIds {
    abstract int size();

    abstract String name(int thing);

    /** Returns the things that need a row. The others still count as evidence. */
    abstract IntStream wanted();

    /** Returns how many ids a table needs, which is fewer than the things if several are one subject's. */
    abstract int owners();

    /** Returns whether they have names, so that ids which are not found in those must be wrong. */
    abstract boolean haveNames();

    abstract List<Clue> clues(Grid table, int column);

    /** Returns whether their own numbers are their places, so that a counter says which is which and other codes do not. */
    abstract boolean areCounted();

    abstract Remedy toNameIds(List<String> choices);

    abstract Remedy toTakeOrder();
}
