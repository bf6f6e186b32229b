package org.baryboot.report;

import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.baryboot.api.InvalidInputException;
import org.baryboot.estimation.Bands;
import org.baryboot.estimation.Fit;
import org.baryboot.estimation.Interval;

/** The entries whose simultaneous bands exclude zero. */
final class Standouts {
    private static final int MOST_LISTED = 12;

    private final List<Interval> bands;
    private final int[] candidates;
    private final List<Interval> clearest;

    /** Only the entries that pass {@code counts} are candidates: that a variance is positive is no finding. */
    Standouts(Bands bands, double level, Fit<?> fit, IntPredicate counts) {
        if (!bands.names().equals(fit.space().entryNames())) {
            throw new InvalidInputException("The bands are for other entries than those of the report's estimate.");
        }
        this.bands = bands.at(level);
        candidates = IntStream.range(0, this.bands.size()).filter(counts).toArray();
        clearest = IntStream.of(candidates)
                .mapToObj(this.bands::get)
                .filter(band -> !band.contains(0))
                .sorted(Comparator.comparingDouble(band -> (band.upper() - band.lower()) / Math.abs(band.estimate())))
                .toList();
    }

    List<Interval> bands() {
        return bands;
    }

    /** Returns those that exclude zero, the furthest from it in widths of their own first. */
    List<Interval> clearest() {
        return clearest;
    }

    /** Returns, for example, "12 of 2,016". */
    String tally() {
        return Words.count(clearest.size()) + " of " + Words.count(candidates.length);
    }

    double[] estimates() {
        return bands.stream().mapToDouble(Interval::estimate).toArray();
    }

    /** Returns the estimates, with zero for each that does not stand out. */
    double[] masked() {
        double[] masked = new double[bands.size()];
        for (int k : candidates) {
            masked[k] = bands.get(k).contains(0) ? 0 : bands.get(k).estimate();
        }
        return masked;
    }

    /** Adds a map of them beside a table of the clearest. */
    void add(Page page, MatrixLayout layout, String name, String title, String valueHeading) {
        if (clearest.isEmpty()) {
            return;
        }
        page.sideBySide(() -> {
            new Maps(layout, List.of(masked())).add(page, name, title, masked());
            page.table(
                    List.of(
                            clearest.size() > MOST_LISTED ? "the " + MOST_LISTED + " clearest" : "",
                            valueHeading,
                            "band from",
                            "to"),
                    clearest.stream()
                            .limit(MOST_LISTED)
                            .map(band -> List.of(
                                    band.name(),
                                    Words.cell(band.estimate()),
                                    Words.cell(band.lower()),
                                    Words.cell(band.upper())))
                            .toList());
        });
    }
}
