package org.baryboot.formats;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.ParallelLoop;
import org.baryboot.formats.common.Settings;
import org.baryboot.formats.series.TimeSeries;
import org.baryboot.formats.table.Condition;
import org.baryboot.formats.text.Separator;

/**
 * Settles what a file leaves open, and asks for the repairs that are never made unasked. Immutable. A complaint
 * names the method that would help.
 */
public final class ReadOptions {
    /** The axis of an array that counts the observations. */
    public enum StackAxis {
        /** n × d × d, or one vectorised triangle in each row. */
        FIRST,
        /** d × d × n, or one vectorised triangle in each column. */
        LAST
    }

    /** The triangle that was taken row by row to make a vector. Column by column, lower and upper change places. */
    public enum TriangleOrder {
        /** (2,1), (3,1), (3,2), …, as by {@code numpy.tril_indices(d, -1)}. */
        LOWER,
        /** (1,2), (1,3), (1,4), …, as by {@code numpy.triu_indices(d, 1)}. */
        UPPER,
        /** (1,1), (2,1), (2,2), … */
        LOWER_DIAGONAL,
        /** (1,1), (1,2), (1,3), … */
        UPPER_DIAGONAL,
        /** No triangle, but all d² entries. */
        FULL
    }

    /** What a text file holds. */
    public enum Layout {
        MATRIX,
        EDGE_LIST
    }

    /** What separates the cells of a line; {@code SPACE} is any run of spaces and tabs. */
    public enum Delimiter {
        COMMA,
        SEMICOLON,
        TAB,
        SPACE,
        PIPE
    }

    /** The decimal mark. The other mark may separate thousands. */
    public enum Decimal {
        POINT,
        COMMA
    }

    /** Whether the first row names the columns. */
    public enum Header {
        YES,
        NO
    }

    /** What to do when mirrored entries differ by more than the rounding of the file. */
    public enum Asymmetry {
        REFUSE,
        /** Copies each entry whose mirror image is zero or missing. */
        MIRROR,
        /**
         * Takes the mean of mirrored entries. A matrix with one triangle empty is still refused, and an edge that is
         * listed in one direction only keeps its weight.
         */
        AVERAGE
    }

    /** What to do with a diagonal: {@code DROP} a graph's, or make that of correlations {@code ONE}. */
    public enum Diagonal {
        REFUSE,
        DROP,
        ONE
    }

    /** The matrix that a time series becomes. Covariances divide by the number of time points, as in scikit-learn. */
    public enum Measure {
        CORRELATION,
        COVARIANCE
    }

    /** How far each series' matrix is shrunk towards a multiple of the identity, as by scikit-learn's functions of these names. */
    public enum SeriesShrinkage {
        NONE,
        LEDOIT_WOLF,
        OAS
    }

    /** Which of a time series' axes counts the time points. */
    public enum TimeAxis {
        ROWS,
        COLUMNS
    }

    /** What to do with matrices that have negative eigenvalues; {@code CLIP} sets those to zero. */
    public enum Indefinite {
        /** Leaves them as they are, for an estimator that needs none to refuse. */
        REFUSE,
        CLIP
    }

    /** What to do with negative edge weights; {@code CLIP} sets them to zero. */
    public enum NegativeEdges {
        REFUSE,
        ABSOLUTE,
        CLIP,
        KEEP
    }

    /** What to do with graphs that are disconnected after all other repairs. */
    public enum Disconnected {
        REFUSE,
        DROP,
        KEEP
    }

    /** What to do with an edge that is listed twice in the same direction. */
    public enum RepeatedEdges {
        REFUSE,
        SUM
    }

    /** How to match numbered nodes when some edge lists start at 0 and others at 1. */
    public enum NodeNumbering {
        /** A number is the same node in every file. */
        SHARED,
        /** A file without a node 0 counts from 1. */
        PER_FILE
    }

    // Never changed once it is here.
    final Settings settings;

    private ReadOptions(Settings settings) {
        this.settings = settings;
    }

    /** Returns the options that detect every format and refuse every ambiguity or defect. */
    public static ReadOptions defaults() {
        return new ReadOptions(new Settings());
    }

    private ReadOptions with(Consumer<Settings> change) {
        Settings copy = settings.clone();
        change.accept(copy);
        return new ReadOptions(copy);
    }

    /** Picks the array of a .mat or .npz file: {@code s.fc} is a field of a struct, and {@code *} is a wildcard. */
    public ReadOptions withVariable(String name) {
        return with(copy -> copy.variable = name);
    }

    /** Picks the GraphML attribute or edge-list column that holds the weights; {@code none} makes them all 1. */
    public ReadOptions withEdgeWeight(String name) {
        return with(copy -> copy.edgeWeight = name);
    }

    /** Says which axis counts the observations. */
    public ReadOptions withStackAxis(StackAxis axis) {
        return with(copy -> copy.firstAxisCounts = axis == StackAxis.FIRST);
    }

