package org.baryboot.formats.series;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.internal.text.Words;
import org.baryboot.formats.common.Notes;
import org.baryboot.formats.remedy.ReadSetting;

/**
 * Which axis of a study's series is time, where neither the user nor the files say.
 *
 * <p>Names settle it where there are any: a header names the nodes, unless it counts time points, as vol1 and vol2 do.
 * Otherwise the first eight series decide for all, and signs that disagree are refused. Without any sign, the rows are
 * time if there are at least 1.5 times as many as columns and the columns are not clearly smoother. That is warned of
 * from 20 columns on, unless the rows are ten times as many.
 *
 * @param reason the evidence, as a clause
 * @param doubtful whether only the shape speaks for it, and the other axis is long enough to be time too
 */
public record Orientation(boolean timeInRows, String reason, boolean doubtful) {
    /** So many series are compared. */
    public static final int COMPARED = 8;

    /** The matrices of real subjects are 0.2 to 0.8 alike, and those among their time points 0.00. */
    private static final double ALIKE = 0.1;

    /** Neighbouring regions of an atlas correlate by about 0.2, so less than this is no sign of time. */
    private static final double SMOOTH = 0.5;

    /** In unfiltered scans, regions can be nearly this much smoother than time. More casts doubt on the shape. */
    private static final double SMOOTHER = 0.2;

    /** An axis that is this much longer than the other is likely to be time, and at the second ratio plainly so. */
    private static final double LONGER = 1.5;

    private static final double FAR_LONGER = 10;

    /** Hardly any series has fewer time points. */
    private static final int SHORT = 20;

    /**
     * Weighs the evidence of some series.
     *
     * @throws InvalidInputException if it is weak, or points both ways
     */
    public static Orientation of(List<TimeSeries> series) {
        List<SeriesBlock> blocks = series.stream().map(TimeSeries::block).toList();
        List<SeriesBlock> compared = blocks.stream()
                .limit(COMPARED)
                .map(NumericLabels::withoutWholeColumn)
                .toList();
        Axis rows = Axis.of(blocks, compared, true);
        Axis columns = Axis.of(blocks, compared, false);
        List<Orientation> signs = new ArrayList<>(signsOfTime(rows, columns));
        signs.addAll(signsOfTime(columns, rows));
        if (signs.stream().map(Orientation::timeInRows).distinct().count() > 1) {
            throw question(blocks.get(0), "its numbers point both ways as to");
        }
        Optional<Orientation> found = signs.isEmpty()
                ? byShape(rows, columns)
                : Optional.of(signs.get(0))
                        .filter(sign -> sign.timeInRows ? isBorneOut(rows, columns) : isBorneOut(columns, rows));
        return found.orElseThrow(() -> question(blocks.get(0), "nothing shows clearly"));
    }

    private record Axis(boolean isRows, int length, boolean varies, TimeAxisSigns signs) {
        static Axis of(List<SeriesBlock> all, List<SeriesBlock> compared, boolean isRows) {
            List<Integer> lengths =
                    all.stream().map(block -> block.count(isRows)).distinct().toList();
            return new Axis(isRows, lengths.get(0), lengths.size() > 1, TimeAxisSigns.of(compared, isRows));
        }

        boolean variesAlone(Axis other) {
            return varies && !other.varies;
        }

        boolean isMoreAlikeThan(Axis other) {
            return signs.likeness() > Math.max(ALIKE, 2 * other.signs.likeness());
        }

        boolean isPlainlyShorterThan(Axis other) {
            return other.length >= (length < SHORT ? LONGER : FAR_LONGER) * length;
        }
    }

    private static List<Orientation> signsOfTime(Axis time, Axis nodes) {
        String node = nodes.isRows ? "row" : "column";
        List<String> reasons = new ArrayList<>();
        if (time.variesAlone(nodes)) {
            reasons.add("their number varies among the series");
        }
        if (nodes.signs.hasOwnLevels()) {
            reasons.add("each " + node + " has a level of its own");
        }
        if (nodes.isMoreAlikeThan(time)) {
            reasons.add("the " + node + "s correlate alike in all series");
        }
        // Nodes can be smooth too, so this does not count for an axis that is too short to be time.
        if (time.signs.smoothness() > SMOOTH
                && 2 * (1 - time.signs.smoothness()) < 1 - nodes.signs.smoothness()
                && !time.isPlainlyShorterThan(nodes)
                && !nodes.variesAlone(time)) {
            reasons.add("the values change smoothly along them");
        }
        return reasons.stream()
                .map(reason -> new Orientation(time.isRows, reason, false))
                .toList();
    }

    /** Smoothness alone cannot make time of the shorter axis, nor anything but its varying length of a plainly shorter one. */
    private static boolean isBorneOut(Axis time, Axis nodes) {
        return time.variesAlone(nodes)
                || time.length > nodes.length
                || (!time.isPlainlyShorterThan(nodes) && (nodes.signs.hasOwnLevels() || nodes.isMoreAlikeThan(time)));
    }

    /** Series are mostly saved with time in rows, so many rows are a sign of it, and many columns are none. */
    private static Optional<Orientation> byShape(Axis rows, Axis columns) {
        boolean plain = columns.isPlainlyShorterThan(rows);
        boolean contradicted = columns.signs.smoothness() > SMOOTHER + Math.max(0, rows.signs.smoothness());
        return plain || (rows.length >= LONGER * columns.length && !contradicted)
                ? Optional.of(new Orientation(true, "they outnumber the columns", !plain))
                : Optional.empty();
    }

    private static InvalidInputException question(SeriesBlock first, String finding) {
        int rows = first.count(true);
        int columns = first.count(false);
        return new InvalidInputException(
                        "The series is " + Words.shape(rows, columns) + ", and " + finding + " which axis is time.")
                .withRemedies(
                        ReadSetting.TIME_AXIS.to("if it has " + rows + " time points", "rows"),
                        ReadSetting.TIME_AXIS.to("if " + columns, "columns"));
    }

    void note(Notes notes) {
        String taken = "Took the " + (timeInRows ? "rows" : "columns") + " for time, ";
        if (doubtful) {
            notes.warn(
                    taken + "only because " + reason + ".",
                    ReadSetting.TIME_AXIS.to("to say which axis is time", "rows", "columns"));
        } else {
            notes.add(taken + "since " + reason + ".");
        }
    }
}
