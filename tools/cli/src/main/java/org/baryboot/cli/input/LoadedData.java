package org.baryboot.cli.input;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.internal.text.Words;
import org.baryboot.cli.console.Remedies;
import org.baryboot.cli.result.Result;
import org.baryboot.cli.run.Session;
import org.baryboot.estimation.classical.Table;
import org.baryboot.formats.Input;
import org.baryboot.formats.Inputs;
import org.baryboot.formats.ReadOptions;
import org.jspecify.annotations.Nullable;

/**
 * Data, with what it takes to match the lines of other files to its observations.
 *
 * @param scope the latest read, which has kept just the observations that are still in the data
 * @param positions for each observation of the data, its position among all that were read
 */
public record LoadedData(
        Data<?> data,
        Input<?> input,
        ReadOptions options,
        Input<?> scope,
        IntUnaryOperator positions,
        JoinedTable joined) {
    LoadedData(Data<?> data, Input<?> input, ReadOptions options) {
        this(data, input, options, input, lookUp(input.kept()), JoinedTable.EMPTY);
    }

    private static IntUnaryOperator lookUp(int[] values) {
        return index -> values[index];
    }

    /** The observations that have a value in a side file, and those values. */
    public record Matched<T>(LoadedData loaded, T values) {}

    /** Returns the data with these of its observations, which may repeat. */
    LoadedData repeated(int[] indices) {
        return new LoadedData(data.select(indices), input, options, scope, positions.compose(lookUp(indices)), joined);
    }

    LoadedData with(Data<?> changed) {
        return new LoadedData(changed, input, options, scope, positions, joined);
    }

    LoadedData with(ReadOptions changed) {
        return new LoadedData(data, input, changed, scope, positions, joined);
    }

    /** Records what was read from a file, or else from the names, and leaves out the observations that it has dropped. */
    LoadedData narrowed(Input<?> read, @Nullable Path file, Result result) {
        result.read(read);
        int[] places = placesIn(read).toArray();
        LoadedData left = repeated(
                IntStream.range(0, places.length).filter(i -> places[i] >= 0).toArray());
        JoinedTable longer = joined.and(file == null ? "the names" : String.valueOf(file.getFileName()), read);
        // The rows of a table that is the input have been joined to nothing.
        if (!(input.value() instanceof Table) && !read.joined().isEmpty()) {
            result.file(JoinedTable.FILE, path -> longer.write(path, input, read.kept()));
        }
        if (left.data.sample().size() < places.length) {
            left.data.describe(result);
        }
        return new LoadedData(left.data, input, options, read, left.positions, longer);
    }

    /** Returns the place of each observation among those that a read has kept; negative if it has not. */
    private IntStream placesIn(Input<?> read) {
        int[] kept = read.kept();
        return IntStream.range(0, data.sample().size()).map(i -> Arrays.binarySearch(kept, positions.applyAsInt(i)));
    }

    /** Reads the columns of some terms from a table of covariates, or without one from the names. */
    Matched<Table> matched(@Nullable Path path, List<String> terms, List<String> textColumns, Result result) {
        ReadOptions asked = options.withTextColumns(textColumns);
        Input<Table> read =
                path == null ? Inputs.covariates(terms, scope, asked) : Inputs.covariates(path, terms, scope, asked);
        LoadedData left = narrowed(read, path, result);
        return new Matched<>(left, read.value().select(left.placesIn(read).toArray()));
    }

    /** Takes a name that is no file, and that the input does not have, for a column of the covariates. */
    SideInput orIn(Path covariates, SideInput side, Session session) {
        if (!side.isColumn(session)
                || input.value() instanceof Table
                || input.nameParts().contains(side.columnName())) {
            return side;
        }
        List<String> columns = Inputs.columns(covariates, options);
        if (!columns.contains(side.columnName())) {
            throw new InvalidInputException(side.option() + " takes a file or a column, but there is no file "
                    + Words.quoted(side.columnName()) + ", and the columns of " + covariates.getFileName() + " are "
                    + Words.some(columns, 20) + ".");
        }
        return new SideInput(side.option(), covariates.toString(), side.columnOption(), side.columnName());
    }

    public Matched<List<String>> labels(SideInput side, Session session, Result result) {
        if (input.value() instanceof Table table && side.isColumn(session)) {
            return new Matched<>(
                    this,
                    placesIn(input).mapToObj(table.text(side.columnName())::get).toList());
        }
        if (side.isColumn(session) && input.nameParts().contains(side.columnName())) {
            Matched<Table> parts = matched(null, List.of(side.columnName()), List.of(), result);
            return new Matched<>(parts.loaded, parts.values.text(side.columnName()));
        }
        Path file = side.file(session);
        try {
            Input<List<String>> read = Inputs.labels(file, side.column(), scope, options);
            LoadedData left = narrowed(read, file, result);
            return new Matched<>(
                    left, left.placesIn(read).mapToObj(read.value()::get).toList());
        } catch (InvalidInputException complaint) {
            throw Remedies.withColumnOption(complaint, side.columnOption());
        }
    }

    Matched<double[]> weights(SideInput side, Session session, Result result) {
        if (input.value() instanceof Table table && side.isColumn(session)) {
            return new Matched<>(this, pick(table.numbers(side.columnName()), input));
        }
        if (side.column() != null) {
            Matched<Table> found = matched(side.file(session), List.of(side.column()), List.of(), result);
            return new Matched<>(found.loaded, found.values.numbers(side.column()));
        }
        Input<double[]> read = Inputs.weights(side.file(session), scope, options);
        LoadedData left = narrowed(read, side.file(session), result);
        return new Matched<>(left, left.pick(read.value(), read));
    }

    private double[] pick(double[] values, Input<?> read) {
        return placesIn(read).mapToDouble(place -> values[place]).toArray();
    }

    /** Returns what the latest side file holds for each observation, by column. */
    Map<String, List<String>> latestCells() {
        Map<String, List<String>> cells = new LinkedHashMap<>(scope.joined());
        cells.replaceAll((name, column) -> placesIn(scope).mapToObj(column::get).toList());
        return cells;
    }

    /** Returns a part of each observation's name; empty if some names lack it. */
    List<String> namePart(String part) {
        try {
            Input<Table> read = Inputs.covariates(List.of(part), scope, ReadOptions.defaults());
            return placesIn(read).mapToObj(read.value().text(part)::get).toList();
        } catch (InvalidInputException incomplete) {
            return List.of();
        }
    }

    /** Returns the BIDS subject of each observation of the data; empty if none has one. */
    List<String> subjects() {
        List<String> subjects = scope.subjects();
        return subjects.isEmpty()
                ? subjects
                : placesIn(scope).mapToObj(subjects::get).toList();
    }

    /** Returns the number of time points that went into each observation of the data; empty unless series were read. */
    public int[] timePoints() {
        int[] read = input.timePoints();
        return read.length == 0
                ? read
                : placesIn(input).map(place -> read[place]).toArray();
    }

    public double[][] replicateWeights(Path file, Result result) {
        double[][] read = result.read(Inputs.replicateWeights(file, scope, options));
        Arrays.setAll(read, m -> pick(read[m], scope));
        return read;
    }
}
