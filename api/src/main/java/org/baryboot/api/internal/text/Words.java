package org.baryboot.api.internal.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collection;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Numbers and lists as a reader wants them. */
public final class Words {
    /** Where a user needs each name, so many are given. A cohort's would bury the message. */
    public static final int MOST_NAMED = 200;

    private static final int MOST_LISTED = 6;
    private static final int MOST_QUOTED = 60;

    // Controls steer a terminal, lone surrogates and non-characters are illegal in XML, and overrides reorder text.
    private static final Pattern UNPRINTABLE =
            Pattern.compile("[\\p{Cc}\\p{Cs}\\x{FFFE}\\x{FFFF}\\x{202A}-\\x{202E}\\x{2066}-\\x{2069}]");

    private Words() {}

    /** Formats alike in every locale. */
    @SuppressWarnings("AnnotateFormatMethod") // The annotation would add a dependency.
    public static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }

    /** Returns a number with all its digits, and a whole one without a decimal point. */
    public static String exact(double value) {
        return value == Math.rint(value) && Math.abs(value) < 0x1p63
                ? Long.toString((long) value)
                : Double.toString(value);
    }

    /** Returns a number to three significant digits. */
    public static String brief(double value) {
        return number(value, 3);
    }

    /** Returns a p-value to two significant digits. It is rounded up, so that none above a level is printed as that level. */
    public static String chance(double pValue) {
        return number(
                BigDecimal.valueOf(pValue)
                        .round(new MathContext(12))
                        .round(new MathContext(2, RoundingMode.UP))
                        .doubleValue(),
                2);
    }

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

    /** Returns a measured share as a whole percentage. */
    public static String wholePercent(double share) {
        return Math.round(100 * share) + "%";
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

    public static String duration(Duration time) {
        return duration(time.toNanos() / 1e9);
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

    /** Returns an amount of memory, in the binary units by which Java's heap is set. */
    public static String bytes(double bytes) {
        if (bytes < 0x1p20) {
            return count((long) bytes, "byte");
        }
        return bytes < 1000 * 0x1p20 ? brief(bytes / 0x1p20) + " MB" : brief(bytes / 0x1p30) + " GB";
    }

    /** Returns "150 to 176", or "176" if all are the same. */
    public static String range(IntSummaryStatistics counts) {
        return (counts.getMin() == counts.getMax() ? "" : counts.getMin() + " to ") + counts.getMax();
    }

    /** Returns, for example, "83 x 64 x 64". */
    public static String shape(int... shape) {
        return shape.length == 0
                ? "1"
                : Arrays.stream(shape).mapToObj(Integer::toString).collect(Collectors.joining(" x "));
    }

    /** Returns "a, b and c", or the first few and the number of the rest. */
    public static String some(Collection<String> items) {
        return some(items, MOST_LISTED);
    }

    /** Returns all of at most so many items, or else the first ones and the number of the rest. */
    public static String some(Collection<String> items, int most) {
        if (items.size() <= most) {
            return list(items, "and");
        }
        return items.stream().limit(most - 2).collect(Collectors.joining(", ")) + " and "
                + whole(items.size() - most + 2) + " more";
    }

    /** Returns a problem, and then the ways out of it in one sentence, which says a verb that they share only once. */
    public static String advised(String problem, List<String> ways) {
        StringBuilder advice = new StringBuilder();
        for (int k = 0; k < ways.size(); k++) {
            String verb = ways.get(k).substring(0, ways.get(k).indexOf(' ') + 1);
            boolean repeats = k > 0 && ways.get(k - 1).startsWith(verb);
            advice.append(k == 0 ? "" : k == ways.size() - 1 ? ", or " : ", ")
                    .append(ways.get(k).substring(repeats ? verb.length() : 0));
        }
        return ways.isEmpty() ? problem : problem + " " + sentence(advice.toString());
    }

    /** Returns, for example, "a, b or c". */
    public static String list(Collection<String> items, String conjunction) {
        List<String> all = List.copyOf(items);
        int last = all.size() - 1;
        return last < 1
                ? String.join("", all)
                : String.join(", ", all.subList(0, last)) + " " + conjunction + " " + all.get(last);
    }

    /** Returns, for example, "age = 5, sex = F". */
    public static String assignments(Map<String, String> values) {
        return values.entrySet().stream()
                .map(value -> value.getKey() + " = " + value.getValue())
                .collect(Collectors.joining(", "));
    }

    /** Returns a constant as lower-case words joined by hyphens. */
    public static String name(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Quotes a user's text, shortened. */
    public static String quoted(String text) {
        return '"' + printable(text.length() > MOST_QUOTED ? text.substring(0, MOST_QUOTED) + "..." : text) + '"';
    }

    /** Returns a user's text with a space for each character that cannot be shown. */
    public static String printable(String text) {
        return UNPRINTABLE.matcher(text).replaceAll(" ");
    }
}
