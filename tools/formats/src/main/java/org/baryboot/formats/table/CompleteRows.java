package org.baryboot.formats.table;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.internal.text.Words;
import org.baryboot.formats.common.Notes;
import org.baryboot.formats.common.Roster;
import org.baryboot.formats.common.Settings;
import org.baryboot.formats.remedy.ReadSetting;
import org.baryboot.formats.text.Numbers;

/** Counts the rows of a table, leaves out those that fail a condition, and refuses or drops those with a missing value. */
final class CompleteRows {
    private static final int NAMED_ROWS = 20;

    final MissingCodes codes;
    final List<Condition> conditions;
    private final boolean dropMissing;
    private final IntStream.Builder positions = IntStream.builder();
    private final List<String> dropped = new ArrayList<>();
    private int read;
    private int kept;
    private int unwanted;

    CompleteRows(Settings settings) {
        dropMissing = settings.get(ReadSetting.DROP_MISSING);
        codes = new MissingCodes(settings);
        conditions =
                settings.get(ReadSetting.WHERE).stream().map(Condition::parse).toList();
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

    /**
     * Returns whether the next row satisfies the conditions; if not, it is counted as left out.
     *
     * @param cell that of a column in this row
     * @param place where that cell is
     */
    boolean admits(UnaryOperator<String> cell, UnaryOperator<String> place, Numbers numbers) {
        for (Condition condition : conditions) {
            String value = cell.apply(condition.column());
            if (codes.isMissing(value, condition.comparesSizes())) {
                drop(condition.column(), value, condition.comparesSizes(), place.apply(condition.column()));
                return false;
            }
            try {
                if (!condition.holds(value, numbers)) {
                    read++;
                    unwanted++;
                    return false;
                }
            } catch (InvalidInputException complaint) {
                throw complaint.at(place.apply(condition.column()));
            }
        }
        return true;
    }

    void drop(String column, String cell, boolean amongNumbers, String place) {
        if (!dropMissing) {
            throw codes.complaint("The value", cell, amongNumbers, "rows").at(place);
        }
        read++;
        if (dropped.size() < NAMED_ROWS) {
            dropped.add("row " + read + " (" + column + ")");
        }
    }

    Roster finish(List<String> rowNames, Notes notes) {
        String asked = Words.list(conditions.stream().map(Condition::toString).toList(), "and");
        if (kept == 0 && unwanted > 0) {
            throw new InvalidInputException("No complete row has " + asked + "; check the spelling of the values.");
        }
        if (!conditions.isEmpty()) {
            notes.add("Dropped " + unwanted + " of " + read + " rows that do not have " + asked + ", as asked.");
        }
        if (kept == 0) {
            throw new InvalidInputException(
                    read == 0
                            ? "The table has no data."
                            : "Every row has a missing value, so dropping those leaves none; use fewer columns.");
        }
        if (kept + unwanted < read) {
            int unnamed = read - kept - unwanted - dropped.size();
            notes.add("Dropped " + (read - kept - unwanted) + " of " + read + " rows for missing values, as asked: "
                    + String.join(", ", dropped) + (unnamed > 0 ? " and " + unnamed + " more." : "."));
        }
        return new Roster(read, positions.build().toArray(), rowNames, rowNames);
    }
}
