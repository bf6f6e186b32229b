package org.baryboot.cli.command;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.internal.math.Verdict;
import org.baryboot.api.internal.text.Words;
import org.baryboot.cli.console.Json;
import org.baryboot.cli.input.Data;
import org.baryboot.cli.input.DesignOptions;
import org.baryboot.cli.input.GroupOptions;
import org.baryboot.cli.input.InputOptions;
import org.baryboot.cli.input.LoadedData;
import org.baryboot.cli.input.LocationOptions;
import org.baryboot.cli.output.ComparisonPage;
import org.baryboot.cli.output.Confidence;
import org.baryboot.cli.output.Estimates;
import org.baryboot.cli.output.FactIntervals;
import org.baryboot.cli.output.GroupDifferences;
import org.baryboot.cli.output.LengthCheck;
import org.baryboot.cli.output.ObservedTables;
import org.baryboot.cli.output.Reports;
import org.baryboot.cli.result.Result;
import org.baryboot.cli.run.ResamplingOptions;
import org.baryboot.cli.run.ResultCommand;
import org.baryboot.cli.run.Session;
import org.baryboot.estimation.Bands;
import org.baryboot.estimation.Bootstrap;
import org.baryboot.estimation.Comparison;
import org.baryboot.estimation.Covariates;
import org.baryboot.estimation.Fit;
import org.baryboot.report.Report;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Tests for a difference between groups. */
@Command(
        name = "compare",
        description = "Test whether two or more groups differ in their links or their estimate, and show where.",
        footer = {
            "  baryboot compare covariances.npy --groups groups.txt",
            "  baryboot compare graphs --as graph --groups participants.csv --group-column group --out groups",
            "  baryboot compare table.csv --estimator mean --columns y --groups site"
        })
public final class CompareCommand extends ResultCommand {
    private static final String FOLDER = "groups";

    @Mixin
    private InputOptions input;

    @Mixin
    private GroupOptions groups;

    @Option(
            names = "--bands",
            negatable = true,
            description =
                    "Simultaneous bands for the differences of the estimates; by default for two groups, and with --out. For matrices and graphs they are shown only on request.")
    private @Nullable Boolean bands;

    @Mixin
    private LocationOptions locations;

    @Mixin
    private DesignOptions design;

    @Mixin
    private ResamplingOptions resampling;

    @Mixin
    private FactIntervals factIntervals;

    public CompareCommand(Session session) {
        super(session);
    }

    @Override
    protected List<String> files() {
        return Reports.and(List.of(FOLDER, ObservedTables.FOLDER));
    }

    @Override
    protected void fill(Result result) {
        groups.require();
        resampling.check(this);
        if (Boolean.FALSE.equals(bands) && locations.isGiven()) {
            throw new InvalidInputException(
                    "Networks and components are part of the differences, which --no-bands leaves out; drop one or the other.");
        }
        GroupOptions.Grouped grouped = groups.read(this, input, design, result);
        LoadedData loaded = grouped.loaded();
        UnaryOperator<Bootstrap> locating = locations.read(spec(), loaded.data(), loaded.options(), result);
        resampling.run(this, file -> loaded.replicateWeights(file, result), result, bootstrap -> {
            session.terminal().status("Fitting...");
            present(compare(locating.apply(bootstrap), loaded.data(), grouped.covariates()), grouped, result);
            LengthCheck.ofGroups(loaded.timePoints(), loaded.data(), grouped.covariates(), result);
        });
    }

