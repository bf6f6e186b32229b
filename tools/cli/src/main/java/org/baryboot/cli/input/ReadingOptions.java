package org.baryboot.cli.input;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.baryboot.cli.options.Heading;
import org.baryboot.cli.options.InputKind;
import org.baryboot.cli.options.Usage;
import org.baryboot.formats.ReadOptions;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options that say how files are read and what may be repaired. Each passes its value on to the readers. */
@Heading("Reading files")
final class ReadingOptions {
    /** Apart from the others, since the command decides which table it is for. */
    @Option(
            names = "--text-columns",
            paramLabel = "A,B",
            split = ",",
            hideParamSyntax = true,
            description = "Columns of a table that are factors, though they hold numbers.")
    private List<String> textColumns = new ArrayList<>();

    private boolean textColumnsAreTaken;

    private final List<Flag<?>> forAny = List.of(
            flag("--variable=NAME", String.class, ReadOptions::withVariable)
                    .described(
                            "The array in a .mat or .npz file, or the sheet of a workbook; s.fc looks inside a struct, and * is a wildcard."),
            flag("--sheet=NAME", String.class, ReadOptions::withSheet)
                    .described("The sheet of a workbook of covariates or labels."),
            flag("--delimiter=NAME", ReadOptions.Delimiter.class, ReadOptions::withDelimiter)
                    .described("comma, semicolon, tab, space or pipe."),
            flag("--decimal=point|comma", ReadOptions.Decimal.class, ReadOptions::withDecimal)
                    .described("The decimal mark."),
            flag("--encoding=NAME", Charset.class, ReadOptions::withEncoding)
                    .described("The encoding of text files, such as windows-1252."),
            flag("--header=yes|no", ReadOptions.Header.class, ReadOptions::withHeader)
                    .described("Whether the first row holds names."),
            flag("--drop-missing", Boolean.class, ReadOptions::withDropMissing)
                    .described(
                            "Leave out rows or matrices with missing values, and observations that lack a row or a value in their table."));

    private final List<Flag<?>> forSquare = List.of(
            flag("--select=GLOB", List.class, ReadOptions::withSelect)
                    .described(
                            "The files of a folder to take, by name and at any depth, as in '*_timeseries.tsv'; may be repeated."),
            flag("--node-labels=FILE", Path.class, ReadOptions::withNodeLabels)
                    .described("Names for the nodes: a list in their order, or a table such as an atlas's."),
            flag("--diagonal=refuse|drop|one", ReadOptions.Diagonal.class, ReadOptions::withDiagonal)
                    .described("drop a graph's self-loops, or give correlations a diagonal of one."),
            flag("--fisher-z", Boolean.class, ReadOptions::withFisherZ)
                    .described("The entries are Fisher's z; turn them into correlations."),
            flag("--indefinite=refuse|clip", ReadOptions.Indefinite.class, ReadOptions::withIndefinite)
                    .described("clip sets the negative eigenvalues of matrices to 0."),
            flag("--stack-axis=first|last", ReadOptions.StackAxis.class, ReadOptions::withStackAxis)
                    .described("The axis of a 3-D array that counts observations."),
            flag("--slice=N", Integer.class, ReadOptions::withSlice)
                    .described("Take only the Nth matrix of each file, such as one frequency band; the first is 1."),
            flag("--triangle-order=ORDER", ReadOptions.TriangleOrder.class, ReadOptions::withTriangleOrder)
                    .described(
                            "Each row is a triangle, taken row by row: lower, upper, lower-diagonal or upper-diagonal; or full, a whole matrix."),
            flag("--layout=matrix|edge-list", ReadOptions.Layout.class, ReadOptions::withLayout)
                    .described("What a text file holds."),
            flag("--precision=X", Double.class, ReadOptions::withPrecision)
                    .described("The relative rounding error of the entries, in place of the detected one."),
            flag("--asymmetry=REMEDY", ReadOptions.Asymmetry.class, ReadOptions::withAsymmetry)
                    .described("refuse, mirror (one triangle is filled) or average."),
            flag("--common-nodes", Boolean.class, ReadOptions::withCommonNodes)
                    .described("Keep the nodes that every observation has."));

