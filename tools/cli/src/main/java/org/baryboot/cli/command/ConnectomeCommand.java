package org.baryboot.cli.command;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.Remedy;
import org.baryboot.api.Sample;
import org.baryboot.api.internal.text.Words;
import org.baryboot.cli.console.ProgressBar;
import org.baryboot.cli.console.Remedies;
import org.baryboot.cli.console.Shell;
import org.baryboot.cli.input.Data;
import org.baryboot.cli.input.RecordingOptions;
import org.baryboot.cli.options.InputKind;
import org.baryboot.cli.options.Usage;
import org.baryboot.cli.output.ConnectomeFiles;
import org.baryboot.cli.result.Result;
import org.baryboot.cli.run.ResultCommand;
import org.baryboot.cli.run.Session;
import org.baryboot.formats.edf.EdfConnectomes;
import org.baryboot.formats.remedy.ReadRemedy;
import org.baryboot.graphs.Connectivity;
import org.baryboot.graphs.Graph;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Recordings to matrices. */
@Command(
        name = "connectome",
        description = {
            "Turn EEG recordings into graphs or covariance matrices.",
            "Each signal is band-pass filtered at its file's own rate. By default the edges of a graph are the correlations between the signals' envelopes that are above the threshold. --out saves connectomes.npy, and labelled tables in connectomes/."
        },
        footer = {
            "  baryboot connectome recordings --join-runs --out alpha",
            "  baryboot connectome rest.edf task.edf --band 13-30 --threshold none --channels C3,Cz,C4 --json",
            "  baryboot connectome recordings --measure covariance --band 1-40 --out covariance"
        })
public final class ConnectomeCommand extends ResultCommand {
    private static final String NONE = "none";
    private static final String NUMBER = "(\\d+\\.?\\d*|\\.\\d+)";
    private static final Pattern BAND = Pattern.compile(NUMBER + "\\s*[-\u2013,:]\\s*" + NUMBER);

    enum Measure {
        ENVELOPE,
        COVARIANCE
    }

    @Option(
            names = "--measure",
            paramLabel = "NAME",
            description = "envelope (the default) for envelope correlations, or covariance, in square volts.")
    private Measure measure = Measure.ENVELOPE;

    @Option(
            names = "--band",
            paramLabel = "LOW-HIGH",
            description = "The pass band in hertz, or none; 8-12 by default.")
    private String band = "8-12";

    @Option(
            names = "--threshold",
            paramLabel = "X",
            description =
                    "Keep the correlations above X as edges; 0.2 by default. With none, the plain correlation matrix is kept.")
    private String threshold = "0.2";

    @Mixin
    private RecordingOptions recordings;

    public ConnectomeCommand(Session session) {
        super(session);
    }

    @Override
    protected List<String> files() {
        return List.of(ConnectomeFiles.ARRAY, ConnectomeFiles.FOLDER);
    }