    /** In a checkpoint the bands come first, then the overall test, the observed entries and the facts. */
    private void present(Comparison<?> comparison, GroupOptions.Grouped grouped, Result result) {
        Data<?> data = grouped.loaded().data();
        double level = resampling.level();
        boolean fitted = comparison.obstacle().isEmpty();
        boolean showsEstimates = !comparison.hasObserved() || Boolean.TRUE.equals(bands);
        boolean locatesEstimates = fitted && (showsEstimates || wantsAllFields());
        boolean wantsBands = locatesEstimates
                && (bands == null
                        ? comparison.groups().size() == 2 || out().isPresent() || locations.isGiven()
                        : bands);
        GroupDifferences differences = new GroupDifferences(comparison, level, FOLDER, result);
        Map<List<Integer>, Bands> found = wantsBands ? differences.bands(bands != null) : Map.of();
        if (locatesEstimates) {
            result.json().put("overallPValue", result.timedAfterFit("overall", comparison::overallPValue));
        }
        if (comparison.hasObserved()) {
            result.timedAfterFit("observed", comparison::observed)
                    .ifPresent(links -> grouped.otherModels().offer("the groups", links, level, result));
        } else if (data.offersObserved()) {
            result.warn(
                    "Only the " + data.estimateName()
                            + " was compared, since the test of the observed links would ignore a block scheme, crossed clusters or given weights. That estimate can differ where no link does.");
        }
        resampling.draws().warnIfTooFew(comparison.settings(), result);
        if (fitted) {
            record(comparison, result);
        } else {
            result.json().put("groups", groups(comparison));
        }
        show(comparison, data, result);
        ObservedTables.add(comparison, level, out().isPresent(), result);
        Report report = Report.of(comparison, level);
        report = wantsBands ? differences.add(found, data.estimateName(), showsEstimates, report) : report;
        Reports.add(fitted ? factIntervals.add(comparison, level, report, result) : report, data, result);
        if (showsEstimates) {
            result.text().gap();
            comparison.summary().forEach(sentence -> result.text().hanging("- ", sentence));
        }
    }

    private static List<Json> groups(Comparison<?> comparison) {
        List<Integer> sizes = comparison.sizes();
        return IntStream.range(0, sizes.size())
                .mapToObj(
                        g -> new Json().put("name", comparison.groups().get(g)).put("n", sizes.get(g)))
                .toList();
    }

    private static <X> Comparison<?> compare(Bootstrap bootstrap, Data<X> data, Covariates groups) {
        return bootstrap.compareBy(data.estimator(), data.sample(), groups);
    }

    private void record(Comparison<?> comparison, Result result) {
        int replicates = comparison.settings().replicates();
        int failed = comparison.failures().size();
        if (Verdict.canReject(resampling.level(), replicates, 0)
                && !Verdict.canReject(resampling.level(), replicates, failed)) {
            result.fail(failed + " of " + Words.count(replicates, "replicate")
                    + " failed, so the distance test could not find any difference.");
        }

        Json json = result.json()
                .put("pValue", comparison.pValue())
                .put("permutationPValue", comparison.permutationPValue())
                .put("statistic", comparison.statistic())
                .put("statistics", comparison.statistics());
        Confidence.putFailures(comparison.failures(), json);
        List<String> names = comparison.groups();
        List<Json> groups = groups(comparison);
        Duration fitting = comparison.pooled().time();
        for (int g = 0; g < names.size(); g++) {
            Fit<?> fit = comparison.fit(names.get(g));
            Estimates.putValue(fit, groups.get(g));
            Estimates.addFiles(fit, FOLDER + "/estimate-" + (g + 1), result);
            fitting = fitting.plus(fit.time());
        }
        json.put("groups", groups)
                .put("converged", true)
                .put(
                        "distances",
                        names.stream()
                                .map(first -> names.stream()
                                        .map(second -> comparison.distance(first, second))
                                        .toList())
                                .toList());
        result.addTime("fit", fitting);
        result.addTime("replicates", comparison.replicateTime());
        Estimates.putNames(comparison.pooled(), json);
        json.child("diagnostics").put("summary", comparison.summary());
        comparison.warnings().forEach(result::warn);
    }

    private void show(Comparison<?> comparison, Data<?> data, Result result) {
        boolean fitted = comparison.obstacle().isEmpty();
        String method = fitted
                ? resampling.describe(
                        comparison.method(), comparison.reason(), comparison.blockLength(), false, this, result)
                : "";
        new ComparisonPage(comparison, data, resampling.level(), result).show(method);
    }
}
