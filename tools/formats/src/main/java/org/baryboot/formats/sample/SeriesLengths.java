package org.baryboot.formats.sample;

import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.baryboot.api.Remedy;
import org.baryboot.api.internal.text.Words;
import org.baryboot.formats.ReadOptions.SeriesShrinkage;
import org.baryboot.formats.common.Notes;
import org.baryboot.formats.common.Settings;
import org.baryboot.formats.matrix.RawMatrix;
import org.baryboot.formats.remedy.ReadSetting;

/** Finds the one length to which time series are cut, and checks that all reach it. */
final class SeriesLengths {
    private static final Comparator<RawMatrix> BY_LENGTH = Comparator.comparingInt(matrix -> matrix.uncutPoints);

    private SeriesLengths() {}

    /** Returns the settings with a number in place of "the shortest", which takes a pass over the files. */
    static Settings settled(List<Path> paths, Settings settings) {
        if (!settings.get(ReadSetting.AS_SERIES) || !settings.get(ReadSetting.SHORTEST_SERIES_LENGTH)) {
            return settings;
        }
        // Only the lengths are wanted, so the matrices are the cheapest there are.
        Settings counting = settings.with(ReadSetting.SERIES_LENGTH, ReadSetting.FEWEST_TIME_POINTS)
                .with(ReadSetting.SERIES_SHRINKAGE, SeriesShrinkage.NONE);
        List<RawMatrix> read = new MatrixFiles(paths, counting, false, new Notes()).matrices;
        return settings.with(ReadSetting.SERIES_LENGTH, Collections.min(read, BY_LENGTH).uncutPoints);
    }

    /** Refuses series that are too short for the length, and else notes the cut. */
    static void check(List<RawMatrix> matrices, int length, Notes notes) {
        RawMatrix shortest = Collections.min(matrices, BY_LENGTH);
        if (shortest.uncutPoints < length) {
            List<String> others = matrices.stream()
                    .filter(matrix -> matrix.uncutPoints < length && !matrix.equals(shortest))
                    .map(matrix -> matrix.name + " (" + matrix.uncutPoints + ")")
                    .toList();
            throw shortest.problem("It has only " + shortest.uncutPoints + " usable time points, and " + length
                            + " are asked for."
                            + (others.isEmpty() ? "" : " Also too short: " + Words.some(others) + "."))
                    .withRemedies(
                            ReadSetting.SERIES_LENGTH.to(
                                    "to cut all to its length", String.valueOf(shortest.uncutPoints)),
                            new Remedy.Action(others.isEmpty() ? "leave it out" : "leave those series out"));
        }
        int longest = Collections.max(matrices, BY_LENGTH).uncutPoints;
        notes.add("Kept the first " + length + " usable time points of each series, as asked. "
                + (longest == shortest.uncutPoints
                        ? "Each has " + longest
                        : "The shortest, " + shortest.name + ", has " + shortest.uncutPoints + " and the longest "
                                + longest)
                + ".");
    }
}
