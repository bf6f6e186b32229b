package org.baryboot.report;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.description.MatrixLayout;
import org.baryboot.api.internal.text.Words;
import org.baryboot.estimation.Effect;
import org.baryboot.estimation.Fit;
import org.baryboot.estimation.Interval;
import org.baryboot.report.words.EntryWords;

/** The entries whose simultaneous bands exclude zero. */
final class Standouts {
    private static final int MOST_LISTED = 12;

    private final List<Interval> bands;
    private final int[] candidates;
    private final int[] found;
    private final Map<String, double[]> means;

    /** Only the entries that pass {@code counts} are candidates: that a variance is positive is no finding. */
    Standouts(List<Interval> bands, Fit<?> fit, IntPredicate counts) {
        this(bands, counts, Map.of());
        if (!bands.stream().map(Interval::name).toList().equals(fit.space().entryNames())) {
            throw new InvalidInputException("The bands are for other entries than those of the report's estimate.");
        }
    }

    Standouts(Effect effect, double level) {
        this(effect.limits(level), effect::isTested, effect.means());
    }

    private Standouts(List<Interval> bands, IntPredicate counts, Map<String, double[]> means) {
        this.means = means;
        this.bands = bands;
        candidates = IntStream.range(0, bands.size()).filter(counts).toArray();
        found = IntStream.of(candidates).filter(k -> !bands.get(k).contains(0)).toArray();
    }

    List<Interval> bands() {
        return bands;
    }

    boolean isEmpty() {
        return found.length == 0;
    }

    /** Returns, for example, "12 of 2,016". */
    String tally() {
        return count() + " of " + Words.whole(candidates.length);
    }

    String count() {
        return isEmpty() ? "none" : Words.whole(found.length);
    }

    double[] estimates() {
        return bands.stream().mapToDouble(Interval::estimate).toArray();
    }

    /** Adds a map of them beside a table of the clearest; if there are none, of all entries and of the closest. */
    void add(Page page, MatrixLayout layout, List<String> networks, String name, String title, String valueHeading) {
        if (candidates.length > 0) {
            page.sideBySide(() -> {
                addMap(page, layout, networks, name, title);
                addTable(page, valueHeading);
            });
        }
    }

    void addMap(Page page, MatrixLayout layout, List<String> networks, String name, String title) {
        double[] masked = new double[bands.size()];
        for (int k : shown()) {
            masked[k] = bands.get(k).estimate();
        }
        String which = isEmpty() ? " (none stands out)" : " (those that stand out)";
        new Maps(layout, List.of(estimates()), networks).add(page, name, title + which, masked);
    }

    void addTable(Page page, String valueHeading) {
        String corner = isEmpty() ? "closest to it" : found.length > MOST_LISTED ? "the clearest" : "";
        page.table(
                Stream.concat(
                                Stream.of(corner, valueHeading, "band from", "to"),
                                means.keySet().stream().map(EntryWords::meanIn))
                        .toList(),
                IntStream.of(shown())
                        .boxed()
                        .sorted(Comparator.comparingDouble(k -> vagueness(bands.get(k))))
                        .limit(MOST_LISTED)
                        .map(this::row)
                        .toList());
    }

    private int[] shown() {
        return isEmpty() ? candidates : found;
    }

    private List<String> row(int entry) {
        Interval band = bands.get(entry);
        DoubleStream numbers = DoubleStream.concat(
                DoubleStream.of(band.estimate(), band.lower(), band.upper()),
                means.values().stream().mapToDouble(mean -> mean[entry]));
        return Stream.concat(Stream.of(band.name()), numbers.mapToObj(Words::fixed))
                .toList();
    }

    /** Is below 1 for a band that excludes zero. NaN, for one that is unbounded or is zero alone, sorts last. */
    private static double vagueness(Interval band) {
        return (band.upper() - band.lower()) / Math.abs(band.upper() + band.lower());
    }
}
