package org.baryboot.estimation;

import java.util.Locale;

/** Pieces of messages. */
final class Words {
    private Words() {}

    @SuppressWarnings("AnnotateFormatMethod") // The annotation would add a dependency.
    static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }

    /** Returns a share as a whole percentage. */
    static String percent(double share) {
        return Math.round(100 * share) + "%";
    }
}
