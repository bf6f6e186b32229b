package org.baryboot.cli.input;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Objects;
import org.baryboot.api.InvalidInputException;
import org.baryboot.cli.run.Session;
import org.jspecify.annotations.Nullable;

/**
 * Where one more value for each observation comes from: a file, a column of a file, or a column of the input table.
 *
 * @param option the option that names it
 * @param value the file or, for a table, the column
 * @param columnOption the option that names a column of that file; empty if there is none
 * @param column its value
 */
public record SideInput(
        String option,
        @Nullable String value,
        String columnOption,
        @Nullable String column) {
    public boolean isGiven() {
        return value != null || column != null;
    }

    /** Returns whether it names a column, provided that the input is a table. */
    boolean isColumn(Session session) {
        if (value == null) {
            return column != null;
        }
        try {
            Path path = session.resolve(value);
            return column == null && (!Files.exists(path) || Files.isDirectory(path));
        } catch (InvalidPathException noFileName) {
            return column == null;
        }
    }

    String columnName() {
        return Objects.requireNonNull(value == null ? column : value);
    }

    Path file(Session session) {
        if (value == null) {
            throw new InvalidInputException("The column " + column + " needs its table: give " + option + " FILE.");
        }
        return session.resolve(value);
    }
}
