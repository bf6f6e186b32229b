package org.baryboot.cli.command;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.internal.math.Verdict;
import org.baryboot.api.internal.text.Words;
import org.baryboot.cli.console.Json;
import org.baryboot.cli.console.Text;
import org.baryboot.cli.input.Data;
import org.baryboot.cli.input.DesignOptions;
import org.baryboot.cli.input.InputOptions;
import org.baryboot.cli.input.LoadedData;
import org.baryboot.cli.input.LocationOptions;
import org.baryboot.cli.input.SideInput;
import org.baryboot.cli.output.Confidence;
import org.baryboot.cli.output.Estimates;
import org.baryboot.cli.output.GroupDifferences;
import org.baryboot.cli.output.Reports;
import org.baryboot.cli.result.Result;
import org.baryboot.cli.run.ResamplingOptions;
import org.baryboot.cli.run.ResultCommand;
import org.baryboot.cli.run.Session;
import org.baryboot.estimation.Bands;
import org.baryboot.estimation.Bootstrap;
import org.baryboot.estimation.Comparison;
import org.baryboot.estimation.Fit;
import org.baryboot.report.Report;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Tests for a difference between groups. */
@Command(
        name = "compare",
        description = "Test whether two or more groups have the same mean, and show where they differ.",
        footer = {
            "  baryboot compare covariances.npy --groups groups.txt",
            "  baryboot compare graphs --as graph --groups participants.csv --group-column group --out groups",
            "  baryboot compare table.csv --estimator mean --columns y --groups site"
        })
public final class CompareCommand extends ResultCommand {
    private static final String FOLDER = "groups";

    @Mixin
    private InputOptions input;

    @Option(
            names = "--groups",
            paramLabel = "FILE|COLUMN",
            description =
                    "One label on each line in the order of the input, or a table with ids that occur in the file names.")
    private @Nullable String groups;

    @Option(
            names = "--group-column",
            paramLabel = "NAME",
            description = "The column of that table which holds the groups.")
    private @Nullable String groupColumn;

    @Option(
            names = "--bands",
            negatable = true,
            description = "Simultaneous bands for the differences; by default for two groups, and with --out.")
    private @Nullable Boolean bands;

    @Mixin
    private LocationOptions locations;

    @Mixin
    private DesignOptions design;

    @Mixin
    private ResamplingOptions resampling;

    public CompareCommand(Session session) {
        super(session);
    }

    @Override
    protected List<String> files() {
        return Reports.and(List.of(FOLDER));
    }

    @Override
    protected void fill(Result result) {
        SideInput side = new SideInput("--groups", groups, "--group-column", groupColumn);
        if (!side.isGiven()) {
            throw new InvalidInputException("compare needs --groups FILE, with the group of each observation.");
        }
        resampling.check(this);
        if (Boolean.FALSE.equals(bands) && locations.isGiven()) {
            throw new InvalidInputException(
                    "Networks and components are part of the differences, which --no-bands leaves out; drop one or the other.");
        }
        LoadedData loaded = input.load(session, design, List.of(side), result);
        List<String> labels = loaded.labels(side, session, result);
        UnaryOperator<Bootstrap> locating = locations.read(spec(), loaded.data(), loaded.options(), result);
        resampling.run(this, file -> loaded.replicateWeights(file, result), result, bootstrap -> {
            session.terminal().status("Fitting...");
            Comparison<?> comparison = compare(locating.apply(bootstrap), loaded.data(), labels);
            GroupDifferences differences = new GroupDifferences(comparison, resampling.level(), FOLDER, result);
            boolean wanted =
                    bands == null ? comparison.groups().size() == 2 || out().isPresent() || locations.isGiven() : bands;
            Map<List<Integer>, Bands> found = wanted ? differences.bands(bands != null) : Map.of();
            result.json().put("overallPValue", result.timedAfterFit("overall", comparison::overallPValue));
            record(comparison, result);
            show(comparison, loaded.data(), result);
            Report report = Report.of(comparison, resampling.level());
            Reports.add(wanted ? differences.add(found, report) : report, loaded.data(), result);
            result.text().gap();
            comparison.summary().forEach(sentence -> result.text().hanging("- ", sentence));
            loaded.data().caveat(result).ifPresent(sentence -> result.text().hanging("- ", sentence));
        });
    }

