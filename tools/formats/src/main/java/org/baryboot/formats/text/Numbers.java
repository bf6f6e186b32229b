package org.baryboot.formats.text;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.Remedy;
import org.baryboot.api.internal.text.Words;
import org.baryboot.formats.common.Notes;
import org.baryboot.formats.common.Precision;
import org.baryboot.formats.remedy.ReadSetting;
import org.jspecify.annotations.Nullable;

/** Reads the numbers of one text file. Stricter than {@link Double#parseDouble}, which takes "1d" and "0x1p3". */
public final class Numbers {
    private static final Set<String> MISSING_TEXT =
            Set.of("", "NA", "N/A", "n/a", "NaN", "nan", "#N/A", "<NA>", "NULL", "null");
    private static final Pattern MISSING_NUMBER =
            Pattern.compile("(?i)[+-]?nan|n/?a|n\\.a\\.|none|null|missing|[.?\\-\u2013\u2014]|#[a-z/0]+[!?]");
    private static final Pattern INFINITE = Pattern.compile("(?i)[+-]?inf(inity)?");
    private static final Pattern EITHER_WAY = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");
    private static final Pattern GROUPED =
            Pattern.compile("[+-]?[1-9]\\d{0,2}([.,' \u00a0\u202f\u2019])\\d{3}(?:\\1\\d{3}){0,6}(?:(?!\\1)[.,]\\d+)?");
    private static final Pattern COMPLEX = Pattern.compile(
            "\\(?(?:([+-]?[\\d.,]+(?:[eE][+-]?\\d+)?) ?(?=[+-])|(?=\\d+\\.|0j|-))\\+?([+-]?) ?([\\d.,]+(?:[eE][+-]?\\d+)?)(?:[ij]|im)\\)?");
    private static final double[] POWERS_OF_TEN = IntStream.rangeClosed(0, 22)
            .mapToDouble(k -> Double.parseDouble("1e" + k))
            .toArray();
    /** Every integer of this many digits is a double, so that one division rounds correctly. */
    private static final int EXACT_DIGITS = 15;

    /** No double takes more characters to write in full, and longer cells would keep the patterns busy. */
    private static final int LONGEST = 2500;

    private static final Remedy SAY_WHICH_MARK = ReadSetting.DECIMAL.to("", "point", "comma");

    private final char mark;
    private final boolean certain;
    private final Precision precision = new Precision();
    private boolean grouped;

    /** Where the decimal mark is not certain, a number such as 1,234 is refused. */
    public Numbers(char mark, boolean certain) {
        this.mark = mark;
        this.certain = certain;
    }

    public static boolean isMissingText(String cell) {
        return MISSING_TEXT.contains(cell);
    }

    public static boolean isMissing(String cell) {
        return isMissingText(cell) || MISSING_NUMBER.matcher(cell).matches();
    }

    /** Returns whether the cell is a real or complex number with either decimal mark. */
    public static boolean isNumber(String cell) {
        return readsWith('.', cell) || readsWith(',', cell) || isComplex(cell);
    }

    private static boolean isComplex(String cell) {
        return cell.length() <= LONGEST && COMPLEX.matcher(cell).matches();
    }

    public static boolean isText(String cell) {
        return !isNumber(cell) && !isMissing(cell);
    }

    /** Returns the decimal mark that alone makes this cell a number, or 0. */
    static char markShownBy(String cell) {
        if (cell.indexOf('.') < 0 && cell.indexOf(',') < 0) {
            return 0;
        }
        boolean point = readsWith('.', cell);
        if (point != readsWith(',', cell)) {
            return point ? '.' : ',';
        }
        return !isComplex(cell) ? 0 : cell.contains(",") ? ',' : '.';
    }

    /** Returns whether the cell is like 1,234 or 1.234: a fraction with one decimal mark, thousands with the other. */
    static boolean readsEitherWay(String cell) {
        return EITHER_WAY.matcher(cell).matches();
    }

    private static boolean readsWith(char mark, String cell) {
        return !Double.isNaN(new Numbers(mark, true).parse(cell));
    }

