package org.baryboot.cli.input;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import org.baryboot.cli.options.Heading;
import org.baryboot.cli.options.InputKind;
import org.baryboot.cli.options.Usage;
import org.baryboot.formats.ReadOptions;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** The options that say how files are read and what may be repaired. Each passes its value on to the readers. */
@Heading("Reading files")
final class ReadingOptions {
    private static final List<String> FOR_TABLES = List.of("--text-columns");
    private static final List<String> FOR_SQUARE_INPUT = List.of(
            "--select",
            "--node-labels",
            "--diagonal",
            "--fisher-z",
            "--indefinite",
            "--stack-axis",
            "--slice",
            "--triangle-order",
            "--layout",
            "--precision",
            "--asymmetry",
            "--common-nodes");
    private static final List<String> FOR_GRAPHS = List.of(
            "--edge-weight",
            "--negative-edges",
            "--edge-threshold",
            "--edge-epsilon",
            "--disconnected",
            "--repeated-edges",
            "--node-numbering");

    private ReadOptions options = ReadOptions.defaults();
    private List<String> textColumns = List.of();

    private ReadOptions.Diagonal diagonal = ReadOptions.Diagonal.REFUSE;
    private List<String> takenTextColumns = List.of();

    ReadOptions options() {
        return options;
    }

    List<String> textColumns() {
        return textColumns;
    }

    List<String> takeTextColumns(boolean shared) {
        takenTextColumns = takenTextColumns.isEmpty() ? textColumns : takenTextColumns;
        textColumns = shared ? takenTextColumns : List.of();
        return takenTextColumns;
    }