    private static <X> Comparison<?> compare(Bootstrap bootstrap, Data<X> data, List<String> labels) {
        return bootstrap.compare(data.estimator(), data.sample(), labels);
    }

    private static void record(Comparison<?> comparison, Result result) {

        Json json = result.json()
                .put("pValue", comparison.pValue())
                .put("permutationPValue", comparison.permutationPValue())
                .put("statistic", comparison.statistic())
                .put("statistics", comparison.statistics());
        Confidence.putFailures(comparison.failures(), json);
        List<String> names = comparison.groups();
        List<Json> groups = new ArrayList<>();
        Duration fitting = comparison.pooled().time();
        for (String name : names) {
            Fit<?> fit = comparison.fit(name);
            Json group = new Json().put("name", name).put("n", fit.size());
            groups.add(group);
            Estimates.putValue(fit, group);
            Estimates.addFiles(fit, FOLDER + "/estimate-" + groups.size(), result);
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
        List<String> names = comparison.groups();

        Text text = result.text()
                .paragraph(verdict(comparison, result) + " at the " + Words.percent(1 - resampling.level())
                        + " level: p = " + Words.number(comparison.overallPValue(), 3) + ".")
                .gap()
                .fact("Compared", "the " + data.estimateName() + "s of " + data.description())
                .fact(
                        "Groups",
                        Words.list(
                                names.stream()
                                        .map(name -> name + " ("
                                                + Words.whole(
                                                        comparison.fit(name).size()) + ")")
                                        .toList(),
                                "and"))
                .fact(
                        "Overall test",
                        "p = " + Words.number(comparison.overallPValue(), 3)
                                + "; joins the distance and the largest t, and allows unequal spreads")
                .fact("Distance test", "p = " + Words.number(comparison.pValue(), 3) + "; by the bootstrap");
        comparison
                .permutationPValue()
                .ifPresent(p ->
                        text.fact("Permutations", "p = " + Words.number(p, 3) + "; also reacts to unequal spreads"));
        if (names.size() == 2) {
            text.fact("Distance", Words.number(comparison.distance(names.get(0), names.get(1))));
        }
        text.fact("Method", resampling.describe(comparison.method(), false, this, result));
        Confidence.showReplicates(
                comparison.settings(),
                comparison.replicateTime(),
                comparison.failures().size(),
                text);
        if (names.size() > 2) {
            text.paragraph("Distances between the groups' estimates:");
            Estimates.showSquare(
                    names.size(),
                    names,
                    (i, j) -> Words.fixed(comparison.distance(names.get(i), names.get(j))),
                    names.size(),
                    text);
        }
    }

    /** A test that could not have rejected has not found the groups alike. */
    private String verdict(Comparison<?> comparison, Result result) {
        double level = resampling.level();
        int replicates = comparison.statistics().length;
        int failed = comparison.failures().size();
        if (!Verdict.canReject(level, replicates, 0)) {
            result.warn("With " + Words.count(replicates, "replicate")
                    + " the test cannot find any difference at this level; draw more.");
        } else if (!Verdict.canReject(level, replicates, failed)) {
            result.fail(failed + " of " + Words.count(replicates, "replicate")
                    + " failed, so the distance test could not find any difference.");
        }
        return switch (Verdict.of(comparison.overallPValue(), level, replicates, failed)) {
            case FOUND -> "The groups differ";
            case NOT_FOUND -> "No difference between the groups was found";
            case UNDECIDED -> "The test cannot decide";
        };
    }
}
