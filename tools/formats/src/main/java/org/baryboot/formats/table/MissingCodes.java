package org.baryboot.formats.table;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.Remedy;
import org.baryboot.api.internal.text.Words;
import org.baryboot.formats.common.Settings;
import org.baryboot.formats.remedy.ReadSetting;
import org.baryboot.formats.text.Numbers;

/**
 * Tells the cells of a table that stand for no value.
 *
 * <p>A number such as -9, 99 or 9998 is doubted if it lies more than three times the range of the other values away
 * from them, or is negative where they are not.
 */
public final class MissingCodes {
    /** Unlike "-" and "none", these are no level of any factor. */
    private static final Pattern SIGN = Pattern.compile("[.?]|#[A-Z/0_]+[!?]|Err:5\\d\\d");

    private static final Pattern USUAL_CODE = Pattern.compile("-9|-?(9{2,}(\\.9+)?|9{2,}[78]|7{3,}|8{3,})");
    /** A code lies this many times the range of the other values away from them. */
    private static final double FAR = 3;

    private static final String NONE = "none";

    private final Set<String> declared;
    private final double[] declaredNumbers;
    private final boolean suspicious;

    public MissingCodes(Settings settings) {
        List<String> codes = settings.get(ReadSetting.MISSING_VALUES).stream()
                .map(String::strip)
                .toList();
        suspicious = !codes.contains(NONE);
        declared = Set.copyOf(codes.stream().filter(code -> !code.equals(NONE)).toList());
        declaredNumbers = declared.stream()
                .mapToDouble(MissingCodes::value)
                .filter(code -> !Double.isNaN(code))
                .toArray();
    }

    private static double value(String cell) {
        return new Numbers(cell.matches(".*,0{1,2}") ? ',' : '.', true).parse(cell);
    }

    public boolean isMissing(String cell, boolean amongNumbers) {
        return (amongNumbers ? Numbers.isMissing(cell) : Numbers.isMissingText(cell) || isSign(cell))
                || isDeclared(cell);
    }

    /** Returns whether a column has a cell that is missing, or that looks like a code for a missing number. */
    public boolean hasGap(List<String> cells) {
        boolean numbers = Column.areNumbers(cells, this);
        return cells.stream().anyMatch(cell -> isMissing(cell, numbers))
                || firstFarCode(cells.stream().mapToDouble(MissingCodes::value).toArray())
                        .isPresent();
    }

    private boolean isSign(String cell) {
        return suspicious && SIGN.matcher(cell).matches();
    }

    boolean isDeclared(String cell) {
        return declared.contains(cell) || (declaredNumbers.length > 0 && isDeclared(value(cell)));
    }

    boolean isDeclared(double value) {
        return declaredNumbers.length > 0 && Arrays.stream(declaredNumbers).anyMatch(code -> code == value);
    }

    /**
     * Returns the complaint about a missing value.
     *
     * @param subject such as "The value"
     * @param things what would be left out, such as "rows"
     */
    public InvalidInputException complaint(String subject, String cell, boolean amongNumbers, String things) {
        InvalidInputException complaint = new InvalidInputException(
                        subject + " is missing" + (cell.isEmpty() ? "." : ": it reads " + Words.quoted(cell) + "."))
                .withRemedies(
                        new Remedy.Action("fill it in"), ReadSetting.DROP_MISSING.to("to leave out such " + things));
        return !amongNumbers && isSign(cell) && !isDeclared(cell)
                ? complaint.withRemedies(ReadSetting.MISSING_VALUES.to("if it is a value", NONE))
                : complaint;
    }

    /** Returns the place of the first value that is a usual code, such as -9999, and far outside the rest. */
    public OptionalInt firstFarCode(double[] values) {
        DoubleSummaryStatistics rest = Arrays.stream(values)
                .filter(value -> !Double.isNaN(value) && !isUsualCode(value))
                .summaryStatistics();
        double reach = FAR * (rest.getMax() - rest.getMin());
        return !suspicious || !(reach > 0)
                ? OptionalInt.empty()
                : IntStream.range(0, values.length)
                        .filter(k -> values[k] > rest.getMax() + reach
                                || values[k] < (rest.getMin() >= 0 ? 0 : rest.getMin() - reach))
                        .findFirst();
    }

    private static boolean isUsualCode(double value) {
        // The pattern is spared the many numbers that cannot fit it.
        return (value == Math.rint(value) || Math.abs(value) % 100 >= 99.9)
                && USUAL_CODE.matcher(Words.exact(value)).matches();
    }

    public static String doubt(double code) {
        return Words.exact(code) + " is far outside the other values, and looks like a code for a missing one.";
    }

    public static Remedy[] remedies(double code) {
        return new Remedy[] {
            ReadSetting.MISSING_VALUES.to("if it is one", Words.exact(code)),
            ReadSetting.MISSING_VALUES.to("if it is a value", NONE)
        };
    }
}
