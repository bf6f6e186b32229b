package org.baryboot.formats.table;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.Remedy;
import org.baryboot.formats.common.Notes;
import org.baryboot.formats.common.Roster;
import org.baryboot.formats.common.Settings;
import org.baryboot.formats.remedy.ReadSetting;

/** Counts the rows of a table, and refuses or drops those with a missing value. */
final class CompleteRows {
    private static final int NAMED_ROWS = 20;

    private final boolean dropMissing;
    private final IntStream.Builder positions = IntStream.builder();
    private final List<String> dropped = new ArrayList<>();
    private int read;
    private int kept;

    CompleteRows(Settings settings) {
        dropMissing = settings.dropMissing;
    }

    int read() {
        return read;
    }

    int kept() {
        return kept;
    }

    void keep() {
        positions.add(read++);
        kept++;
    }

    void drop(String column, String place) {
        if (!dropMissing) {
            throw new InvalidInputException("The value is missing.")
                    .withRemedies(
                            new Remedy.Action("fill it in"), ReadSetting.DROP_MISSING.to("to leave out such rows"))
                    .at(place);
        }
        read++;
        if (dropped.size() < NAMED_ROWS) {
            dropped.add("row " + read + " (" + column + ")");
        }
    }

    Roster finish(List<String> rowNames, Notes notes) {
        if (kept == 0) {
            throw new InvalidInputException(
                    read == 0
                            ? "The table has no data."
                            : "Every row has a missing value, so dropping those leaves none; use fewer columns.");
        }
        if (kept < read) {
            int unnamed = read - kept - dropped.size();
            notes.add("Dropped " + (read - kept) + " of " + read + " rows for missing values, as asked: "
                    + String.join(", ", dropped) + (unnamed > 0 ? " and " + unnamed + " more." : "."));
        }
        return new Roster(read, positions.build().toArray(), rowNames, rowNames);
    }
}
