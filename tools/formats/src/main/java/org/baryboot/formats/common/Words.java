package org.baryboot.formats.common;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Collection;
import java.util.Locale;
import java.util.stream.Collectors;

/** Pieces of messages. */
public final class Words {
    private static final int LISTED = 6;
    private static final int QUOTED = 60;

    private Words() {}

    /** Lists the first few items and counts the rest. */
    public static String some(Collection<String> items) {
        return items.size() <= LISTED
                ? String.join(", ", items)
                : items.stream().limit(LISTED - 2).collect(Collectors.joining(", ")) + " and "
                        + (items.size() - LISTED + 2) + " more";
    }

    /** Quotes a user's text, shortened, and without the control characters that a terminal would obey. */
    public static String quoted(String text) {
        String shown = text.length() > QUOTED ? text.substring(0, QUOTED) + "..." : text;
        return '"' + shown.replaceAll("\\p{Cc}", " ") + '"';
    }

    public static String count(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    public static String number(double value) {
        return value == (long) value ? Long.toString((long) value) : Double.toString(value);
    }

    public static String rounded(double value) {
        return Double.isFinite(value)
                ? number(new BigDecimal(value).round(new MathContext(2)).doubleValue())
                : number(value);
    }

    public static String shape(int... shape) {
        return shape.length == 0
                ? "1"
                : Arrays.stream(shape).mapToObj(Integer::toString).collect(Collectors.joining(" x "));
    }

    public static String bytes(double bytes) {
        if (bytes < 1e6) {
            return count((long) bytes, "byte");
        }
        return bytes < 1e9
                ? String.format(Locale.ROOT, "%.0f MB", bytes / 1e6)
                : String.format(Locale.ROOT, "%.1f GB", bytes / 1e9);
    }
}
