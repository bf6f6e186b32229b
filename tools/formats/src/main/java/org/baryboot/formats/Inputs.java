package org.baryboot.formats;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.Sample;
import org.baryboot.api.description.MatrixLayout;
import org.baryboot.api.internal.memory.Heap;
import org.baryboot.estimation.classical.Table;
import org.baryboot.formats.common.ReadResult;
import org.baryboot.formats.common.Settings;
import org.baryboot.formats.remedy.ReadSetting;
import org.baryboot.formats.sample.Observations;
import org.baryboot.formats.sidefile.CovariateFile;
import org.baryboot.formats.sidefile.NodeCoordinates;
import org.baryboot.formats.sidefile.NodeTable;
import org.baryboot.formats.sidefile.SideFiles;
import org.baryboot.formats.table.TableRead;
import org.baryboot.formats.text.Workbook;
import org.baryboot.graphs.Graph;
import org.jspecify.annotations.Nullable;

/**
 * Reads samples, tables, weights and labels from .npy, .npz, .mat, delimited text, edge lists and GraphML.
 *
 * <p>Every method throws {@link org.baryboot.api.InvalidInputException} for a file that is unreadable, damaged, ambiguous or too large.
 * Its message names the file, the place and the remedy.
 */
public final class Inputs {
    private Inputs() {}

    /**
     * Reads symmetric or Hermitian matrices of one size, with their names, labels and precision. Whether they are
     * positive semi-definite is for the estimator to check.
     *
     * @param paths files, in this order, or folders, whose files are taken in natural order
     */
    public static Input<Sample<HermitianMatrix>> matrices(List<Path> paths, ReadOptions options) {
        return withinHeap(() -> Observations.matrices(paths, options.settings));
    }

    /**
     * Reads one time series from each file, or from each array of it, and keeps only its correlation or covariance matrix.
     * A shrunk matrix remembers the {@linkplain HermitianMatrix#unshrunk() unshrunk} one.
     */
    public static Input<Sample<HermitianMatrix>> series(List<Path> paths, ReadOptions options) {
        return withinHeap(() -> Observations.matrices(paths, options.settings.with(ReadSetting.AS_SERIES, true)));
    }

    /**
     * Reads graphs on one set of nodes, from adjacency matrices, edge lists or GraphML.
     *
     * @param paths files, in this order, or folders, whose files are taken in natural order
     */
    public static Input<Sample<Graph>> graphs(List<Path> paths, ReadOptions options) {
        return withinHeap(() -> Observations.graphs(paths, options.settings));
    }

    /**
     * Reads a table from delimited text, or from an array, whose columns are then called x1, x2 and so on.
     *
     * @param columns the columns to read, in this order, or none for all; what the others hold does not matter
     */
    public static Input<Table> table(Path path, List<String> columns, ReadOptions options) {
        return new Input<>(Workbook.atInput(path, () -> TableRead.from(path, columns, options.settings)));
    }

    /**
     * Reads a weight for each observation that {@code data} kept. The file has one for each that was read, in order,
     * or is a table with ids. If the options drop missing values, {@link Input#kept} tells which observations are left.
     */
    public static Input<double[]> weights(Path path, Input<?> data, ReadOptions options) {
        return new Input<>(
                Workbook.atSideFile(path, () -> new SideFiles(path, data.roster, options.settings).weights()));
    }

    /** Reads one row of weights for each replicate, and returns the columns of the observations that were kept. */
    public static Input<double[][]> replicateWeights(Path path, Input<?> data, ReadOptions options) {
        return new Input<>(
                Workbook.atSideFile(path, () -> new SideFiles(path, data.roster, options.settings).replicateWeights()));
    }

    /**
     * Reads the group, cluster or stratum of each observation that {@code data} kept. The file has one label on each
     * line, in the order of the input, or is a table with a column of ids that occur in the observations' file names.
     * If the options drop missing values, {@link Input#kept} tells which observations are left.
     *
     * @param column the column of the labels; null if there is only one besides the ids
     */
    public static Input<List<String>> labels(Path path, @Nullable String column, Input<?> data, ReadOptions options) {
        return new Input<>(
                Workbook.atSideFile(path, () -> new SideFiles(path, data.roster, options.settings).labels(column)));
    }

    /**
     * Reads the covariates of each observation that {@code data} kept, from a table whose rows are matched as
     * for {@link #labels}. If the options drop missing values, {@link Input#kept} tells which observations are left.
     *
     * @param terms columns or {@linkplain Input#nameParts parts of the names}, or products of them written {@code a:b}
     */
    public static Input<Table> covariates(Path path, List<String> terms, Input<?> data, ReadOptions options) {
        return new Input<>(Workbook.atSideFile(
                path, () -> new CovariateFile(path, options.settings).covariates(terms, data.roster)));
    }

    /** Reads covariates from the {@linkplain Input#nameParts parts of the observations' names} alone, as text. */
    public static Input<Table> covariates(List<String> terms, Input<?> data, ReadOptions options) {
        return new Input<>(CovariateFile.fromNames(terms, data.roster, options.settings));
    }

    /** Returns the names of the columns of a side table; none if the file is an array. */
    public static List<String> columns(Path path, ReadOptions options) {
        return Workbook.atSideFile(path, () -> new CovariateFile(path, options.settings).columns());
    }

    /**
     * Returns the names of the observations that satisfy the options' {@linkplain ReadOptions#withWhere conditions}.
     * {@link Input#kept} has their positions, and side files that are read for the result cover only them.
     *
     * @param path a table, in which each must have a row; null if the conditions are on the parts of the names alone
     */
    public static Input<List<String>> selected(@Nullable Path path, Input<?> data, ReadOptions options) {
        Settings settings = options.settings;
        List<String> conditions = settings.get(ReadSetting.WHERE);
        return new Input<>(
                path == null
                        ? CovariateFile.whereNames(conditions, data.roster, settings)
                        : Workbook.atSideFile(
                                path, () -> new CovariateFile(path, settings).where(conditions, data.roster)));
    }

    /**
     * Reads the network of each node. The file has one label for each, in their order, or is a table; a column of it
     * with the nodes' labels or numbers gives the order.
     *
     * @param column the column of the networks; null if its name says so, or it is the only one whose values recur
     */
    public static Input<List<String>> networks(
            Path path, @Nullable String column, MatrixLayout nodes, ReadOptions options) {
        return new Input<>(Workbook.atSideFile(path, () -> new NodeTable(nodes, options.settings).read(path, column)));
    }

    /**
     * Reads the place of each node from an atlas, whose rows are matched as for {@link #networks}. The file has columns such
     * as x, y, z or R, A, S; or just three columns of numbers; or it is a .node file of BrainNet Viewer.
     *
     * @return a row for each node, with the columns {@code x}, {@code y} and {@code z}, and with {@code name} and {@code
     *     network} if the file has them
     */
    public static Input<Table> coordinates(Path path, MatrixLayout nodes, ReadOptions options) {
        return new Input<>(Workbook.atSideFile(
                path,
                () -> new NodeCoordinates(nodes.size(), nodes.labels(), nodes.isGraph(), options.settings).read(path)));
    }

    private static <T> Input<T> withinHeap(Supplier<ReadResult<T>> reading) {
        try {
            return new Input<>(reading.get());
        } catch (OutOfMemoryError error) {
            throw Heap.exhausted();
        }
    }
}
