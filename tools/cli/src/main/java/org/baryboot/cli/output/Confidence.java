package org.baryboot.cli.output;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.baryboot.api.description.Fact;
import org.baryboot.api.internal.text.Words;
import org.baryboot.cli.console.Json;
import org.baryboot.cli.console.Text;
import org.baryboot.cli.input.Data;
import org.baryboot.cli.result.Result;
import org.baryboot.cli.run.ResamplingOptions;
import org.baryboot.cli.run.ResultCommand;
import org.baryboot.cli.run.Session;
import org.baryboot.cli.run.ToleranceAdvice;
import org.baryboot.estimation.Bootstrap;
import org.baryboot.estimation.ConfidenceSet;
import org.baryboot.estimation.Diagnostics;
import org.baryboot.estimation.Fit;
import org.baryboot.estimation.IntervalType;
import org.baryboot.estimation.Method;
import org.baryboot.report.Report;
import picocli.CommandLine.Mixin;

/** Runs the bootstrap on data, and presents the confidence set. */
public final class Confidence {
    public static final List<String> FILES = Stream.concat(Estimates.FILES.stream(), PerEntryOptions.FILES.stream())
            .toList();
    private static final int MOST_INFLUENTIAL = 10;

    /** Short cuts stand at this tolerance on real correlations, and it leaves about a tenth of the replicates to be solved again. */
    private static final double ROUGH = 0.02;

    @Mixin
    private ResamplingOptions resampling;

    @Mixin
    private PerEntryOptions perEntry;

    @Mixin
    private EstimateFacts facts;

    @Mixin
    private FactIntervals factIntervals;

    public ResamplingOptions resampling() {
        return resampling;
    }

    public void run(ResultCommand command, Data<?> data, Bootstrap bootstrap, Result result) {
        Session session = command.session();
        Optional<Fact> guarantee = facts.guarantee(data);
        Fit<?> fit = Estimates.fit(data, session, command.runner().loop()).withTolerance(bootstrap.tolerance());

        perEntry.check(fit, bootstrap);
        double level = resampling.level();
        Bootstrap asked = (showsOnlyRadius(command, fit, bootstrap) ? bootstrap.withTolerance(ROUGH) : bootstrap)
                .withKeptEstimates(perEntry.wantsIntervals(fit))
                .withExactRadius(level);
        ConfidenceSet<?> first =
                ToleranceAdvice.addTo(asked, fit, session.terminal()).run(fit);
        Optional<Method> fallback =
                first.alternative().filter(other -> asked.method().isEmpty() && isUnbounded(first));
        ConfidenceSet<?> set = fallback.isPresent() ? fallBack(first, fallback.get(), result) : first;
        session.terminal().status("Diagnosing...");
        result.timedAfterFit("diagnostics", () -> fit.diagnostics().effectiveDimension());
        String method = resampling.describe(
                set.method(), set.reason(), set.blockLength(), fallback.isPresent(), command, result);
        record(set, level, result);
        Estimates.record(fit, result);
        set.warnings().forEach(result::warn);
        show(set, data, result);
        EstimateFacts.record(fit, guarantee, result);
        showReplicates(
                set.settings(),
                set.replicateTime(),
                set.failures().size(),
                result.text().fact("Method", method));
        Report plain =
                Report.of(set, level).withStandardErrors(facts.sandwich()).withFact("Method", method);
        Report report = perEntry.addBands(command, set, level, result)
                .map(plain::withBands)
                .orElse(plain);
        report = factIntervals.add(set, perEntry.wantsIntervals(fit), level, report, result);
        Reports.add(Estimates.isVector(fit) ? report.withIntervals(perEntry.type(set)) : report, data, result);
        result.text().gap();
        set.summary(level).forEach(sentence -> result.text().hanging("- ", sentence));
    }

    /** Then no replicate needs to be exact but those that decide it. */
    private boolean showsOnlyRadius(ResultCommand command, Fit<?> fit, Bootstrap bootstrap) {
        return bootstrap.method().orElse(Method.REFIT) == Method.REFIT
                && !command.wantsAllFields()
                && !resampling.hasTolerance()
                && !perEntry.wantsAny(fit)
                && !factIntervals.isAsked();
    }

