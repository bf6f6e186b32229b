package org.baryboot.formats;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.ParallelLoop;
import org.baryboot.formats.common.Settings;
import org.baryboot.formats.remedy.ReadSetting;
import org.baryboot.formats.table.Condition;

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

    final Settings settings;

    private ReadOptions(Settings settings) {
        this.settings = settings;
    }

    /** Returns the options that detect every format and refuse every ambiguity or defect. */
    public static ReadOptions defaults() {
        return new ReadOptions(Settings.DEFAULTS);
    }

    private <T> ReadOptions with(ReadSetting<T> setting, T value) {
        return new ReadOptions(settings.with(setting, value));
    }

    /** Picks the array of a .mat or .npz file: {@code s.fc} is a field of a struct, and {@code *} is a wildcard. */
    public ReadOptions withVariable(String name) {
        return with(ReadSetting.VARIABLE, name);
    }

    /** Picks the GraphML attribute or edge-list column that holds the weights; {@code none} makes them all 1. */
    public ReadOptions withEdgeWeight(String name) {
        return with(ReadSetting.EDGE_WEIGHT, name);
    }

    /** Says which axis counts the observations. */
    public ReadOptions withStackAxis(StackAxis axis) {
        return with(ReadSetting.STACK_AXIS, axis);
    }

    /** Takes one matrix from each file, counted from 1, such as one of its frequency bands. */
    public ReadOptions withSlice(int slice) {
        return with(ReadSetting.SLICE, slice);
    }

    /** Reads rows as vectorised triangles. A diagonal that was left out is 1 in a matrix and 0 in a graph. */
    public ReadOptions withTriangleOrder(TriangleOrder order) {
        return with(ReadSetting.TRIANGLE_ORDER, order);
    }

    /** Says whether text files hold matrices or edge lists. */
    public ReadOptions withLayout(Layout layout) {
        return with(ReadSetting.LAYOUT, layout);
    }

    /** Sets the delimiter of the text files in which it occurs. */
    public ReadOptions withDelimiter(Delimiter delimiter) {
        return with(ReadSetting.DELIMITER, delimiter);
    }

    /** Sets the decimal mark of text files. */
    public ReadOptions withDecimal(Decimal decimal) {
        return with(ReadSetting.DECIMAL, decimal);
    }

    /** Sets the encoding of delimited text that has no byte-order mark. */
    public ReadOptions withEncoding(Charset encoding) {
        return with(ReadSetting.ENCODING, encoding);
    }

    /** Says whether matrices, edge lists and tables begin with a header. */
    public ReadOptions withHeader(Header header) {
        return with(ReadSetting.HEADER, header);
    }

    /** Reads these columns of a table as text, even where they hold numbers. */
    public ReadOptions withTextColumns(List<String> columns) {
        return with(ReadSetting.TEXT_COLUMNS, columns);
    }

    /** Names the columns of a side table that hold the ids; the one name {@code none} takes its rows in order. */
    public ReadOptions withIdColumns(List<String> columns) {
        return with(ReadSetting.ID_COLUMNS, columns);
    }

    /**
     * Keeps the rows of {@link Inputs#table}, or the observations of {@link Inputs#selected}, that satisfy all of these
     * conditions, such as {@code site=NYU} or {@code age<18}.
     */
    public ReadOptions withWhere(List<String> conditions) {
        conditions.forEach(Condition::parse);
        return with(ReadSetting.WHERE, conditions);
    }

    /** Adds codes for a missing value in tables. With {@code none} among them, no other value is suspected of being one. */
    public ReadOptions withMissingValues(List<String> codes) {
        return with(ReadSetting.MISSING_VALUES, codes);
    }

    /** Drops the table rows or matrices that have missing values, and the observations for which a side file has none. */
    public ReadOptions withDropMissing(boolean drop) {
        return with(ReadSetting.DROP_MISSING, drop);
    }

    /** Replaces the detected {@linkplain HermitianMatrix#precision() precision} of the entries. */
    public ReadOptions withPrecision(double precision) {
        return with(ReadSetting.PRECISION, precision);
    }

    /** Sets the remedy for matrices that are not symmetric. */
    public ReadOptions withAsymmetry(Asymmetry remedy) {
        return with(ReadSetting.ASYMMETRY, remedy);
    }

    /** Keeps only the nodes that every observation has and, in graphs, that are connected in every one. */
    public ReadOptions withCommonNodes(boolean keepCommon) {
        return with(ReadSetting.COMMON_NODES, keepCommon);
    }

    /** Sets the remedy for graphs with a diagonal. */
    public ReadOptions withDiagonal(Diagonal remedy) {
        return with(ReadSetting.DIAGONAL, remedy);
    }

    /** Takes the entries of matrices for Fisher's z, and turns them into correlations with a unit diagonal. */
    public ReadOptions withFisherZ(boolean undo) {
        return with(ReadSetting.FISHER_Z, undo);
    }

    /**
     * Takes from each folder the files at any depth whose names match one of these patterns, in which {@code *} and {@code ?}
     * are wildcards. A pattern with a slash matches the end of a path. Each must find one kind of file.
     */
    public ReadOptions withSelect(List<String> patterns) {
        return with(ReadSetting.SELECT, patterns);
    }

    /** Names the nodes from a list in their order, or from a table with a column of names and perhaps one of their numbers. */
    public ReadOptions withNodeLabels(Path file) {
        return with(ReadSetting.NODE_LABELS, file);
    }

    /** Names nodes that have no names, if this file of {@linkplain Inputs#coordinates coordinates} has some. */
    public ReadOptions withAtlas(Path file) {
        return with(ReadSetting.ATLAS, file);
    }

    /** Keeps only these nodes, in this order, as an earlier result names them; all if there are none. */
    public ReadOptions withKeptNodes(List<String> nodes) {
        return with(ReadSetting.KEPT_NODES, nodes);
    }

    /** Sets what {@link Inputs#series} computes; by default correlations. */
    public ReadOptions withMeasure(Measure measure) {
        return with(ReadSetting.MEASURE, measure);
    }

    /** Sets the shrinkage of {@link Inputs#series}, on the nodes that are kept; by default none. */
    public ReadOptions withSeriesShrinkage(SeriesShrinkage shrinkage) {
        return with(ReadSetting.SERIES_SHRINKAGE, shrinkage);
    }

    /** Keeps the first so many time points of each series, after censored ones are left out, and refuses a series with fewer. */
    public ReadOptions withSeriesLength(int timePoints) {
        return with(ReadSetting.SERIES_LENGTH, timePoints).with(ReadSetting.SHORTEST_SERIES_LENGTH, false);
    }

    /** Takes as the {@linkplain #withSeriesLength length} that of the shortest series read. The files are then read twice. */
    public ReadOptions withShortestSeriesLength() {
        return with(ReadSetting.SHORTEST_SERIES_LENGTH, true);
    }

    /** Says which axis of a time series is time, where names and shapes do not show it. */
    public ReadOptions withTimeAxis(TimeAxis axis) {
        return with(ReadSetting.TIME_AXIS, axis);
    }

    /** Sets the remedy for matrices that are not positive semi-definite. */
    public ReadOptions withIndefinite(Indefinite remedy) {
        return with(ReadSetting.INDEFINITE, remedy);
    }

    /** Picks the sheet of a workbook of covariates, labels or weights. */
    public ReadOptions withSheet(String name) {
        return with(ReadSetting.SHEET, name);
    }

    /** Sets the remedy for negative edge weights. */
    public ReadOptions withNegativeEdges(NegativeEdges remedy) {
        return with(ReadSetting.NEGATIVE_EDGES, remedy);
    }

    /** Keeps only the edges whose weight is above the threshold, after absolute values if those are asked for. */
    public ReadOptions withEdgeThreshold(double threshold) {
        return with(ReadSetting.EDGE_THRESHOLD, threshold);
    }

    /** Adds ε to the weight between every two nodes, which connects every graph. */
    public ReadOptions withEdgeEpsilon(double epsilon) {
        return with(ReadSetting.EDGE_EPSILON, epsilon);
    }

    /** Sets the remedy for disconnected graphs. */
    public ReadOptions withDisconnected(Disconnected remedy) {
        return with(ReadSetting.DISCONNECTED, remedy);
    }

    /** Sets the remedy for edges that are listed more than once. */
    public ReadOptions withRepeatedEdges(RepeatedEdges remedy) {
        return with(ReadSetting.REPEATED_EDGES, remedy);
    }

    /** Says how the node numbers of different edge lists correspond. */
    public ReadOptions withNodeNumbering(NodeNumbering numbering) {
        return with(ReadSetting.NODE_NUMBERING, numbering);
    }

    /** Says whether a file of networks lists only the first half of the nodes, which the second half repeats. */
    public ReadOptions withBothHemispheres(boolean both) {
        return with(ReadSetting.BOTH_HEMISPHERES, both);
    }

    /** Says whether to warn of observations that seem to share a subject; not if their clusters are settled. */
    public ReadOptions withDependenceWarnings(boolean warn) {
        return with(ReadSetting.DEPENDENCE_WARNINGS, warn);
    }

    /** Sets the loop that reads several files at a time; by default it uses the common pool of the JVM. */
    public ReadOptions withLoop(ParallelLoop loop) {
        return with(ReadSetting.LOOP, loop);
    }

    /**
     * Refuses matrices or graphs as soon as their number and size are known, if the heap cannot also hold so many bytes for each of their
     * entries. That is an estimator's {@link org.baryboot.api.EstimatorProvider#workingBytes}.
     */
    public ReadOptions withWorkingBytes(double perEntry) {
        return with(ReadSetting.WORKING_BYTES, perEntry);
    }
}
