package org.baryboot.cli.input;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.baryboot.api.InvalidInputException;
import org.baryboot.cli.console.Remedies;
import org.baryboot.cli.result.Result;
import org.baryboot.cli.run.Session;
import org.baryboot.estimation.classical.Table;
import org.baryboot.formats.Input;
import org.baryboot.formats.Inputs;
import org.baryboot.formats.ReadOptions;

/**
 * Data, with what it takes to match the lines of other files to its observations.
 *
 * @param rows for each observation, its place among those that were read and kept
 */
public record LoadedData(Data<?> data, Input<?> input, ReadOptions options, IntUnaryOperator rows) {
    LoadedData(Data<?> data, Input<?> input, ReadOptions options) {
        this(data, input, options, IntUnaryOperator.identity());
    }

    LoadedData repeated(int[] places) {
        return new LoadedData(data.select(places), input, options, i -> places[i]);
    }

    /** The observations that have a row in a table, and those rows. */
    record Matched(LoadedData loaded, Table table) {}

    /** Reads the columns of some terms from a table of covariates. */
    Matched matched(Path path, List<String> terms, List<String> textColumns, Result result) {
        Input<Table> read = Inputs.covariates(path, terms, input, options.withTextColumns(textColumns));
        Table all = result.read(read);
        int[] before = input.kept();
        int[] after = read.kept();
        int[] places = places().toArray();
        int[] lines = Arrays.stream(places)
                .map(place -> Arrays.binarySearch(after, before[place]))
                .toArray();
        int[] kept = IntStream.range(0, lines.length).filter(i -> lines[i] >= 0).toArray();
        return new Matched(
                new LoadedData(data.select(kept), input, options, i -> places[kept[i]]),
                all.select(Arrays.stream(lines).filter(line -> line >= 0).toArray()));
    }

    LoadedData with(Data<?> changed) {
        return new LoadedData(changed, input, options, rows);
    }

    LoadedData withClustersSettled() {
        return new LoadedData(data, input, options.withDependenceWarnings(false), rows);
    }

    public List<String> labels(SideInput side, Session session, Result result) {
        List<String> read = readLabels(side, session, result);
        return places().mapToObj(read::get).toList();
    }

    /** Returns the number of time points that went into each observation of the data; empty unless series were read. */
    public int[] timePoints() {
        int[] read = input.timePoints();
        return read.length == 0 ? read : places().map(place -> read[place]).toArray();
    }

    IntStream places() {
        return IntStream.range(0, data.sample().size()).map(rows);
    }

    private List<String> readLabels(SideInput side, Session session, Result result) {
        if (input.value() instanceof Table table && side.isColumn(session)) {
            return table.text(side.columnName());
        }
        try {
            return result.read(Inputs.labels(side.file(session), side.column(), input, options));
        } catch (InvalidInputException complaint) {
            throw Remedies.withColumnOption(complaint, side.columnOption());
        }
    }

    double[] weights(SideInput side, Session session, Result result) {
        return input.value() instanceof Table table && side.isColumn(session)
                ? table.numbers(side.columnName())
                : result.read(Inputs.weights(side.file(session), input, options));
    }

    public double[][] replicateWeights(Path file, Result result) {
        double[][] read = result.read(Inputs.replicateWeights(file, input, options));
        Arrays.setAll(read, m -> places().mapToDouble(i -> read[m][i]).toArray());
        return read;
    }
}