    /** An interval has two tails, so half as many failures make it infinite. */
    private boolean isUnbounded(ConfidenceSet<?> set) {
        double level = resampling.level();
        return Double.isInfinite(set.radius(level))
                || (!set.failures().isEmpty()
                        && perEntry.wantsIntervals(set.fit())
                        && Double.isInfinite(set.intervals()
                                .at(IntervalType.PERCENTILE, level)
                                .get(0)
                                .lower()));
    }

    private static ConfidenceSet<?> fallBack(ConfidenceSet<?> failed, Method method, Result result) {
        result.addTime("replicates", failed.replicateTime());
        result.warn(failed.failures().size() + " of " + Words.count(failed.statistics().length, "refit")
                + " failed, too many for finite limits, so the method " + method
                + " was used instead; it leaves no observation out. The first cause: "
                + failed.failures().get(failed.failures().firstKey()));
        return failed.settings().withMethod(method).run(failed.fit());
    }

    private void show(ConfidenceSet<?> set, Data<?> data, Result result) {
        Fit<?> fit = set.fit();
        double level = resampling.level();

        Text text = result.text();
        String subject = data.estimateName() + " of " + data.description();
        if (Estimates.isVector(fit)) {
            text.paragraph(
                    "The " + subject + ", with " + Words.percent(level) + " " + perEntry.type(set) + " intervals:");
            addIntervals(set, result).show(text, PerEntryOptions.MOST_SHOWN);
            text.gap()
                    .fact(
                            "Confidence set",
                            "radius " + Words.number(set.radius(level))
                                    + " around the estimate, for all entries together"
                                    + (fit.entries().length > 1 ? "; those in the largest units rule it" : ""));
        } else {
            text.paragraph(answer(set.radius(level), level, subject));
            if (perEntry.wantsIntervals(fit)) {
                text.paragraph(
                        Words.percent(level) + " " + perEntry.type(set) + " intervals, each for one entry alone:");
                addIntervals(set, result).show(text, PerEntryOptions.MOST_SHOWN / 4);
            }
            text.gap()
                    .fact(
                            "The set",
                            "every " + (fit.matrix().orElseThrow().layout().isGraph() ? "graph" : "matrix")
                                    + " within this " + data.distanceName() + " distance of the estimate")
                    .fact("Estimate", Estimates.summary(fit));
        }
    }

    private EntryColumns addIntervals(ConfidenceSet<?> set, Result result) {
        return result.timedAfterFit(
                "intervals", () -> perEntry.addIntervals(set, resampling.level(), facts.sandwich(), result));
    }

    public static void showReplicates(Bootstrap settings, Duration time, int failed, Text text) {
        text.fact(
                        "Replicates",
                        Words.whole(settings.replicates()) + " in " + Words.duration(time) + ", "
                                + (failed == 0 ? "none" : Words.whole(failed)) + " failed")
                .fact("Seed", String.valueOf(settings.seed()));
    }

    public static void putFailures(Map<Integer, String> causes, Json json) {
        List<Json> failures = new ArrayList<>();
        causes.forEach(
                (index, cause) -> failures.add(new Json().put("index", index).put("cause", cause)));
        json.put("failedReplicates", failures.size()).put("failures", failures);
    }

    private static String answer(double radius, double level, String subject) {
        return Double.isInfinite(radius)
                ? "There is no bounded " + Words.percent(level) + " confidence set around the " + subject + "."
                : Words.percent(level) + " confidence set: radius " + Words.number(radius) + " around the " + subject
                        + ".";
    }

    private static void record(ConfidenceSet<?> set, double level, Result result) {

        Diagnostics diagnostics = set.fit().diagnostics();

        Json json = result.json()
                .put("radius", set.radius(level))
                .put("statistics", set.statistics())
                .put("scale", set.scale())
                .put("redraws", set.redraws());
        putFailures(set.failures(), json);
        json.child("diagnostics")
                .put("radiusError", set.radiusError(level))
                .put("effectiveDimension", diagnostics.effectiveDimension())
                .put(
                        "influential",
                        diagnostics.mostInfluential(MOST_INFLUENTIAL).stream()
                                .map(one -> new Json().put("name", one.name()).put("share", one.share()))
                                .toList())
                .put("allZeroProbability", set.allZeroProbability())
                .put("summary", set.summary(level));
        result.addTime("replicates", set.replicateTime());
        if (Double.isInfinite(set.radius(level))) {
            result.fail(set.failures().size() + " of " + Words.count(set.statistics().length, "replicate")
                    + " failed, so the " + Words.percent(level) + " radius is infinite.");
        }
    }
}
