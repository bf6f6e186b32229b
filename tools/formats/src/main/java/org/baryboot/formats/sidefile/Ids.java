package org.baryboot.formats.sidefile;

import java.util.List;
import org.baryboot.formats.join.NameIndex;

/** The ids of a table, for a reader that asks whether it describes the files beside it. */
public record Ids(List<String> ids) {
    /** Returns the rows whose id is in a name. */
    public List<Integer> foundIn(String name) {
        return new NameIndex(List.of(name)).rowsOf(ids).get(0);
    }
}
