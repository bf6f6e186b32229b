package org.baryboot.cli.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.baryboot.api.internal.text.Words;
import org.baryboot.cli.console.Json;
import org.baryboot.cli.options.Usage;
import org.baryboot.cli.result.Result;
import org.baryboot.cli.run.ResultCommand;
import org.baryboot.cli.run.Resumable;
import org.baryboot.cli.run.Session;
import org.baryboot.paper.ComplexityResult;
import org.baryboot.paper.ComplexityRow;
import org.baryboot.paper.ComplexityStudy;
import org.baryboot.paper.TimedMethod;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Measured times and iterations, beside what the paper's analysis predicts. */
@Command(
        name = "complexity",
        description = {
            "Time the methods against the matrix size d and the sample size n.",
            "It times the bootstrap, our asymptotic method and the paper's dense construction of it on one thread, fits exponents, and counts iterations against the bound of the paper's theorem. Run it on an idle machine."
        },
        footer = {
            "  baryboot reproduce complexity --out complexity",
            "  baryboot reproduce complexity --dimensions 8,16,32 --sample-sizes 20,80 --dense-limit 16"
        })
final class ComplexityCommand extends ResultCommand {
    private final ComplexityStudy defaults = ComplexityStudy.defaults();

    @Option(
            names = "--dimensions",
            paramLabel = "D,D",
            split = ",",
            hideParamSyntax = true,
            description = "The matrix sizes, timed at n = 20; by default from 8 to 96.")
    private List<Integer> dimensions = new ArrayList<>(defaults.dimensions());

    @Option(
            names = "--sample-sizes",
            paramLabel = "N,N",
            split = ",",
            hideParamSyntax = true,
            description = "The sample sizes, timed at d = 16; by default from 20 to 640.")
    private List<Integer> sampleSizes = new ArrayList<>(defaults.sampleSizes());

    @Option(
            names = "--dense-limit",
            paramLabel = "D",
            description = "The largest d at which the dense construction is timed; ${DEFAULT-VALUE} by default.")
    private int denseLimit = defaults.denseLimit();

    @Option(
            names = "--replicates",
            paramLabel = "N",
            description = "How many draws each timed run makes; 1000 by default.")
    private int replicates = 1000;

    @Option(
            names = "--seed",
            paramLabel = "N",
            description = "Repeats the data and the draws; by default the checkpoint's, or else random, and printed.")
    private @Nullable Long seed;

    ComplexityCommand(Session session) {
        super(session);
    }

    @Override
    protected List<String> files() {
        return List.of(StudyTable.SUMMARY, StudyTable.FIGURES);
    }

    @Override
    protected void fill(Result result) {
        Usage.refuse(spec(), List.of("--threads"), "has no effect here, since every timing is on one thread");
        ComplexityStudy study = defaults.withDimensions(dimensions)
                .withSampleSizes(sampleSizes)
                .withDenseLimit(denseLimit)
                .withReplicates(replicates);
        Resumable resumable = new Resumable(this, result, seed, study.seed());
        ComplexityResult outcome = resumable.run(session.runner(1), "size", study.withSeed(resumable.seed())::run);

        result.provenance()
                .setKernel(outcome.rows().stream()
                        .mapToInt(ComplexityRow::dimension)
                        .max()
                        .orElseThrow());
        result.json().put("replicates", replicates);
        StudyTable.record(
                outcome.rows().stream().flatMap(ComplexityCommand::fields).toList(), result);
        result.json()
                .put(
                        "exponents",
                        Arrays.stream(TimedMethod.values())
                                .map(method -> new Json()
                                        .put("method", method.toString())
                                        .put("d", outcome.dimensionExponent(method))
                                        .put("n", outcome.sampleSizeExponent(method)))
                                .toList());
        result.file(StudyTable.FIGURES, folder -> outcome.writeFigure(folder, "complexity", result::warn));
        show(outcome, resumable.seed(), result);
    }

    private static Stream<Map<String, @Nullable Object>> fields(ComplexityRow row) {
        return Arrays.stream(TimedMethod.values())
                .filter(method -> row.seconds(method).isPresent())
                .map(method -> {
                    Map<String, @Nullable Object> fields = new LinkedHashMap<>();
                    fields.put("d", row.dimension());
                    fields.put("n", row.sampleSize());
                    fields.put("method", method.toString());
                    fields.put("seconds", row.seconds(method).orElseThrow());
                    fields.put("iterationsUsed", row.iterationsUsed());
                    fields.put("iterationBound", row.iterationBound());
                    fields.put("sampleCondition", row.sampleCondition());
                    return fields;
                });
    }

    private void show(ComplexityResult outcome, long usedSeed, Result result) {
        List<String> header = new ArrayList<>(List.of("d", "n"));
        Arrays.stream(TimedMethod.values()).forEach(method -> header.add(method.toString()));
        header.addAll(List.of("iterations", "bound"));
        result.text()
                .paragraph(
                        "How time grows with the matrix size d and the sample size n, as exponents fitted to the four largest sizes:")
                .table(
                        List.of("method", "in d", "in n"),
                        Arrays.stream(TimedMethod.values())
                                .map(method -> List.of(
                                        method.toString(),
                                        exponent(outcome.dimensionExponent(method)),
                                        exponent(outcome.sampleSizeExponent(method))))
                                .toList())
                .paragraph(
                        "Seconds for the fit and " + Words.count(replicates, "draw")
                                + " on one thread, and the steps of the paper's iteration to an accuracy of 1e-8 beside its theorem's bound:")
                .table(
                        header,
                        outcome.rows().stream().map(ComplexityCommand::cells).toList())
                .gap()
                .fact("Seed", Long.toString(usedSeed));
    }

    private static List<String> cells(ComplexityRow row) {
        List<String> cells =
                new ArrayList<>(List.of(Integer.toString(row.dimension()), Integer.toString(row.sampleSize())));
        for (TimedMethod method : TimedMethod.values()) {
            OptionalDouble seconds = row.seconds(method);
            cells.add(seconds.isPresent() ? Words.number(seconds.getAsDouble(), 3) : "-");
        }
        cells.addAll(List.of(Integer.toString(row.iterationsUsed()), Words.number(row.iterationBound(), 6)));
        return cells;
    }

    private static String exponent(OptionalDouble value) {
        return value.isPresent() ? Words.format("%.1f", value.getAsDouble()) : "-";
    }
}
