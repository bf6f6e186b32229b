package org.baryboot.cli.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.baryboot.api.internal.text.Words;
import org.baryboot.cli.console.Json;
import org.baryboot.cli.options.Heading;
import org.baryboot.cli.result.Result;
import org.baryboot.estimation.Comparison;
import org.baryboot.estimation.ConfidenceSet;
import org.baryboot.estimation.Fit;
import org.baryboot.estimation.Interval;
import org.baryboot.estimation.IntervalType;
import org.baryboot.estimation.Intervals;
import org.baryboot.report.Report;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Presents intervals for the facts that an estimator tells, such as a trace, and for their differences between groups. */
@Heading("Entry by entry")
public final class FactIntervals {
    private static final String FIELD = "factIntervals";

    @Option(
            names = "--fact-intervals",
            negatable = true,
            description =
                    "Intervals for the estimate's facts, such as its trace and spread, and for their differences between groups. They take refits of their own; by default for a table, and with --interval.")
    private @Nullable Boolean asked;

    /** Adds those of one sample, and returns the report. */
    Report add(ConfidenceSet<?> set, boolean byDefault, double level, Report report, Result result) {
        return isWanted(set.fit(), byDefault, result)
                ? add(
                        result.timedAfterFit("facts", set::factIntervals),
                        "",
                        level,
                        result.json().child(FIELD),
                        report,
                        result)
                : report;
    }

    /** Adds those of each pair of groups, and returns the report. */
    public Report add(Comparison<?> comparison, double level, Report plain, Result result) {
        if (!isWanted(comparison.pooled(), Estimates.isVector(comparison.pooled()), result)) {
            return plain;
        }
        Report report = plain;
        List<String> names = comparison.groups();
        List<Json> pairs = new ArrayList<>();
        for (int g = 0; g < names.size(); g++) {
            String first = names.get(g);
            for (String second : names.subList(g + 1, names.size())) {
                Json json = new Json().put("first", first).put("second", second);
                pairs.add(json);
                report = add(
                        result.timedAfterFit("facts", () -> comparison.factIntervals(first, second)),
                        ", " + first + " minus " + second,
                        level,
                        json,
                        report,
                        result);
            }
        }
        result.json().put("factDifferences", pairs);
        return report;
    }

    private boolean isWanted(Fit<?> fit, boolean byDefault, Result result) {
        if (!(asked == null ? byDefault : asked)) {
            return false;
        }
        boolean hasAny = fit.facts().stream().anyMatch(fact -> !fact.measures().isEmpty());
        if (!hasAny && asked != null) {
            result.warn("--fact-intervals has no effect, since this estimator tells no facts but counts.");
        }
        return hasAny;
    }

    private static Report add(Intervals intervals, String pair, double level, Json json, Report plain, Result result) {
        List<Interval> limits = intervals.at(IntervalType.NORMAL, level);
        double[] estimates = limits.stream().mapToDouble(Interval::estimate).toArray();
        json.put("names", intervals.names())
                .put("estimates", estimates)
                .put("limits", EntryColumns.limits(limits))
                .put("bias", intervals.bias());
        result.text()
                .paragraph("The facts" + pair + ", with " + Words.percent(level)
                        + " intervals that are corrected for bias, each for one alone:");
        new EntryColumns(intervals.names(), pair.isEmpty() ? "estimate" : "difference", estimates)
                .add(limits)
                .add("bias", intervals.bias())
                .show(result.text(), PerEntryOptions.MOST_SHOWN);
        int failed = Arrays.stream(intervals.failures()).max().orElse(0);
        if (failed > 0) {
            result.warn(Words.count(failed, "refit")
                    + " for the facts failed; each counts as infinitely far from the estimate.");
        }
        Report report = plain;
        for (Interval one : limits) {
            report = report.withFact(
                    one.name() + pair,
                    Words.number(one.estimate()) + " (" + Words.percent(level) + " interval, corrected for bias: "
                            + Words.number(one.lower()) + " to " + Words.number(one.upper()) + ")");
        }
        return report;
    }
}
