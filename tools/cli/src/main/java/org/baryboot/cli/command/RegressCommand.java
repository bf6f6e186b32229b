package org.baryboot.cli.command;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.NumericalException;
import org.baryboot.api.internal.text.Words;
import org.baryboot.cli.console.Remedies;
import org.baryboot.cli.console.Text;
import org.baryboot.cli.input.CovariateOptions;
import org.baryboot.cli.input.Data;
import org.baryboot.cli.input.DesignOptions;
import org.baryboot.cli.input.InputOptions;
import org.baryboot.cli.input.LocationOptions;
import org.baryboot.cli.options.Essentials;
import org.baryboot.cli.output.Confidence;
import org.baryboot.cli.output.Estimates;
import org.baryboot.cli.output.LengthCheck;
import org.baryboot.cli.output.ObservedTables;
import org.baryboot.cli.output.Reports;
import org.baryboot.cli.output.TermTables;
import org.baryboot.cli.result.Result;
import org.baryboot.cli.run.DrawOptions;
import org.baryboot.cli.run.ResultCommand;
import org.baryboot.cli.run.Session;
import org.baryboot.estimation.Bootstrap;
import org.baryboot.estimation.Covariates;
import org.baryboot.estimation.Fit;
import org.baryboot.estimation.Regression;
import org.baryboot.report.Report;
import org.baryboot.report.words.EntryWords;
import org.baryboot.report.words.Judge;
import org.baryboot.report.words.ThreeAnswers;
import org.baryboot.schemes.Schemes;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Tests whether links, or an estimate, change with covariates. */
@Command(
        name = "regress",
        description = "Test whether links or an estimate change with covariates, given others, and show where.",
        footer = {
            "  baryboot regress graphs --as graph --covariates participants.csv --test group",
            "  baryboot regress covariances --covariates participants.csv --test group --adjust site --out by-group",
            "  baryboot regress table.csv --estimator mean --columns y --test x1 --adjust site --clusters subject"
        })
@Essentials({
    "--as",
    "--select",
    "--series-shrinkage",
    "--common-nodes",
    "--covariates",
    "--test",
    "--adjust",
    "--reference",
    "--networks",
    "--estimator",
    "--out",
    "--seed"
})
public final class RegressCommand extends ResultCommand {
    /** In n d³: about five seconds on two cores. */
    private static final double LONG_FIT = 3e9;

    @Mixin
    private InputOptions input;

    @Mixin
    private CovariateOptions covariates;

    @Mixin
    private LocationOptions locations;

    @Mixin
    private DesignOptions design;

    @Mixin
    private DrawOptions draws;

    public RegressCommand(Session session) {
        super(session);
    }

    @Override
    public boolean fitsAll() {
        return true;
    }

    @Override
    protected List<String> files() {
        return Reports.and(Stream.concat(
                        Estimates.FILES.stream(),
                        Stream.of(TermTables.TESTS, ObservedTables.FOLDER, TermTables.EFFECTS, TermTables.PREDICTIONS))
                .toList());
    }

    @Override
    protected void fill(Result result) {
        Bootstrap plain = draws.configure(Bootstrap.using(Schemes.poisson()));
        List<Map<String, String>> places = covariates.places();
        CovariateOptions.Study study = covariates.read(this, input, design, result);
        Data<?> data = study.data();
        // A mistake in --at is refused before the fit has taken its time.
        places.forEach(at -> study.covariates().check(data.sample(), at).forEach(result::warn));
        Bootstrap located = locations
                .read(spec(), data, study.loaded().options(), result)
                .apply(plain)
                .withEstimateEffects(wantsAllFields());
        adviseOnTime(data, result);
        draws.run(this, located, result, bootstrap -> {
            session.terminal().status("Fitting...");
            present(regress(bootstrap, data, study.covariates()), places, study, result);
        });
    }

    private static void adviseOnTime(Data<?> data, Result result) {
        if (data.provider().name().equals(Data.DEFAULT_ESTIMATOR)
                && data.sample().size() * Math.pow(data.productSize(), 3) >= LONG_FIT) {
            result.note(
                    "Most of this run's time and memory go to the " + data.estimateName()
                            + ". The findings about the links and the spread do not need it, and --estimator euclidean gives them much sooner.");
        }
    }

