package org.baryboot.formats.series;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.Remedy;
import org.baryboot.api.internal.text.Words;
import org.baryboot.formats.common.Notes;

/**
 * Finds the rows, columns and names of a series that tell the time, and so are no nodes.
 *
 * <p>A row or column is no node if it rises in equal steps, if it is called time, or if it rises and has a name such
 * as TR or onset. Any other node that only rises is kept, with a warning.
 */
final class Clocks {
    private static final String WORDS = "t|tr|tp|time[ _]?(stamp|point)?|sec(ond)?s?|onset|frame|vol(ume)?|scan|sample";
    private static final Pattern OF_LINE = Pattern.compile("(?i)(" + WORDS + "|index)s?([ _]*[(\\[]?m?s(ec)?[)\\]]?)?");
    private static final Pattern ALWAYS_A_CLOCK = Pattern.compile("(?i)time(stamp)?");
    private static final Pattern OF_POINT = Pattern.compile("(?i)(" + WORDS + ")[ _.-]?\\d+");

    /** Fewer values may rise in equal steps by chance; and fewer than the second number in any steps. */
    private static final int FEWEST_EQUAL = 7;

    static final int FEWEST_RISING = 12;

    /** Times that were rounded for printing still keep their step this closely. */
    private static final double STEP_TOLERANCE = 0.01;

    private Clocks() {}

    /** Returns whether names count time points, as vol1, vol2 and so on do. A few, as T3 to T6 of an EEG, may be nodes. */
    static boolean areTimePoints(List<String> names) {
        return names.size() >= FEWEST_RISING && names.stream().allMatch(OF_POINT.asMatchPredicate());
    }

    static boolean hasEqualSteps(double[] values) {
        if (values.length < FEWEST_EQUAL) {
            return false;
        }
        double step = values[1] - values[0];
        return IntStream.range(1, values.length)
                .allMatch(k -> Math.abs(values[k] - values[k - 1] - step) < STEP_TOLERANCE * step);
    }

    /** Returns the block without the lines that rise in equal steps, or that rise and are named as times are. */
    static SeriesBlock remove(SeriesBlock block, boolean ofRows, Notes notes) {
        List<String> names = block.names(ofRows);
        List<Integer> rising = rising(block, ofRows);
        List<Integer> clocks = IntStream.range(0, block.count(ofRows))
                .filter(k -> isNamed(names, k, ALWAYS_A_CLOCK)
                        || (rising.contains(k) && (isNamed(names, k, OF_LINE) || hasEqualSteps(block.line(ofRows, k)))))
                .boxed()
                .toList();
        if (clocks.size() == block.count(ofRows)) {
            throw new InvalidInputException("It holds only times; add a column for each node.");
        }
        for (int k : clocks) {
            notes.add("Left out " + describe(block, ofRows, k) + ", which looks like a column of times.");
        }
        return block.keeping(ofRows, k -> !clocks.contains(k));
    }

    /** Points out a node that only ever rises, as the times of a series with gaps do. */
    static void warnOfRising(SeriesBlock block, boolean ofRows, Notes notes) {
        if (block.count(!ofRows) >= FEWEST_RISING) {
            rising(block, ofRows).stream()
                    .findFirst()
                    .ifPresent(k -> notes.warn(
                            "The values in " + describe(block, ofRows, k) + " only rise, as a column of times does.",
                            new Remedy.Action("remove it"),
                            new Remedy.Action("call it time in a header")));
        }
    }

    /** Where most lines rise, that is the nature of the data. */
    private static List<Integer> rising(SeriesBlock block, boolean ofRows) {
        List<Integer> rising = IntStream.range(0, block.count(ofRows))
                .filter(k -> block.ascends(ofRows, k))
                .boxed()
                .toList();
        return rising.size() <= 2 && 2 * rising.size() <= block.count(ofRows) ? rising : List.of();
    }

    private static boolean isNamed(List<String> names, int line, Pattern name) {
        return !names.isEmpty() && name.matcher(names.get(line)).matches();
    }

    private static String describe(SeriesBlock block, boolean ofRows, int line) {
        List<String> names = block.names(ofRows);
        return (ofRows ? "row " : "column ")
                + (names.isEmpty() ? (line + 1) + " of the numbers" : Words.quoted(names.get(line)));
    }
}