    /** Takes one matrix from each file, counted from 1, such as one of its frequency bands. */
    public ReadOptions withSlice(int slice) {
        if (slice < 1) {
            throw new InvalidInputException("Slices are counted from 1, so there is no slice " + slice + ".");
        }
        return with(copy -> copy.slice = slice);
    }

    /** Reads rows as vectorised triangles. A diagonal that was left out is 1 in a matrix and 0 in a graph. */
    public ReadOptions withTriangleOrder(TriangleOrder order) {
        boolean lower = order == TriangleOrder.LOWER || order == TriangleOrder.LOWER_DIAGONAL;
        boolean diagonal = order == TriangleOrder.LOWER_DIAGONAL || order == TriangleOrder.UPPER_DIAGONAL;
        return with(copy -> copy.triangle = new Settings.Triangle(lower, diagonal, order == TriangleOrder.FULL));
    }

    /** Says whether text files hold matrices or edge lists. */
    public ReadOptions withLayout(Layout layout) {
        return with(copy -> copy.edgeList = layout == Layout.EDGE_LIST);
    }

    /** Sets the delimiter of the text files in which it occurs. */
    public ReadOptions withDelimiter(Delimiter delimiter) {
        return with(copy -> copy.delimiter = Separator.valueOf(delimiter.name()).character);
    }

    /** Sets the decimal mark of text files. */
    public ReadOptions withDecimal(Decimal decimal) {
        return with(copy -> copy.decimal = decimal == Decimal.COMMA ? ',' : '.');
    }

    /** Sets the encoding of delimited text that has no byte-order mark. */
    public ReadOptions withEncoding(Charset encoding) {
        return with(copy -> copy.encoding = encoding);
    }

    /** Says whether matrices, edge lists and tables begin with a header. */
    public ReadOptions withHeader(Header header) {
        return with(copy -> copy.header = header == Header.YES);
    }

    /** Reads these columns of a table as text, even where they hold numbers. */
    public ReadOptions withTextColumns(List<String> columns) {
        return with(copy -> copy.textColumns = List.copyOf(columns));
    }

    /** Names the columns of a side table that hold the ids; the one name {@code none} takes its rows in order. */
    public ReadOptions withIdColumns(List<String> columns) {
        return with(copy -> copy.idColumns = List.copyOf(columns));
    }

    /**
     * Keeps the rows of {@link Inputs#table}, or the observations of {@link Inputs#selected}, that satisfy all of these
     * conditions, such as {@code site=NYU} or {@code age<18}.
     */
    public ReadOptions withWhere(List<String> conditions) {
        conditions.forEach(Condition::parse);
        return with(copy -> copy.conditions = List.copyOf(conditions));
    }

    /** Adds codes for a missing value in tables. With {@code none} among them, no other value is suspected of being one. */
    public ReadOptions withMissingValues(List<String> codes) {
        return with(
                copy -> copy.missingValues = codes.stream().map(String::strip).toList());
    }

    /** Drops the table rows or matrices that have missing values, and the observations for which a side file has none. */
    public ReadOptions withDropMissing(boolean drop) {
        return with(copy -> copy.dropMissing = drop);
    }

    /** Replaces the detected {@linkplain HermitianMatrix#precision() precision} of the entries. */
    public ReadOptions withPrecision(double precision) {
        require(precision >= 0 && precision < 1, "The precision must be at least 0 and below 1", precision);
        return with(copy -> copy.precision = Math.max(precision, HermitianMatrix.DOUBLE_PRECISION));
    }

    /** Sets the remedy for matrices that are not symmetric. */
    public ReadOptions withAsymmetry(Asymmetry remedy) {
        return with(copy -> {
            copy.mirror = remedy == Asymmetry.MIRROR;
            copy.average = remedy == Asymmetry.AVERAGE;
        });
    }

    /** Keeps only the nodes that every observation has and, in graphs, that are connected in every one. */
    public ReadOptions withCommonNodes(boolean keepCommon) {
        return with(copy -> copy.commonNodes = keepCommon);
    }

    /** Sets the remedy for graphs with a diagonal. */
    public ReadOptions withDiagonal(Diagonal remedy) {
        return with(copy -> {
            copy.dropDiagonal = remedy == Diagonal.DROP;
            copy.unitDiagonal = remedy == Diagonal.ONE;
        });
    }

    /** Takes the entries of matrices for Fisher's z, and turns them into correlations with a unit diagonal. */
    public ReadOptions withFisherZ(boolean undo) {
        return with(copy -> copy.fisherZ = undo);
    }

    /**
     * Takes from each folder the files at any depth whose names match one of these patterns, in which {@code *} and {@code ?}
     * are wildcards. A pattern with a slash matches the end of a path. Each must find one kind of file.
     */
    public ReadOptions withSelect(List<String> patterns) {
        return with(copy -> copy.selections = List.copyOf(patterns));
    }

    /** Names the nodes from a list in their order, or from a table with a column of names and perhaps one of their numbers. */
    public ReadOptions withNodeLabels(Path file) {
        return with(copy -> copy.nodeLabels = file);
    }

