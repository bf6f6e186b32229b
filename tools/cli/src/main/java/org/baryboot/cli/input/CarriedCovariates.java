package org.baryboot.cli.input;

import java.nio.file.Path;
import java.util.List;
import org.baryboot.api.EstimatorProvider;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.Row;
import org.baryboot.api.Sample;
import org.baryboot.api.observations.MatrixWithCovariates;
import org.baryboot.cli.options.InputKind;
import org.baryboot.cli.result.Result;
import org.baryboot.estimation.Catalog;
import org.baryboot.estimation.classical.Table;
import org.baryboot.graphs.Graph;
import org.baryboot.graphs.GraphWithCovariates;

/** The columns of a table that an estimator takes with each matrix or graph. */
record CarriedCovariates(Path file, List<String> columns) {
    static boolean areTakenBy(EstimatorProvider<?> provider) {
        return provider.observationType() == MatrixWithCovariates.class
                || provider.observationType() == GraphWithCovariates.class;
    }

    LoadedData join(LoadedData loaded, List<String> textColumns, Catalog catalog, Result result) {
        LoadedData.Matched<Table> matched = loaded.matched(file, columns, textColumns, result);
        Data<?> data = matched.loaded().data();
        Sample<Row> rows = matched.values().codedRows(columns);
        result.json().put("covariates", rows.get(0).columns());
        return matched.loaded()
                .with(
                        data.kind() == InputKind.GRAPH
                                ? data.joined(
                                        rows,
                                        GraphWithCovariates.class,
                                        (graph, row) -> new GraphWithCovariates((Graph) graph, row),
                                        catalog)
                                : data.joined(
                                        rows,
                                        MatrixWithCovariates.class,
                                        (matrix, row) -> new MatrixWithCovariates((HermitianMatrix) matrix, row),
                                        catalog));
    }
}
