package org.baryboot.cli.console;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Numbers and lists as a reader wants them. */
public final class Words {
    private Words() {}

    /** Returns a number to four significant digits. */
    public static String number(double value) {
        return number(value, 4);
    }

    /** Returns a number to at most so many significant digits, with an exponent only if it is very large or small. */
    public static String number(double value, int digits) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? "undefined" : value > 0 ? "infinity" : "-infinity";
        }
        BigDecimal rounded =
                BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros();
        int exponent = rounded.precision() - rounded.scale() - 1;
        return exponent >= -4 && exponent < Math.max(6, digits)
                ? rounded.toPlainString()
                : rounded.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
    }

    /** Returns a share, such as a level, in per cent with all the digits that it was given with. */
    public static String percent(double share) {
        return number(100 * share, 10) + "%";
    }

    /** Returns, for example, "1 graph" or "1,000 graphs". */
    public static String count(long count, String noun) {
        return count(count, noun, noun + "s");
    }

    /** Returns a whole number with its thousands marked. */
    public static String whole(long count) {
        return String.format(Locale.ROOT, "%,d", count);
    }

    /** Returns a count of something whose plural is irregular. */
    public static String count(long count, String singular, String plural) {
        return whole(count) + " " + (count == 1 ? singular : plural);
    }

    /** Returns a number to four significant digits with its trailing zeros, as a column of a table wants it. */
    public static String fixed(double value) {
        String shortest = number(value);
        if (value == 0 || !shortest.matches("-?[\\d.]+")) {
            return shortest;
        }
        BigDecimal rounded = new BigDecimal(shortest);
        return rounded.setScale(Math.max(0, rounded.scale() + 4 - rounded.precision()))
                .toPlainString();
    }

    /** Returns words with a capital letter and a full stop. */
    public static String sentence(String words) {
        return words.isEmpty()
                ? words
                : Character.toUpperCase(words.charAt(0)) + words.substring(1) + (words.endsWith(".") ? "" : ".");
    }

    /** Returns a time to the precision that someone who waits cares for. */
    public static String duration(double seconds) {
        long whole = Math.round(seconds);
        if (seconds < 10) {
            return number(seconds, 2) + " s";
        }
        if (whole < 90) {
            return whole + " s";
        }
        long minutes = Math.round(seconds / 60);
        return minutes < 90 ? minutes + " min" : minutes / 60 + " h " + minutes % 60 + " min";
    }

    /** Returns an amount of memory in the units of -Xmx. */
    public static String bytes(double bytes) {
        return bytes < 0x1p30 ? number(bytes / 0x1p20, 3) + " MB" : number(bytes / 0x1p30, 3) + " GB";
    }

    /** Returns, for example, "a, b or c". */
    public static String list(Collection<String> items, String conjunction) {
        List<String> all = List.copyOf(items);
        int last = all.size() - 1;
        return last < 1
                ? String.join("", all)
                : String.join(", ", all.subList(0, last)) + " " + conjunction + " " + all.get(last);
    }

    /** Returns a constant as it is typed on the command line. */
    public static String name(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Returns a command line that a POSIX shell splits into exactly these words. */
    public static String commandLine(List<String> words) {
        return words.stream()
                .map(word -> word.matches("[\\w@%+=:,./-]+") ? word : "'" + word.replace("'", "'\\''") + "'")
                .collect(Collectors.joining(" "));
    }

    /** Returns text without the control characters by which a label could break a line or steer a terminal. */
    static String printable(String text) {
        return text.replaceAll("\\p{Cc}", " ");
    }
}