    /** Returns the options for one kind of input, and refuses those that are for another. */
    ReadOptions forKind(CommandSpec command, InputKind kind) {
        if (kind == InputKind.TABLE) {
            Usage.refuse(command, FOR_SQUARE_INPUT, "is for matrices and graphs, not tables");
        } else {
            Usage.refuse(
                    command, textColumns.isEmpty() ? List.of() : FOR_TABLES, "is for tables, not " + kind.plural());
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
            Usage.refuse(command, FOR_GRAPHS, "is for graphs, which are read with --as graph");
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

    @Option(
            names = "--select",
            paramLabel = "GLOB",
            description =
                    "The files of a folder to take, by name and at any depth, as in '*_timeseries.tsv'; may be repeated.")
    void setSelection(List<String> value) {
        options = options.withSelect(value);
    }

    @Option(
            names = "--node-labels",
            paramLabel = "FILE",
            description = "Names for the nodes: a list in their order, or a table such as an atlas's.")
    void setNodeLabels(Path value) {
        options = options.withNodeLabels(value);
    }

    @Option(
            names = "--variable",
            paramLabel = "NAME",
            description =
                    "The array in a .mat or .npz file, or the sheet of a workbook; s.fc looks inside a struct, and * is a wildcard.")
    void setVariable(String value) {
        options = options.withVariable(value);
    }

    @Option(
            names = "--stack-axis",
            paramLabel = "first|last",
            description = "The axis of a 3-D array that counts observations.")
    void setStackAxis(ReadOptions.StackAxis value) {
        options = options.withStackAxis(value);
    }

    @Option(
            names = "--slice",
            paramLabel = "N",
            description = "Take only the Nth matrix of each file, such as one frequency band; the first is 1.")
    void setSlice(int value) {
        options = options.withSlice(value);
    }

    @Option(
            names = "--triangle-order",
            paramLabel = "ORDER",
            description =
                    "Each row is a triangle, taken row by row: lower, upper, lower-diagonal or upper-diagonal; or full, a whole matrix.")
    void setTriangleOrder(ReadOptions.TriangleOrder value) {
        options = options.withTriangleOrder(value);
    }

    @Option(names = "--layout", paramLabel = "matrix|edge-list", description = "What a text file holds.")
    void setLayout(ReadOptions.Layout value) {
        options = options.withLayout(value);
    }

    @Option(names = "--delimiter", paramLabel = "NAME", description = "comma, semicolon, tab, space or pipe.")
    void setDelimiter(ReadOptions.Delimiter value) {
        options = options.withDelimiter(value);
    }

    @Option(names = "--decimal", paramLabel = "point|comma", description = "The decimal mark.")
    void setDecimal(ReadOptions.Decimal value) {
        options = options.withDecimal(value);
    }

    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            description = "The encoding of text files, such as windows-1252.")
    void setEncoding(Charset value) {
        options = options.withEncoding(value);
    }

    @Option(names = "--header", paramLabel = "yes|no", description = "Whether the first row holds names.")
    void setHeader(ReadOptions.Header value) {
        options = options.withHeader(value);
    }

    @Option(
            names = "--text-columns",
            paramLabel = "A,B",
            split = ",",
            hideParamSyntax = true,
            description = "Columns of a table that are factors, though they hold numbers.")
    void setTextColumns(List<String> value) {
        textColumns = List.copyOf(value);
    }

    @Option(
            names = "--drop-missing",
            description =
                    "Leave out rows or matrices with missing values, and observations that lack a row or a value in their table.")
    void setDropMissing(boolean value) {
        options = options.withDropMissing(value);
    }

    @Option(
            names = "--precision",
            paramLabel = "X",
            description = "The relative rounding error of the entries, in place of the detected one.")
    void setPrecision(double value) {
        options = options.withPrecision(value);
    }

    @Option(
            names = "--asymmetry",
            paramLabel = "REMEDY",
            description = "refuse, mirror (one triangle is filled) or average.")
    void setAsymmetry(ReadOptions.Asymmetry value) {
        options = options.withAsymmetry(value);
    }

    @Option(names = "--common-nodes", description = "Keep the nodes that every observation has.")
    void setCommonNodes(boolean value) {
        options = options.withCommonNodes(value);
    }

    @Option(
            names = "--edge-weight",
            paramLabel = "NAME",
            description = "The GraphML attribute or edge-list column with the weights, or none.")
    void setEdgeWeight(String value) {
        options = options.withEdgeWeight(value);
    }

    @Option(
            names = "--diagonal",
            paramLabel = "refuse|drop|one",
            description = "drop a graph's self-loops, or give correlations a diagonal of one.")
    void setDiagonal(ReadOptions.Diagonal value) {
        diagonal = value;
        options = options.withDiagonal(value);
    }

    @Option(names = "--fisher-z", description = "The entries are Fisher's z; turn them into correlations.")
    void setFisherZ(boolean value) {
        options = options.withFisherZ(value);
    }

    @Option(names = "--negative-edges", paramLabel = "REMEDY", description = "refuse, absolute, clip or keep.")
    void setNegativeEdges(ReadOptions.NegativeEdges value) {
        options = options.withNegativeEdges(value);
    }

    @Option(names = "--edge-threshold", paramLabel = "X", description = "Keep only the edges above X.")
    void setEdgeThreshold(double value) {
        options = options.withEdgeThreshold(value);
    }

    @Option(
            names = "--edge-epsilon",
            paramLabel = "X",
            description = "Add X to every edge, which connects every graph.")
    void setEdgeEpsilon(double value) {
        options = options.withEdgeEpsilon(value);
    }

    @Option(names = "--disconnected", paramLabel = "REMEDY", description = "refuse, drop or keep disconnected graphs.")
    void setDisconnected(ReadOptions.Disconnected value) {
        options = options.withDisconnected(value);
    }

    @Option(
            names = "--repeated-edges",
            paramLabel = "refuse|sum",
            description = "What to do with an edge that is listed twice.")
    void setRepeatedEdges(ReadOptions.RepeatedEdges value) {
        options = options.withRepeatedEdges(value);
    }

    @Option(
            names = "--node-numbering",
            paramLabel = "HOW",
            description = "shared, or per-file if some edge lists count from 0 and others from 1.")
    void setNodeNumbering(ReadOptions.NodeNumbering value) {
        options = options.withNodeNumbering(value);
    }

    @Option(names = "--sheet", paramLabel = "NAME", description = "The sheet of a workbook of covariates or labels.")
    void setSheet(String value) {
        options = options.withSheet(value);
    }

    @Option(
            names = "--indefinite",
            paramLabel = "refuse|clip",
            description = "clip sets the negative eigenvalues of matrices to 0.")
    void setIndefinite(ReadOptions.Indefinite value) {
        options = options.withIndefinite(value);
    }
}
