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
import org.baryboot.estimation.Method;
import org.baryboot.estimation.Sandwich;
import org.baryboot.formats.Outputs;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What is said about each entry of the estimate. For a matrix or graph it costs time, and comes on request. */
@Heading("Entry by entry")
public final class PerEntryOptions {
    public static final int MOST_SHOWN = 40;
    static final List<String> FILES = List.of("intervals.csv", "bands.csv", "replicates.npy");

    @Option(
            names = "--interval",
            paramLabel = "TYPE",
            description =
                    "Show percentile, basic, normal, bca or studentized intervals; for a table by default the first, and the last under the methods studentized and wild. For matrices and graphs it also asks for them, and for standard errors.")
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
        if (interval != null && !bootstrap.intervalTypes(fit).contains(interval)) {
            throw new InvalidInputException("--interval " + interval + " needs "
                    + (!fit.hasInfluence()
                            ? "influence values, which this estimator lacks"
                            : "independent observations, not "
                                    + (bootstrap.scheme().isPresent()
                                            ? "a block scheme or crossed clusters"
                                            : "given weights"))
                    + "; choose percentile, basic or normal.");
        }
    }

    boolean wantsAny(Fit<?> fit) {
        return wantsIntervals(fit) || Boolean.TRUE.equals(bands);
    }

    boolean wantsIntervals(Fit<?> fit) {
        return interval != null || Estimates.isVector(fit);
    }

    /** A jackknife's replicates have the right spread once scaled, but not the right shape. */
    IntervalType type(ConfidenceSet<?> set) {
        boolean isRescaled = set.settings().scheme().isEmpty() && set.scale() != 1;
        return interval != null ? interval : isRescaled ? IntervalType.NORMAL : IntervalType.usualFor(set.method());
    }

    /** Adds the sandwich standard errors where there are any. Their absence is no reason to lose the estimate. */
    public static void addStandardErrors(Fit<?> fit, Sandwich type, EntryColumns table, Result result) {
        if (!fit.hasInfluence()) {
            return;
        }
        try {
            double[] errors = fit.standardErrors(type);
            fit.standardErrorWarnings(type).forEach(result::warn);
            result.json().put("standardErrors", errors).put("standardErrorType", type.toString());
            table.add(type == Sandwich.HC0 ? "std. error" : "std. error (" + type.name() + ")", errors);
        } catch (InvalidInputException | NumericalException obstacle) {
            result.warn("There are no standard errors. " + Remedies.explain(obstacle));
        }
    }

    /** Adds every type of interval to the JSON, and returns the table with the chosen one. */
    EntryColumns addIntervals(ConfidenceSet<?> set, double level, Sandwich sandwich, Result result) {
        Fit<?> fit = set.fit();
        EntryColumns table = new EntryColumns(fit.space().entryNames(), fit.entries());
        result.json().put("names", fit.space().entryNames());
        addStandardErrors(fit, sandwich, table, result);
        Intervals intervals = set.intervals();
        for (IntervalType type : intervals.types()) {
            // This type draws again, so it comes only on request or with its own methods.
            if (type != IntervalType.STUDENTIZED || type == type(set) || type == IntervalType.usualFor(set.method())) {
                addLimits(intervals, type, type == interval, level, result);
            }
        }
        result.file("intervals.csv", table::write);
        result.json().put("interval", type(set).toString()).put("bootstrapStandardErrors", intervals.standardErrors());
        result.file("replicates.npy", path -> Outputs.npy(path, intervals.values()));
        table.add(intervals.at(type(set), level)).add("bootstrap s.e.", intervals.standardErrors());
        if (set.method() != Method.REFIT) {
            return table;
        }
        result.json().put("bias", intervals.bias());
        return table.add("bias", intervals.bias());
    }

    /** A type that nobody asked for is no reason to lose the run. */
    private static void addLimits(
            Intervals intervals, IntervalType type, boolean isAsked, double level, Result result) {
        try {
            result.json().child("intervals").put(type.toString(), EntryColumns.limits(intervals.at(type, level)));
        } catch (InvalidInputException | NumericalException obstacle) {
            if (isAsked) {
                throw obstacle;
            }
            result.warn("There are no " + type + " intervals. " + Remedies.explain(obstacle));
        }
    }
}