    /** Returns the value, or NaN if the cell is not a real number. */
    public double parse(String cell) {
        if (cell.length() > LONGEST) {
            return Double.NaN;
        }
        if (!certain && readsEitherWay(cell)) {
            throw new InvalidInputException(
                            Words.quoted(cell)
                                    + " may have a decimal mark or a separator of thousands, and no other number in the file shows which.")
                    .withRemedies(SAY_WHICH_MARK);
        }
        double value = plain(cell);
        return Double.isNaN(value) && !cell.isEmpty() ? unusual(cell.replace('\u2212', '-')) : value;
    }

    /** The same, with the line named in a complaint. */
    public double parse(String cell, long line) {
        try {
            return parse(cell);
        } catch (InvalidInputException ambiguous) {
            throw ambiguous.at("Line " + line);
        }
    }

    /** Returns the real and imaginary parts of 1+2i, (1+2j) and the like, or null. */
    String @Nullable [] complexParts(String cell) {
        Matcher parts = COMPLEX.matcher(cell);
        return cell.length() <= LONGEST && parts.matches()
                ? new String[] {Objects.requireNonNullElse(parts.group(1), "0"), parts.group(2) + parts.group(3)}
                : null;
    }

    /** Returns the relative rounding error of the numbers that were parsed so far. */
    public double precision() {
        return precision.ofText();
    }

    public void noteGrouping(Notes notes) {
        if (grouped) {
            notes.add("Read numbers with separators of thousands, taking the " + (mark == '.' ? "point" : "comma")
                    + " as the decimal mark.");
        }
    }

    /** Returns the complaint about a cell that did not parse, after words such as "Line 3 has". */
    public static InvalidInputException complaint(String opening, String cell) {
        boolean otherMark = markShownBy(cell) != 0 && !isComplex(cell);
        InvalidInputException complaint = new InvalidInputException(opening + " " + Words.quoted(cell)
                        + (otherMark
                                ? ", whose decimal mark is not that of the file."
                                : ", which is not a real number."))
                .withRemedies(new Remedy.Action("correct it"));
        return otherMark ? complaint.withRemedies(SAY_WHICH_MARK) : complaint;
    }

    private double unusual(String cell) {

        if (INFINITE.matcher(cell).matches()) {
            return cell.charAt(0) == '-' ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
        }
        if (cell.equalsIgnoreCase("true") || cell.equalsIgnoreCase("false")) {
            return cell.length() == 4 ? 1 : 0;
        }
        Matcher groups = GROUPED.matcher(cell);
        if (groups.matches() && groups.group(1).charAt(0) != mark) {
            grouped = true;
            return plain(cell.replace(groups.group(1), ""));
        }
        return plain(cell);
    }

    private double plain(String cell) {
        int length = cell.length();
        boolean negative = length > 0 && cell.charAt(0) == '-';
        int start = negative || (length > 0 && cell.charAt(0) == '+') ? 1 : 0;
        int markAt = -1;
        int counted = 0;

        long mantissa = 0;
        int at = start;
        for (; at < length; at++) {
            char c = cell.charAt(at);
            if (c >= '0' && c <= '9') {
                counted += counted > 0 || c != '0' ? 1 : 0;

                mantissa = 10 * mantissa + (c - '0');
            } else if (c == mark && markAt < 0) {
                markAt = at;
            } else {
                break;
            }
        }
        if (at - start == (markAt < 0 ? 0 : 1) || (at < length && !isExponent(cell, at))) {
            return Double.NaN;
        }
        int decimals = markAt < 0 ? 0 : at - markAt - 1;
        double value;
        if (at < length || counted > EXACT_DIGITS || decimals >= POWERS_OF_TEN.length) {
            value = JavaDoubleParser.parseDouble(mark == '.' ? cell : cell.replace(mark, '.'));
        } else {
            value = (double) (negative ? -mantissa : mantissa) / POWERS_OF_TEN[decimals];
        }
        precision.add(value, counted, at < length);
        return value;
    }

    private static boolean isExponent(String cell, int from) {
        int start = from + (cell.startsWith("-", from + 1) || cell.startsWith("+", from + 1) ? 2 : 1);
        int end = start;
        while (end < cell.length() && cell.charAt(end) >= '0' && cell.charAt(end) <= '9') {
            end++;
        }
        return (cell.charAt(from) | 0x20) == 'e' && end > start && end == cell.length();
    }
}
