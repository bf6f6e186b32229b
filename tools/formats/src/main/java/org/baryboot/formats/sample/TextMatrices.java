package org.baryboot.formats.sample;

import java.io.IOException;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.Remedy;
import org.baryboot.api.internal.text.Words;
import org.baryboot.formats.ReadOptions.Layout;
import org.baryboot.formats.ReadOptions.TriangleOrder;
import org.baryboot.formats.array.NumericArray;
import org.baryboot.formats.common.LabelText;
import org.baryboot.formats.common.Notes;
import org.baryboot.formats.common.Settings;
import org.baryboot.formats.graph.EdgeColumns;
import org.baryboot.formats.graph.EdgeList;
import org.baryboot.formats.matrix.Mirroring;
import org.baryboot.formats.matrix.RawMatrix;
import org.baryboot.formats.matrix.Reading;
import org.baryboot.formats.matrix.Stacks;
import org.baryboot.formats.matrix.Triangles;
import org.baryboot.formats.remedy.ReadSetting;
import org.baryboot.formats.series.RoiStats;
import org.baryboot.formats.text.Margins;
import org.baryboot.formats.text.NetccFile;
import org.baryboot.formats.text.NumberBlock;
import org.baryboot.formats.text.TextFile;

/** Reads a text file as a matrix, as vectorised triangles or as an edge list, whichever it is. */
final class TextMatrices {
    /** A labelled 3 × 3 matrix has no more rows than this; a longer file of three columns is no matrix. */
    private static final int FEW_ROWS = 4;

    private TextMatrices() {}

    static List<RawMatrix> read(TextFile text, InputFile file, Reading reading) throws IOException {
        Settings settings = reading.settings();
        if (RoiStats.isIn(text)) {
            throw new InvalidInputException("This is a table of 3dROIstats, not a matrix.")
                    .withRemedies(ReadSetting.AS_SERIES.to("to read time series"));
        }
        if (NetccFile.isIn(text)) {
            NetccFile netcc =
                    NetccFile.read(text, settings.find(ReadSetting.VARIABLE).orElse(null), reading.notes());
            RawMatrix matrix = Stacks.split(netcc.array(), file.name(), reading).get(0);
            matrix.labels = netcc.regions();
            return List.of(matrix);
        }
        TriangleOrder order = settings.find(ReadSetting.TRIANGLE_ORDER).orElse(null);
        if (order != null) {
            NumberBlock block = new NumberBlock(text, Margins.ofRows(text, settings, reading.notes()), reading.notes());
            List<String> names = LabelText.arePositions(block.rowNames) ? List.of() : block.rowNames;
            return Triangles.unfold(block.toArray(false), order, file.name(), names, reading);
        }
        if (LongStack.isIn(text)) {
            return LongStack.read(text, file.name(), reading);
        }
        boolean edges = settings.has(ReadSetting.LAYOUT)
                ? settings.is(ReadSetting.LAYOUT, Layout.EDGE_LIST)
                : file.isNamedAsEdgeList() || holdsEdges(text, reading);
        if (edges && !reading.graphs()) {
            throw new InvalidInputException("This looks like an edge list, not a covariance matrix.")
                    .withRemedies(ReadSetting.AS_GRAPHS.to("to read graphs"));
        }
        return List.of(edges ? EdgeList.read(text, file.name(), reading) : matrix(text, file.name(), reading));
    }

    private static boolean holdsEdges(TextFile text, Reading reading) throws IOException {
        if (EdgeColumns.areAnnounced(text)) {
            return true;
        }
        if (!EdgeColumns.arePlausible(text)) {
            return false;
        }
        if (text.head.size() > FEW_ROWS) {
            return true;
        }
        RawMatrix matrix;
        try {
            matrix = matrix(text, "", new Reading(reading.settings(), true, new Notes()));
        } catch (InvalidInputException noMatrix) {
            return reading.graphs();
        }
        if (!reading.graphs() || IntStream.range(0, matrix.size()).allMatch(i -> matrix.isZero(i, i))) {
            return false;
        }
        if (Mirroring.holds(matrix) || Mirroring.hasOneTriangle(matrix)) {
            throw new InvalidInputException("The file may be a " + Words.shape(matrix.size(), matrix.size())
                            + " matrix or a list of edges.")
                    .withRemedies(ReadSetting.LAYOUT.to("", "matrix", "edge-list"));
        }
        return true;
    }