    private static <X> Regression<?> regress(Bootstrap bootstrap, Data<X> data, Covariates covariates) {
        return bootstrap.regress(data.estimator(), data.sample(), covariates);
    }

    private <P> void present(
            Regression<P> regression, List<Map<String, String>> places, CovariateOptions.Study study, Result result) {
        Data<?> data = study.data();
        TermTables tables = new TermTables(regression, draws.level(), out().isPresent(), result);
        result.json().put("terms", regression.terms());
        regression.blockLength().ifPresent(length -> result.json().put("blockLength", length));
        result.addTime("replicates", regression.replicateTime());
        draws.warnIfTooFew(regression.settings(), result);
        String overAll = Judge.overAll(regression.familyPValues());
        Optional<ThreeAnswers> answers = ThreeAnswers.of(regression, data.estimateName(), draws.level());
        if (answers.isPresent()) {
            regression
                    .tests()
                    .forEach(test -> test.observed()
                            .ifPresent(links -> study.otherModels().offer(test.name(), links, draws.level(), result)));
            ObservedTables.showAnswers(answers.get(), overAll, regression.obstacle(), data, result);
        } else {
            Judge judge = new Judge(false, draws.level(), regression.settings().replicates());
            result.text().paragraph(judge.answer(data.estimateName(), false, regression.overallPValues()));
            tables.showOverview();
            if (!overAll.isEmpty()) {
                result.text().paragraph(overAll);
            }
        }
        showFacts(regression, data, answers, result.text().gap());
        tables.addTests(data.estimateName(), wantsAllFields());
        List<Regression.Prediction<P>> predictions = result.timed(
                "predictions",
                () -> places.stream()
                        .flatMap(at -> predict(regression, at, result).stream())
                        .toList());
        tables.addPredictions(predictions, study, data.estimateName());
        tables.addLimits(places, study);
        if (wantsAllFields()) {
            tables.addCurves();
        }
        if (regression.obstacle().isEmpty()) {
            record(regression.fit(), tables.fitInline(1), result);
        }
        result.timed("diagnostics", regression::warnings).forEach(result::warn);
        LengthCheck.ofTerms(study.loaded().timePoints(), data, study.covariates(), result);
        Report report = Report.of(regression, draws.level());
        for (Regression.Prediction<P> prediction : predictions) {
            report = report.withPrediction(prediction);
        }
        Reports.add(report, data, result);
    }

    private static void record(Fit<?> fit, boolean inline, Result result) {
        result.json().put("converged", true);
        result.addTime("fit", fit.time());
        Estimates.putValueOrFile(fit.matrix(), fit.entries(), inline, "estimate", result.json());
        Estimates.putNames(fit, result.json());
        Estimates.addFiles(fit, "estimate", result);
    }

    /** A mean that does not exist costs no other result. */
    private static <P> Optional<Regression.Prediction<P>> predict(
            Regression<P> regression, Map<String, String> at, Result result) {
        try {
            return Optional.of(regression.predict(at));
        } catch (NumericalException | InvalidInputException obstacle) {
            String message = "There is no mean at " + Words.assignments(at) + ". " + Remedies.explain(obstacle);
            result.warn(message);
            result.fail("A mean that --at asks for is missing; all else is complete.");
            return Optional.empty();
        }
    }

    private void showFacts(Regression<?> regression, Data<?> data, Optional<ThreeAnswers> answers, Text text) {
        int clusters = Set.copyOf(regression.sample().clusters()).size();
        List<String> adjusted = regression.adjusted();
        text.fact(
                "Sample",
                data.description()
                        + (clusters == 0
                                ? ""
                                : " in "
                                        + Words.count(
                                                clusters,
                                                regression.blockLength().isPresent() ? "block" : "cluster")));
        regression
                .tests()
                .forEach(test ->
                        EntryWords.groups(test).ifPresent(groups -> text.fact("Groups", test.name() + ": " + groups)));
        if (!adjusted.isEmpty()) {
            text.fact("Adjusted for", Words.list(adjusted, "and"));
        }
        answers.map(ThreeAnswers::procedures)
                .orElse(Map.of("Test", "wild bootstrap, which allows unequal spreads"))
                .forEach(text::fact);
        text.fact(
                "Level",
                Words.percent(1 - draws.level())
                        + (regression.tests().size() > 1 ? "; each term given the others" : ""));
        Confidence.showReplicates(regression.settings(), regression.replicateTime(), 0, text);
    }
}
