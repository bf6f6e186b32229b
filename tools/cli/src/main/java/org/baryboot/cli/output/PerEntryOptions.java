package org.baryboot.cli.output;

import java.util.List;
import java.util.Optional;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.NumericalException;
import org.baryboot.cli.console.Remedies;
import org.baryboot.cli.options.Heading;
import org.baryboot.cli.result.Result;
import org.baryboot.cli.run.ResultCommand;
import org.baryboot.estimation.Bands;
import org.baryboot.estimation.Bootstrap;
import org.baryboot.estimation.ConfidenceSet;
import org.baryboot.estimation.Fit;
import org.baryboot.estimation.IntervalType;
import org.baryboot.estimation.Intervals;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What is said about each entry of the estimate. For a matrix or graph it costs time, and comes on request. */
@Heading("Entry by entry")
public final class PerEntryOptions {
    public static final int MOST_SHOWN = 40;
    static final List<String> FILES = List.of("intervals.csv", "bands.csv");

    @Option(
            names = "--interval",
            paramLabel = "TYPE",
            description =
                    "Show percentile (default for tables), basic, normal or bca intervals. For matrices and graphs it also asks for them, and for standard errors.")
    private @Nullable IntervalType interval;

    @Option(
            names = "--bands",
            negatable = true,
            description = "Simultaneous bands, which hold for all entries at once; by default only with --out.")
    private @Nullable Boolean bands;

    /** Adds the bands, if they are wanted and can be had. */
    Optional<Bands> addBands(ResultCommand command, ConfidenceSet<?> set, double level, Result result) {
        if (!(bands == null ? command.out().isPresent() : bands)) {
            return Optional.empty();
        }
        Optional<Bands> found = BandTable.attempt(() -> set.settings().bands(set.fit()), bands != null, result);
        found.ifPresent(limits -> {
            BandTable table = BandTable.of(limits, level, "estimate");
            table.putInto(result.json().child("bands"));
            result.file("bands.csv", table::write);
            table.show(set.fit().layout(), true, "differ from 0", result.text());
        });
        return found;
    }

    /** Refuses an interval that cannot be had, before the replicates are drawn for it. */
    void check(Fit<?> fit, Bootstrap bootstrap) {
        boolean inBlocks =
                bootstrap.scheme().filter(scheme -> !scheme.isExchangeable()).isPresent();
        if (interval == IntervalType.BCA && (inBlocks || !fit.hasInfluence())) {
            throw new InvalidInputException("--interval bca needs "
                    + (inBlocks
                            ? "independent observations, not a block scheme"
                            : "influence values, which this estimator lacks")
                    + "; choose percentile, basic or normal.");
        }
    }

    boolean wantsIntervals(Fit<?> fit) {
        return interval != null || Estimates.isVector(fit);
    }

    IntervalType type() {
        return interval == null ? IntervalType.PERCENTILE : interval;
    }

    /** Adds the sandwich standard errors where there are any. Their absence is no reason to lose the estimate. */
    public static void addStandardErrors(Fit<?> fit, EntryColumns table, Result result) {
        if (!fit.hasInfluence()) {
            return;
        }
        try {
            double[] errors = fit.standardErrors();
            result.json().put("standardErrors", errors);
            table.add("std. error", errors);
        } catch (InvalidInputException | NumericalException obstacle) {
            result.warn("There are no standard errors. " + Remedies.explain(obstacle));
        }
    }

    /** Adds every type of interval to the JSON, and returns the table with the chosen one. */
    EntryColumns addIntervals(ConfidenceSet<?> set, double level, Result result) {
        Fit<?> fit = set.fit();
        EntryColumns table = new EntryColumns(fit.space().entryNames(), fit.entries());
        result.json().put("names", fit.space().entryNames());
        addStandardErrors(fit, table, result);
        Intervals intervals = set.intervals();
        for (IntervalType type : intervals.types()) {
            result.json().child("intervals").put(type.toString(), EntryColumns.limits(intervals.at(type, level)));
        }
        result.file("intervals.csv", table::write);
        return table.add(intervals.at(type(), level));
    }
}
