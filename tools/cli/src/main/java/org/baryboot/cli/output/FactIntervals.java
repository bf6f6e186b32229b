package org.baryboot.cli.output;

import java.util.ArrayList;
import java.util.List;
import org.baryboot.api.internal.text.Words;
import org.baryboot.cli.console.Json;
import org.baryboot.cli.options.Heading;
import org.baryboot.cli.result.Result;
import org.baryboot.estimation.Comparison;
import org.baryboot.estimation.ConfidenceSet;
import org.baryboot.estimation.Fit;
import org.baryboot.estimation.Interval;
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
                        result.timedAfterFit("facts", () -> set.factIntervals(level)),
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
                        result.timedAfterFit("facts", () -> comparison.factIntervals(first, second, level)),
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

    boolean isAsked() {
        return Boolean.TRUE.equals(asked);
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

    private static Report add(
            List<Interval> limits, String pair, double level, Json json, Report plain, Result result) {
        List<String> names = limits.stream().map(Interval::name).toList();
        double[] estimates = limits.stream().mapToDouble(Interval::estimate).toArray();
        json.put("names", names).put("estimates", estimates).put("limits", EntryColumns.limits(limits));
        result.text()
                .paragraph("The facts" + pair + ", each with a " + Words.percent(level)
                        + " interval that allows for its bias and skewness:");
        new EntryColumns(names, pair.isEmpty() ? "estimate" : "difference", estimates)
                .add(limits)
                .show(result.text(), PerEntryOptions.MOST_SHOWN);
        if (limits.stream().anyMatch(one -> Double.isInfinite(one.lower()))) {
            result.warn("The facts have no finite limits, since too few of their refits succeeded.");
        }
        Report report = plain;
        for (Interval one : limits) {
            report = report.withFact(
                    one.name() + pair,
                    Words.number(one.estimate()) + " (" + Words.percent(level) + " interval: "
                            + Words.number(one.lower()) + " to " + Words.number(one.upper()) + ")");
        }
        return report;
    }
}
