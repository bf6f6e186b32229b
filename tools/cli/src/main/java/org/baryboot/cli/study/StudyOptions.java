package org.baryboot.cli.study;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.WeightScheme;
import org.baryboot.api.internal.text.Words;
import org.baryboot.cli.input.Data;
import org.baryboot.cli.options.Heading;
import org.baryboot.cli.options.Usage;
import org.baryboot.cli.result.Result;
import org.baryboot.cli.run.ResultCommand;
import org.baryboot.cli.run.Resumable;
import org.baryboot.estimation.Method;
import org.baryboot.paper.CoverageResult;
import org.baryboot.paper.CoverageStudy;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The settings that all coverage studies share. */
@Heading("Resampling")
final class StudyOptions {
    @Option(
            names = "--method",
            paramLabel = "A,B",
            split = ",",
            hideParamSyntax = true,
            description = "Any of refit, linear, asymptotic, calibrated, studentized, wild and auto.")
    private @Nullable List<Method> methods;

    @Option(
            names = "--scheme",
            paramLabel = "A,B",
            split = ",",
            hideParamSyntax = true,
            description = "Laws of the weights, for refit and linear; poisson by default.")
    private List<String> schemeNames = new ArrayList<>(List.of("poisson"));

    @Option(
            names = "--curves",
            paramLabel = "N",
            description = "How many samples of each size get a confidence set; 100 by default.")
    private int curves = 100;

    @Option(
            names = "--replicates",
            paramLabel = "N",
            description = "How many draws each curve has, the true one too; 1000 by default.")
    private int replicates = 1000;

    @Option(names = "--level", paramLabel = "X", description = "The confidence level; 0.95 by default.")
    private double level = 0.95;

    @Option(
            names = "--seed",
            paramLabel = "N",
            description = "Repeats a run exactly; by default the checkpoint's, or else random, and printed.")
    private @Nullable Long seed;

    @Option(
            names = "--tolerance",
            paramLabel = "X",
            description = "The relative error allowed in each replicate's statistic; 1e-4 by default.")
    private double tolerance = 1e-4;

    /** A study whose settings have been checked, ready for its population. */
    record Prepared(CoverageStudy study, Resumable resumable, ResultCommand command) {
        <X> CoverageResult run(Data<X> population) {
            return resumable.run(
                    command.runner(),
                    "sample",
                    runner -> study.run(population.estimator(), population.sample(), runner));
        }
    }

    double level() {
        return level;
    }

    /** Returns the size of the study in words. */
    String extent() {
        return Words.count(curves, "sample") + " of each size, each with " + Words.count(replicates, "replicate");
    }

    /** Applies and records the settings. Bad ones are refused here, before the time is spent on reading. */
    Prepared prepare(CoverageStudy defaults, ResultCommand command, Result result) {
        CoverageStudy study = (methods == null ? defaults : defaults.withMethods(methods))
                .withSchemes(schemes(command))
                .withCurves(curves)
                .withReplicates(replicates)
                .withLevel(level)
                .withTolerance(tolerance);
        if (methods != null && !methods.contains(Method.REFIT) && !methods.contains(Method.LINEAR)) {
            Usage.refuse(
                    command.spec(),
                    List.of("--scheme"),
                    "is for the methods refit and linear; the others draw no weights");
        }
        Resumable resumable = new Resumable(command, result, seed, study.seed());
        result.json()
                .put("level", level)
                .put("curves", curves)
                .put("replicates", replicates)
                .put("tolerance", tolerance);
        return new Prepared(study.withSeed(resumable.seed()), resumable, command);
    }

    private Map<String, WeightScheme> schemes(ResultCommand command) {
        Map<String, WeightScheme> schemes = new LinkedHashMap<>();
        for (String name : schemeNames) {
            if (schemes.put(name, command.session().scheme(command.spec(), name)) != null) {
                throw new InvalidInputException("--scheme names " + name + " twice.");
            }
        }
        return schemes;
    }
}
