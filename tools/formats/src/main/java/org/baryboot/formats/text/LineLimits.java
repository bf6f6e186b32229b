package org.baryboot.formats.text;

import org.baryboot.api.InvalidInputException;
import org.baryboot.api.Remedy;
import org.baryboot.api.internal.text.Words;

/** A line is held whole, and looked at several times. These limits admit the triangle of a matrix of 2,000 rows. */
final class LineLimits {
    static final int BYTES = 64 << 20;
    static final int CELLS = 2_100_000;

    private LineLimits() {}

    static InvalidInputException tooLong(long line) {
        return beyond("Line " + line + " is longer than the limit of " + Words.bytes(BYTES) + ".");
    }

    static void requireCells(int cells, long line) {
        if (cells > CELLS) {
            throw beyond("Line " + line + " has more than the limit of " + Words.count(CELLS, "cell") + ".");
        }
    }

    private static InvalidInputException beyond(String finding) {
        return new InvalidInputException(finding)
                .withRemedies(
                        new Remedy.Action("restore its line breaks if they were lost"),
                        new Remedy.Action("save the numbers as .npy"));
    }
}
