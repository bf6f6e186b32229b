package org.baryboot.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.NumericalException;
import org.baryboot.api.internal.text.Words;
import org.baryboot.estimation.Fit;
import org.baryboot.estimation.Interval;
import org.baryboot.estimation.Sandwich;
import org.baryboot.report.figure.RowPlot;

/** An estimate that is a list of named numbers, such as coefficients, with a column for each thing known of them. */
final class EntryTable {
    private static final int MOST_ROWS = 200;
    private static final int MOST_DRAWN = 30;

    private final List<String> names;
    private final Map<String, IntFunction<String>> columns = new LinkedHashMap<>();

    EntryTable(Fit<?> fit) {
        this(fit.space().entryNames());
    }

    EntryTable(List<String> names) {
        this.names = names;
    }

    /** Returns the table of the estimate, and of its standard errors where there are any. */
    static EntryTable of(Fit<?> fit, Sandwich type) {
        EntryTable table = new EntryTable(fit).with("estimate", fit.entries());
        try {
            return fit.hasInfluence()
                    ? table.with(
                            "standard error" + (type == Sandwich.HC0 ? "" : " (" + type.name() + ")"),
                            fit.standardErrors(type))
                    : table;
        } catch (InvalidInputException | NumericalException obstacle) {
            return table.with("standard error", "unknown");
        }
    }

    EntryTable with(String heading, double[] values) {
        columns.put(heading, j -> Words.fixed(values[j]));
        return this;
    }

    EntryTable with(String heading, List<Interval> intervals) {
        columns.put(heading, j -> range(intervals.get(j)));
        return this;
    }

    /** Adds p-values or q-values. */
    EntryTable withChances(String heading, double[] values) {
        columns.put(heading, j -> Words.chance(values[j]));
        return this;
    }

    private EntryTable with(String heading, String everywhere) {
        columns.put(heading, j -> everywhere);
        return this;
    }

    static String range(Interval interval) {
        return Words.fixed(interval.lower()) + " to " + Words.fixed(interval.upper());
    }

    void add(Page page) {
        page.table(
                Stream.concat(Stream.of(""), columns.keySet().stream()).toList(),
                IntStream.range(0, Math.min(names.size(), MOST_ROWS))
                        .mapToObj(j -> Stream.concat(
                                        Stream.of(names.get(j)),
                                        columns.values().stream().map(column -> column.apply(j)))
                                .toList())
                        .toList());
        if (names.size() > MOST_ROWS) {
            page.paragraph("These are the first " + MOST_ROWS + " of " + Words.whole(names.size()) + " entries.");
        }
    }

    /** Draws intervals in their own half-widths, because coefficients seldom share a unit. */
    static void draw(Page page, String name, List<Interval> intervals, String noun) {
        List<Interval> scaled = new ArrayList<>();
        for (Interval interval : intervals) {
            double half = (interval.upper() - interval.lower()) / 2;
            if (half > 1e-9 * Math.abs(interval.estimate()) && Double.isFinite(half) && scaled.size() < MOST_DRAWN) {
                scaled.add(new Interval(
                        interval.name(), interval.estimate() / half, interval.lower() / half, interval.upper() / half));
            }
        }
        if (scaled.size() > 1) {
            page.figure(
                    name,
                    () -> RowPlot.intervals(scaled, "distance from zero, in half-widths of the " + noun),
                    "Each " + noun + " is scaled by its own width, so that entries in different units share the axis."
                            + " Grey ones hold zero."
                            + (scaled.size() < intervals.size()
                                    ? " Shown are the first " + scaled.size() + " of finite, positive width."
                                    : ""));
        }
    }
}
