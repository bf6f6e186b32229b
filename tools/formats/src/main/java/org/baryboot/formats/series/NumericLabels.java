package org.baryboot.formats.series;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.Remedy;
import org.baryboot.api.internal.text.Words;
import org.baryboot.formats.common.Notes;
import org.baryboot.formats.remedy.ReadSetting;

/**
 * Tells whether the first row or column of a series holds labels that are numbers, such as the codes of an atlas.
 *
 * <p>A first row or column is labels if it is unlike the rest: it counts, or it has distinct whole numbers among
 * fractions.
 */
final class NumericLabels {
    /** If data would look like this line with less than the first chance, it is labels; up to the second, a question. */
    private static final double NO_CHANCE = 1e-5;

    private static final double SMALL_CHANCE = 1e-3;

    /** Among whole numbers, 1, 2, 3, 4, 5 is no accident. */
    private static final int FEWEST_COUNTED = 5;

    /** Nine values ascend by chance once in 362,880 times. */
    private static final int FEWEST_ASCENDING = 9;

    /** The lines that show what the data look like, and the fewest that show their range. */
    private static final int MOST_COMPARED = 100;

    private static final int FEWEST_COMPARED = 6;

    /** As a share of the range of the line. */
    private static final double NEAR_LEVEL = 0.1;

    private final SeriesBlock block;
    private final boolean ofRows;
    private final double[] first;
    private final int compared;

    private NumericLabels(SeriesBlock block, boolean ofRows) {
        this.block = block;
        this.ofRows = ofRows;
        this.first = block.line(ofRows, 0);
        this.compared = Math.min(MOST_COMPARED, block.count(ofRows) - 1);
    }

    /**
     * Returns the block with its first line as names if it is unlike the rest, and else as it is.
     *
     * @throws InvalidInputException if the line is unlike the rest, but could be data
     */
    static SeriesBlock setAside(SeriesBlock block, boolean ofRows, Notes notes) {
        if (!block.names(!ofRows).isEmpty()
                || block.count(ofRows) < 2
                || !new NumericLabels(block, ofRows).areLabels()) {
            return block;
        }
        notes.add(
                "Took the first " + (ofRows ? "row" : "column") + " for labels, since it is unlike the rest.",
                ReadSetting.HEADER.to("if it is data", "no"));
        return asNames(block, ofRows);
    }

    /** Returns the block without a first column that may yet turn out to be labels. */
    static SeriesBlock withoutWholeColumn(SeriesBlock block) {
        boolean whole =
                block.count(false) > 1 && Arrays.stream(block.line(false, 0)).allMatch(NumericLabels::isWhole);
        return block.keeping(false, k -> k > 0 || !whole);
    }

    static SeriesBlock asNames(SeriesBlock block, boolean ofRows) {
        List<String> names = Arrays.stream(block.line(ofRows, 0))
                .mapToObj(value -> isWhole(value) ? Long.toString((long) value) : Words.exact(value))
                .toList();
        return block.keeping(ofRows, k -> k > 0).withNames(!ofRows, names);
    }

    private boolean areLabels() {
        boolean ascendsAlone = block.ascends(ofRows, 0)
                && 2 * others().filter(k -> block.ascends(ofRows, k)).count() < compared;
        if (ascendsAlone && Clocks.hasEqualSteps(first)) {
            return true;
        }
        if (first.length < 2
                || !Arrays.stream(first).allMatch(value -> value >= 0 && isWhole(value))
                || Arrays.stream(first).distinct().count() < first.length
                || followsLevels()) {
            return false;
        }
        boolean counts = ascendsAlone && first[first.length - 1] - first[0] == first.length - 1;
        double chance = Math.pow(shareOfWholeNumbers(), first.length);
        if ((first.length > 2 && chance < (counts ? SMALL_CHANCE : NO_CHANCE))
                || (counts && first.length >= FEWEST_COUNTED)
                || (ascendsAlone && first.length >= Clocks.FEWEST_RISING)) {
            return true;
        }
        if ((ascendsAlone && (chance < SMALL_CHANCE || first.length >= FEWEST_ASCENDING)) || liesFarOut()) {
            throw question();
        }
        return false;
    }

    private IntStream others() {
        return IntStream.rangeClosed(1, compared);
    }

    /** Zeros say nothing, since they stand for whatever was censored or not measured. */
    private double shareOfWholeNumbers() {
        double[] values = others().boxed()
                .flatMapToDouble(k -> Arrays.stream(block.line(ofRows, k)))
                .filter(value -> Double.isFinite(value) && value != 0)
                .toArray();
        return (Arrays.stream(values).filter(NumericLabels::isWhole).count() + 1.0) / (values.length + 1);
    }

    /** Returns whether the places lie far apart and each value lies with its own, as in data that a formula made. */
    private boolean followsLevels() {
        double reach = NEAR_LEVEL * range(Arrays.stream(first).summaryStatistics());
        return IntStream.range(0, first.length)
                .allMatch(place -> 2
                                * rest(place)
                                        .filter(value -> Math.abs(value - first[place]) < reach)
                                        .count()
                        > compared);
    }

    /** Returns whether most of its values are further from the others in their place than those are from each other. */
    private boolean liesFarOut() {
        long outside = IntStream.range(0, first.length)
                .filter(place -> {
                    DoubleSummaryStatistics rest = rest(place).summaryStatistics();
                    return rest.getCount() >= FEWEST_COMPARED
                            && (first[place] > rest.getMax() + range(rest)
                                    || first[place] < rest.getMin() - range(rest));
                })
                .count();
        return 2 * outside > first.length;
    }

    private DoubleStream rest(int place) {
        return others().mapToDouble(k -> block.at(ofRows, k, place)).filter(Double::isFinite);
    }

    private static double range(DoubleSummaryStatistics values) {
        return values.getMax() - values.getMin();
    }

    private InvalidInputException question() {
        List<String> values = Arrays.stream(first)
                .mapToObj(value -> Long.toString((long) value))
                .toList();
        return new InvalidInputException("The first " + (ofRows ? "row" : "column") + " (" + Words.some(values)
                        + ") is unlike the rest, and may hold labels.")
                .withRemedies(
                        ofRows ? ReadSetting.HEADER.to("if it does", "yes") : new Remedy.Action("remove it if it does"),
                        ReadSetting.HEADER.to("if it is data", "no"));
    }

    private static boolean isWhole(double value) {
        return value == Math.rint(value) && Math.abs(value) < 0x1p53;
    }
}
