package org.baryboot.report;

import java.util.List;
import java.util.Locale;
import org.baryboot.report.figure.Labels;

/** Numbers and lists in sentences. */
final class Words {
    private static final int MOST_NAMED = 5;

    private Words() {}

    static String number(double value) {
        return Labels.number(value, 4);
    }

    /** Keeps trailing zeros, so that a column lines up. */
    static String cell(double value) {
        double size = Math.abs(value);
        return size >= 1e-4 && size < 1000 ? String.format(Locale.ROOT, "%.4g", value) : number(value);
    }

    static String brief(double value) {
        return Labels.number(value, 3);
    }

    static String count(long count) {
        return String.format(Locale.ROOT, "%,d", count);
    }

    static String percent(double share) {
        return Labels.number(100 * share, 8) + "%";
    }

    /** Returns "a, b and c", or the first few and the number of the rest. */
    static String list(List<String> names) {
        int named = names.size() > MOST_NAMED ? MOST_NAMED - 1 : names.size() - 1;
        if (named < 1) {
            return String.join("", names);
        }
        String last = names.size() > MOST_NAMED ? count(names.size() - named) + " more" : names.get(named);
        return String.join(", ", names.subList(0, named)) + " and " + last;
    }
}
