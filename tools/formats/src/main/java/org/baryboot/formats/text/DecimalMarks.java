package org.baryboot.formats.text;

/**
 * Tallies the evidence on the decimal mark of a file.
 *
 * <p>Where the only evidence is 1,250 the mark is asked for. 1.250 is a fraction, except in a file with semicolons,
 * where it is asked about too.
 */
final class DecimalMarks {
    /** Enough numbers to outvote a stray one. */
    private static final int ENOUGH = 50;

    private final Separator separator;
    private int points;
    private int commas;
    private boolean doubtfulPoints;
    private boolean doubtfulCommas;

    DecimalMarks(Separator separator) {
        this.separator = separator;
    }

    void count(Line line) {
        for (int k = 0; k < line.size() && points + commas < ENOUGH; k++) {
            String cell = line.cell(k);
            if (cell.indexOf('.') >= 0 || cell.indexOf(',') >= 0) {
                char shown = Numbers.markShownBy(cell);
                points += shown == '.' ? 1 : 0;
                commas += shown == ',' ? 1 : 0;
                if (shown == 0 && Numbers.readsEitherWay(cell)) {
                    doubtfulPoints |= cell.contains(".");
                    doubtfulCommas |= cell.contains(",");
                }
            }
        }
    }

    /** Whether the rest of the file could change the answer. */
    boolean needsMore() {
        return points + commas == 0 && (separator != Separator.COMMA || doubtfulCommas);
    }

    Numbers parser() {
        if (points + commas > 0) {
            return new Numbers(commas > points ? ',' : '.', true);
        }
        // Semicolons come from the locales that write decimal commas.
        return separator == Separator.SEMICOLON ? new Numbers(',', !doubtfulPoints) : new Numbers('.', !doubtfulCommas);
    }
}
