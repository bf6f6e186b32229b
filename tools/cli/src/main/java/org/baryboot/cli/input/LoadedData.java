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
