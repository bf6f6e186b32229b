package org.baryboot.formats.text;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.xml.sax.Attributes;

/** Which styles of a workbook show a date. It is stored as a number of days, which must not pass for a measurement. */
final class DateStyles implements WorkbookParts.Elements {
    /** The formats that a workbook need not define: 14 to 22 everywhere, and those of Chinese, Japanese, Korean and Thai. */
    private static final Pattern BUILT_IN = Pattern.compile("1[4-9]|2[0-27-9]|3[0-6]|5[0-8]|7[1-7]|81");

    private static final Pattern LITERAL = Pattern.compile("\"[^\"]*+\"|\\[[^]]*+]|[\\\\_*].");
    private static final Pattern DATE_CODE = Pattern.compile("(?i)yy|mmm|ddd|d.*m|m.*d|^dd?$");
    private static final int LONGEST_FORMAT = 255;

    /** Excel has about a quarter of this many. */
    private static final int MOST_FORMATS = 1 << 18;

    /** The last day of the year 9999. */
    private static final int LAST_DAY = 2_958_465;

    /** Excel counts a 29 February 1900, which never was. */
    private static final int FALSE_LEAP_DAY = 60;

    private static final double MILLISECONDS_A_DAY = 86_400_000;

    private final boolean from1904;
    private final Map<Integer, Boolean> definedFormats = new HashMap<>();
    private final BitSet dates = new BitSet();
    private String list = "";
    private int count;

    DateStyles(boolean from1904) {
        this.from1904 = from1904;
    }

    @Override
    public void start(String name, Attributes attributes) {
        String format = Objects.requireNonNullElse(attributes.getValue("numFmtId"), "0");
        if (name.equals("numFmts") || name.equals("cellXfs")) {
            list = name;
        } else if (name.equals("numFmt") && list.equals("numFmts")) {
            if (definedFormats.size() >= MOST_FORMATS) {
                throw WorkbookParts.beyondLimit("The workbook has more formats of numbers than Excel allows.");
            }
            definedFormats.put(
                    Integer.valueOf(format),
                    showsDate(Objects.requireNonNullElse(attributes.getValue("formatCode"), "")));
        } else if (name.equals("xf") && list.equals("cellXfs")) {
            dates.set(
                    count++,
                    definedFormats.getOrDefault(
                            Integer.valueOf(format), BUILT_IN.matcher(format).matches()));
        }
    }

    @Override
    public void end(String name, CharSequence text) {
        list = name.equals(list) ? "" : list;
    }

    private static boolean showsDate(String code) {
        String start = code.substring(0, Math.min(code.length(), LONGEST_FORMAT));
        return DATE_CODE.matcher(LITERAL.matcher(start).replaceAll("")).find();
    }

    boolean isKnown(int style) {
        return style == 0 || style < count;
    }

    /** Returns a number as it is or, in the style of a date, as that date in the form of ISO 8601. */
    String show(String number, int style) {
        if (!dates.get(style)) {
            return number;
        }
        double days = Double.parseDouble(number);
        if (!(Math.abs(days) < LAST_DAY + 1)) {
            return "#NUM!";
        }
        LocalDate origin =
                from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, days < FALSE_LEAP_DAY ? 31 : 30);
        return withoutMidnight(origin.atStartOfDay()
                .plus(Math.round(days * MILLISECONDS_A_DAY), ChronoUnit.MILLIS)
                .toString());
    }

    static String withoutMidnight(String moment) {
        return moment.replaceFirst("T00:00(:00(\\.0+)?)?Z?$", "");
    }
}
