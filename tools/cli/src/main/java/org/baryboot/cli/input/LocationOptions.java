package org.baryboot.cli.input;

import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.internal.text.Words;
import org.baryboot.cli.options.Heading;
import org.baryboot.cli.options.Usage;
import org.baryboot.cli.result.Result;
import org.baryboot.estimation.Bootstrap;
import org.baryboot.estimation.classical.Table;
import org.baryboot.formats.Inputs;
import org.baryboot.formats.ReadOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** The ways to say where an effect lies, beyond single entries. */
@Heading("Networks and components")
public final class LocationOptions {
    private static final String COORDINATES = "--coordinates";

    @Option(
            names = COORDINATES,
            paramLabel = "FILE",
            description =
                    "Draw the links on the brain in the report. The file is an atlas with x, y and z for each node; its names and networks serve where none are given.")
    private @Nullable Path coordinates;

    @Option(
            names = "--networks",
            paramLabel = "FILE",
            description =
                    "Also test the mean effect within and between networks. The file has one label for each node, or is a table of nodes.")
    private @Nullable Path networks;

    @Option(
            names = "--network-column",
            paramLabel = "NAME",
            description = "The column of that table which holds the networks.")
    private @Nullable String column;

    @Option(
            names = "--both-hemispheres",
            description = "That file lists the first half of the nodes, and the second half repeats it.")
    private boolean bothHemispheres;

    @Option(
            names = "--component-threshold",
            paramLabel = "T|auto",
            description =
                    "Also test connected components of links whose t exceeds T, chosen beforehand. With auto, several thresholds are tried and the p-values allow for that.")
    private @Nullable String threshold;

    public boolean isGiven() {
        return networks != null || threshold != null;
    }

    /** Lets the command's atlas, if it has one, name the nodes as they are read. */
    static ReadOptions naming(CommandSpec command, ReadOptions options) {
        return Usage.given(command, COORDINATES)
                ? options.withAtlas(command.findOption(COORDINATES).getValue())
                : options;
    }

    private void readCoordinates(Path file, CommandSpec command, Data<?> data, ReadOptions options, Result result) {
        if (data.nodes().isEmpty()) {
            Usage.refuse(command, List.of(COORDINATES), "is for matrices and graphs, not tables");
        }
        Table atlas = result.read(Inputs.coordinates(file, data.nodes().orElseThrow(), options));
        result.placeNodes(atlas);
        if (!Usage.given(command, "--out")) {
            result.note("The links are drawn only in the report, which --out writes.");
        } else if (networks == null && atlas.columns().contains("network")) {
            result.note(
                    "The figures group the nodes by the atlas's networks. To test those too, give the same file to --networks.");
        }
    }

    /** Reads the networks, and returns the change that adds them and the threshold to a bootstrap. */
    public UnaryOperator<Bootstrap> read(CommandSpec command, Data<?> data, ReadOptions options, Result result) {
        if (coordinates != null) {
            readCoordinates(coordinates, command, data, options, result);
        }
        if (networks == null) {
            Usage.refuse(command, List.of("--network-column", "--both-hemispheres"), "needs --networks");
        }
        if (data.nodes().isEmpty()) {
            Usage.refuse(
                    command, List.of("--networks", "--component-threshold"), "is for matrices and graphs, not tables");
        }
        List<String> labels = networks == null
                ? List.of()
                : result.read(Inputs.networks(
                        networks, column, data.nodes().orElseThrow(), options.withBothHemispheres(bothHemispheres)));
        UnaryOperator<Bootstrap> components = components(result);
        if (!labels.isEmpty()) {
            result.json().put("nodeNetworks", labels);
        }
        return bootstrap -> components.apply(bootstrap.withNetworks(labels));
    }

    private UnaryOperator<Bootstrap> components(Result result) {
        if (threshold == null) {
            return UnaryOperator.identity();
        }
        if (threshold.equals("auto")) {
            return bootstrap -> {
                Bootstrap automatic = bootstrap.withAutomaticComponentThreshold();
                result.json().put("componentThresholds", automatic.componentThresholds());
                return automatic;
            };
        }
        try {
            double given = Double.parseDouble(threshold);
            result.json().put("componentThreshold", given);
            return bootstrap -> bootstrap.withComponentThreshold(given);
        } catch (NumberFormatException unreadable) {
            throw new InvalidInputException(
                    "--component-threshold takes a number such as 3, or auto, not " + Words.quoted(threshold) + ".");
        }
    }
}