    /** Names nodes that have no names, if this file of {@linkplain Inputs#coordinates coordinates} has some. */
    public ReadOptions withAtlas(Path file) {
        return with(copy -> copy.atlas = file);
    }

    /** Keeps only these nodes, in this order, as an earlier result names them; all if there are none. */
    public ReadOptions withKeptNodes(List<String> nodes) {
        return with(copy -> copy.keptNodes = List.copyOf(nodes));
    }

    /** Sets what {@link Inputs#series} computes; by default correlations. */
    public ReadOptions withMeasure(Measure measure) {
        return with(copy -> copy.covariances = measure == Measure.COVARIANCE);
    }

    /** Sets the shrinkage of {@link Inputs#series}, on the nodes that are kept; by default none. */
    public ReadOptions withSeriesShrinkage(SeriesShrinkage shrinkage) {
        return with(copy -> copy.seriesShrinkage = Settings.Shrinkage.valueOf(shrinkage.name()));
    }

    /** Keeps the first so many time points of each series, after censored ones are left out, and refuses a series with fewer. */
    public ReadOptions withSeriesLength(int timePoints) {
        if (timePoints < TimeSeries.FEWEST_POINTS) {
            throw new InvalidInputException("The series length must be at least " + TimeSeries.FEWEST_POINTS
                    + " time points, not " + timePoints + ".");
        }
        return with(copy -> {
            copy.seriesLength = timePoints;
            copy.cutToShortest = false;
        });
    }

    /** Takes as the {@linkplain #withSeriesLength length} that of the shortest series read. The files are then read twice. */
    public ReadOptions withShortestSeriesLength() {
        return with(copy -> {
            copy.seriesLength = null;
            copy.cutToShortest = true;
        });
    }

    /** Says which axis of a time series is time, where names and shapes do not show it. */
    public ReadOptions withTimeAxis(TimeAxis axis) {
        return with(copy -> copy.timeInRows = axis == TimeAxis.ROWS);
    }

    /** Sets the remedy for matrices that are not positive semi-definite. */
    public ReadOptions withIndefinite(Indefinite remedy) {
        return with(copy -> copy.clipIndefinite = remedy == Indefinite.CLIP);
    }

    /** Picks the sheet of a workbook of covariates, labels or weights. */
    public ReadOptions withSheet(String name) {
        return with(copy -> copy.sheet = name);
    }

    /** Sets the remedy for negative edge weights. */
    public ReadOptions withNegativeEdges(NegativeEdges remedy) {
        return with(copy -> {
            copy.absoluteEdges = remedy == NegativeEdges.ABSOLUTE;
            copy.clipNegative = remedy == NegativeEdges.CLIP;
            copy.keepNegative = remedy == NegativeEdges.KEEP;
        });
    }

    /** Keeps only the edges whose weight is above the threshold, after absolute values if those are asked for. */
    public ReadOptions withEdgeThreshold(double threshold) {
        require(
                threshold >= 0 && Double.isFinite(threshold),
                "The edge threshold must be a number, 0 or more",
                threshold);
        return with(copy -> copy.edgeThreshold = threshold);
    }

    /** Adds ε to the weight between every two nodes, which connects every graph. */
    public ReadOptions withEdgeEpsilon(double epsilon) {
        require(epsilon >= 0 && Double.isFinite(epsilon), "The edge epsilon must be a number, 0 or more", epsilon);
        return with(copy -> copy.edgeEpsilon = epsilon);
    }

    /** Sets the remedy for disconnected graphs. */
    public ReadOptions withDisconnected(Disconnected remedy) {
        return with(copy -> {
            copy.dropDisconnected = remedy == Disconnected.DROP;
            copy.keepDisconnected = remedy == Disconnected.KEEP;
        });
    }

    /** Sets the remedy for edges that are listed more than once. */
    public ReadOptions withRepeatedEdges(RepeatedEdges remedy) {
        return with(copy -> copy.sumRepeatedEdges = remedy == RepeatedEdges.SUM);
    }

    /** Says how the node numbers of different edge lists correspond. */
    public ReadOptions withNodeNumbering(NodeNumbering numbering) {
        return with(copy -> copy.numberedPerFile = numbering == NodeNumbering.PER_FILE);
    }

    /** Says whether a file of networks lists only the first half of the nodes, which the second half repeats. */
    public ReadOptions withBothHemispheres(boolean both) {
        return with(copy -> copy.bothHemispheres = both);
    }

    /** Says whether to warn of observations that seem to share a subject; not if their clusters are settled. */
    public ReadOptions withDependenceWarnings(boolean warn) {
        return with(copy -> copy.dependenceWarnings = warn);
    }

    /** Sets the loop that reads several files at a time; by default it uses the common pool of the JVM. */
    public ReadOptions withLoop(ParallelLoop loop) {
        return with(copy -> copy.loop = loop);
    }

    private static void require(boolean holds, String rule, double value) {
        if (!holds) {
            throw new InvalidInputException(rule + ", not " + value + ".");
        }
    }
}