    @Override
    protected void fill(Result result) {
        List<Double> hertz = hertz();
        Connectivity connectivity =
                hertz.isEmpty() ? Connectivity.unfiltered() : Connectivity.inBand(hertz.get(0), hertz.get(1));
        OptionalDouble cut = cut();
        Map<String, List<Path>> subjects = recordings.subjects(result);
        Sample<HermitianMatrix> matrices = measure(subjects, connectivity, result);
        List<Path> files = subjects.values().stream().flatMap(List::stream).toList();
        result.hash(files);

        Map<String, List<String>> sources = new LinkedHashMap<>();
        subjects.forEach((name, own) ->
                sources.put(name, own.stream().map(Path::toString).toList()));
        List<String> channels = matrices.get(0).labels();
        result.json()
                .put("measure", Words.name(measure))
                .put("band", hertz.isEmpty() ? null : hertz)
                .put("threshold", cut)
                .put("n", matrices.size())
                .put("observations", Data.names(matrices))
                .put("files", sources)
                .put("channels", channels);
        if (channels.size() == 1 && measure == Measure.ENVELOPE) {
            result.warn("There is only the channel " + channels.get(0) + ", so there is nothing to correlate.");
        }
        InputKind kind = cut.isPresent() ? InputKind.GRAPH : InputKind.COVARIANCE;
        result.text()
                .paragraph(kind.count(matrices.size()) + " on " + Words.count(channels.size(), "channel") + ", from "
                        + Words.count(files.size(), "recording") + ".")
                .gap()
                .fact(
                        "Entries",
                        measure == Measure.COVARIANCE
                                ? "covariances"
                                : "envelope correlations" + (cut.isPresent() ? " above " + threshold : ""))
                .fact(
                        "Band",
                        hertz.isEmpty()
                                ? "unfiltered"
                                : Words.number(hertz.get(0)) + " to " + Words.number(hertz.get(1)) + " Hz")
                .fact("Channels", String.join(", ", channels));
        if (cut.isPresent()) {
            Sample<Graph> graphs = matrices.map(matrix -> Connectivity.threshold(matrix, cut.getAsDouble()));
            describe(graphs, result);
            matrices = graphs.map(graph -> HermitianMatrix.of(graph.adjacency()).withLabels(channels));
        }
        result.json()
                .put(
                        "connectomes",
                        matrices.observations().stream()
                                .map(HermitianMatrix::real)
                                .toList());
        ConnectomeFiles.addTo(result, matrices);
        String as = kind == InputKind.GRAPH ? " --as graph" : "";
        result.text()
                .paragraph(out().map(folder -> "Next: "
                                + Shell.commandLine(List.of(
                                        "baryboot",
                                        "bootstrap",
                                        folder.resolve(ConnectomeFiles.FOLDER).toString()))
                                + as)
                        .orElse("Give --out DIR to save the matrices, or --json to print them."));
    }

    private Sample<HermitianMatrix> measure(
            Map<String, List<Path>> subjects, Connectivity connectivity, Result result) {
        EdfConnectomes connectomes =
                EdfConnectomes.open(subjects, recordings.reader(), result::warn).withWording(ConnectomeCommand::advice);
        ParallelLoop threads = runner().loop();
        try (ProgressBar progress = new ProgressBar(session.terminal(), "connectome", subjects.size())) {
            ParallelLoop loop = (count, step) -> threads.forEach(count, i -> {
                step.accept(i);
                progress.step();
            });
            return measure == Measure.ENVELOPE
                    ? connectomes.envelopeCorrelations(connectivity, loop)
                    : connectomes.covariances(connectivity, loop);
        }
    }

    /** Channels have names such as POL $A1, which a shell would change. */
    private static String advice(Remedy remedy) {
        return remedy instanceof ReadRemedy read
                ? read.advice("give", value -> Shell.commandLine(List.of(Remedies.flag(read.setting()), value)))
                : Remedies.advice(remedy);
    }

    private static void describe(Sample<Graph> graphs, Result result) {
        List<String> disconnected = IntStream.range(0, graphs.size())
                .filter(i -> graphs.get(i).components().size() > 1)
                .mapToObj(graphs::name)
                .toList();
        result.json().put("disconnected", disconnected);
        if (!disconnected.isEmpty()) {
            result.warn(
                    "Disconnected at this threshold: " + Words.list(disconnected, "and")
                            + ". The Bures-Wasserstein mean needs connected graphs; lower --threshold, or give bootstrap --disconnected drop.");
        }
    }

    /** Returns the two edges of the band, or none. */
    private List<Double> hertz() {
        if (band.equalsIgnoreCase(NONE)) {
            return List.of();
        }
        Matcher edges = BAND.matcher(band.strip());
        if (!edges.matches()) {
            throw new InvalidInputException(
                    "--band takes two frequencies in hertz, such as 8-12, or none; not '" + band + "'.");
        }
        return List.of(Double.valueOf(edges.group(1)), Double.valueOf(edges.group(2)));
    }

    private OptionalDouble cut() {
        if (threshold.equalsIgnoreCase(NONE)) {
            return OptionalDouble.empty();
        }
        if (measure == Measure.COVARIANCE) {
            Usage.refuse(spec(), List.of("--threshold"), "is for envelope correlations, not covariances");
            return OptionalDouble.empty();
        }
        if (!threshold.matches(NUMBER + "(?i:e-\\d+)?") || Double.parseDouble(threshold) >= 1) {
            throw new InvalidInputException(
                    "--threshold takes a correlation from 0 to below 1, such as 0.2, or none; not '" + threshold
                            + "'.");
        }
        return OptionalDouble.of(Double.parseDouble(threshold));
    }
}
