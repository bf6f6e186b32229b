package org.baryboot.cli.input;

import java.nio.file.Path;
import java.util.List;
import org.baryboot.api.InvalidInputException;
import org.baryboot.cli.console.Remedies;
import org.baryboot.cli.result.Result;
import org.baryboot.cli.run.Session;
import org.baryboot.estimation.classical.Table;
import org.baryboot.formats.Input;
import org.baryboot.formats.Inputs;
import org.baryboot.formats.ReadOptions;

/** Data, with what it takes to match the lines of other files to its observations. */
public record LoadedData(Data<?> data, Input<?> input, ReadOptions options) {
    LoadedData with(Data<?> changed) {
        return new LoadedData(changed, input, options);
    }

    LoadedData withClustersSettled() {
        return new LoadedData(data, input, options.withDependenceWarnings(false));
    }

    public List<String> labels(SideInput side, Session session, Result result) {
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
        return result.read(Inputs.replicateWeights(file, input, options));
    }
}