    private static RawMatrix matrix(TextFile text, String name, Reading reading) throws IOException {
        Margins margins = Margins.ofSquare(text, reading.settings());
        NumberBlock block = new NumberBlock(text, margins, reading.notes());
        NumericArray array = block.toArray(true);
        int size = array.shape[0];
        if (size != array.shape[1]) {
            boolean hasKeys = !margins.rowNames()
                    && Margins.ofRows(text, reading.settings(), new Notes()).rowNames();
            throw notSquare(size, array.shape[1] - (hasKeys ? 1 : 0), margins, reading);
        }
        if (!margins.header()
                && !margins.rowNames()
                && text.lostEmptyCells()
                && Arrays.stream(array.real).anyMatch(Double::isNaN)) {
            throw new InvalidInputException(
                    "The matrix has empty cells and wholly empty rows or columns, so its size is unclear; fill in its diagonal.");
        }
        RawMatrix matrix = Stacks.split(array, name, reading).get(0);
        label(matrix, block.rowNames, block.columnNames, reading.notes());
        return matrix;
    }

    private static InvalidInputException notSquare(int rows, int columns, Margins margins, Reading reading) {
        InvalidInputException complaint = Stacks.notSquare(
                "The file has " + Words.count(rows, "row") + " of " + Words.count(columns, "number")
                        + (margins.header() ? " under its header" : ""),
                rows,
                columns);
        if (margins.header()) {
            complaint = complaint.withRemedies(ReadSetting.HEADER.to("if the first line is a title", "no"));
        }
        return reading.graphs()
                ? complaint.withRemedies(ReadSetting.LAYOUT.to("if it lists edges", "edge-list"))
                : complaint;
    }

    private static void label(RawMatrix matrix, List<String> rows, List<String> columns, Notes notes) {
        if (!columns.isEmpty() && columns.size() != matrix.size()) {
            throw new InvalidInputException("The header has " + Words.count(columns.size(), "name") + " for "
                    + matrix.size() + " columns. Correct it, or start it with \"# \" if it is a title.");
        }
        LabelText.requireDistinct(rows, "row name");
        LabelText.requireDistinct(columns, "column name");
        boolean sameNames = new HashSet<>(rows).equals(new HashSet<>(columns));
        if (!sameNames && LabelText.arePositions(rows)) {
            matrix.labels = columns.isEmpty() ? rows : columns;
            return;
        }
        matrix.labels = rows;
        if (!sameNames && LabelText.arePositions(columns)) {
            return;
        }
        int[] sources =
                sameNames ? LabelText.positions(rows, columns) : LabelText.positions(asInR(rows), asInR(columns));
        if (Arrays.stream(sources).filter(source -> source >= 0).distinct().count() < sources.length) {
            throw new InvalidInputException("The row names (" + Words.some(rows) + ") are not the column names ("
                            + Words.some(columns) + ").")
                    .withRemedies(
                            new Remedy.Action("make them agree"),
                            ReadSetting.HEADER.to("if the first line is a title", "no"));
        }
        if (IntStream.range(0, sources.length).anyMatch(j -> sources[j] != j)) {
            notes.add("Put the columns in the order of the row names.");
            reorderColumns(matrix.writable(), sources);
            if (matrix.imaginary != null) {
                reorderColumns(matrix.imaginary, sources);
            }
        }
    }

    private static void reorderColumns(double[][] rows, int[] sources) {
        Arrays.setAll(
                rows, i -> Arrays.stream(sources).mapToDouble(j -> rows[i][j]).toArray());
    }

    /** R turns the column names "left V1" and "7a" into left.V1 and X7a, and leaves the row names alone. Case is ignored too. */
    private static List<String> asInR(List<String> names) {
        return names.stream()
                .map(name -> name.replaceAll("[^\\p{L}\\p{N}_]", ".")
                        .replaceFirst("^X(?=[\\d._])", "")
                        .toLowerCase(Locale.ROOT))
                .toList();
    }
}