    private final List<Flag<?>> forGraphs = List.of(
            flag("--edge-weight=NAME", String.class, ReadOptions::withEdgeWeight)
                    .described("The GraphML attribute or edge-list column with the weights, or none."),
            flag("--negative-edges=REMEDY", ReadOptions.NegativeEdges.class, ReadOptions::withNegativeEdges)
                    .described("refuse, absolute, clip or keep."),
            flag("--edge-threshold=X", Double.class, ReadOptions::withEdgeThreshold)
                    .described("Keep only the edges above X."),
            flag("--edge-epsilon=X", Double.class, ReadOptions::withEdgeEpsilon)
                    .described("Add X to every edge, which connects every graph."),
            flag("--disconnected=REMEDY", ReadOptions.Disconnected.class, ReadOptions::withDisconnected)
                    .described("refuse, drop or keep disconnected graphs."),
            flag("--repeated-edges=refuse|sum", ReadOptions.RepeatedEdges.class, ReadOptions::withRepeatedEdges)
                    .described("What to do with an edge that is listed twice."),
            flag("--node-numbering=HOW", ReadOptions.NodeNumbering.class, ReadOptions::withNodeNumbering)
                    .described("shared, or per-file if some edge lists count from 0 and others from 1."));

    private final List<Flag<?>> all =
            Stream.of(forAny, forSquare, forGraphs).flatMap(List::stream).toList();

    private record Flag<T>(OptionSpec option, BiFunction<ReadOptions, T, ReadOptions> change) {
        Flag<T> described(String text) {
            return new Flag<>(option.toBuilder().description(text).build(), change);
        }

        ReadOptions apply(ReadOptions options) {
            T value = option.getValue();
            return value == null ? options : change.apply(options, value);
        }
    }

    /** Takes the flag as the help page shows it, such as --slice=N. */
    private static <T> Flag<T> flag(
            String syntax, Class<? super T> type, BiFunction<ReadOptions, T, ReadOptions> change) {
        String[] parts = syntax.split("=", 2);
        OptionSpec.Builder option = OptionSpec.builder(parts[0]).type(type).userObject(ReadingOptions.class);
        return new Flag<>(option.paramLabel(parts.length > 1 ? parts[1] : "").build(), change);
    }

    private static List<String> names(List<Flag<?>> flags) {
        return flags.stream().map(flag -> flag.option.longestName()).toList();
    }

    @Spec
    void declare(CommandSpec mixin) {
        all.forEach(flag -> mixin.addOption(flag.option));
    }

    ReadOptions options() {
        ReadOptions options = ReadOptions.defaults();
        for (Flag<?> flag : all) {
            options = flag.apply(options);
        }
        return options;
    }

    List<String> textColumns() {
        return textColumnsAreTaken ? List.of() : textColumns;
    }

    List<String> takeTextColumns(boolean shared) {
        textColumnsAreTaken = !shared;
        return textColumns;
    }

    /** Returns the options for one kind of input, and refuses those that are for another. */
    ReadOptions forKind(CommandSpec command, InputKind kind) {
        ReadOptions options = options();
        ReadOptions.Diagonal diagonal = command.findOption("--diagonal").getValue();
        if (kind == InputKind.TABLE) {
            Usage.refuse(command, names(forSquare), "is for matrices and graphs, not tables");
        } else {
            Usage.refuse(
                    command,
                    textColumnsAreTaken ? List.of() : List.of("--text-columns"),
                    "is for tables, not " + kind.plural());
        }
        if (kind == InputKind.GRAPH) {
            Usage.refuse(
                    command,
                    diagonal == ReadOptions.Diagonal.ONE ? List.of("--diagonal", "--fisher-z") : List.of("--fisher-z"),
                    "gives correlations here, which are read without --as graph");
        } else {
            Usage.refuse(
                    command,
                    diagonal == ReadOptions.Diagonal.DROP ? List.of("--diagonal") : List.of(),
                    "drop is for graphs, which are read with --as graph; correlations take --diagonal one");
            Usage.refuse(command, names(forGraphs), "is for graphs, which are read with --as graph");
        }
        return options;
    }

    /** Returns the options for an estimator that takes any graph, so that by default none is refused. */
    ReadOptions forAnyGraph(CommandSpec command) {
        ReadOptions lenient = forKind(command, InputKind.GRAPH);
        if (!Usage.given(command, "--negative-edges")) {
            lenient = lenient.withNegativeEdges(ReadOptions.NegativeEdges.KEEP);
        }
        return Usage.given(command, "--disconnected")
                ? lenient
                : lenient.withDisconnected(ReadOptions.Disconnected.KEEP);
    }
}
