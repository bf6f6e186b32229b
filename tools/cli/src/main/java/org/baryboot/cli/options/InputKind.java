package org.baryboot.cli.options;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.baryboot.api.EstimatorProvider;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.RegressionRow;
import org.baryboot.api.Row;
import org.baryboot.api.internal.text.Words;
import org.baryboot.api.observations.InstrumentedRow;
import org.baryboot.api.observations.MatrixWithCovariates;
import org.baryboot.graphs.Graph;
import org.baryboot.graphs.GraphWithCovariates;

/** What the input files hold. */
public enum InputKind {
    COVARIANCE("matrix", "matrices"),
    GRAPH("graph", "graphs"),
    TABLE("row", "tables");

    private final String observation;
    private final String plural;

    InputKind(String observation, String plural) {
        this.observation = observation;
        this.plural = plural;
    }

    /** Returns what an estimator takes; empty for observations that no file can give. */
    public static Optional<InputKind> of(EstimatorProvider<?> estimator) {
        Class<?> type = estimator.observationType();
        return Arrays.stream(values())
                .filter(kind -> kind.types().contains(type))
                .findFirst();
    }

    private List<Class<?>> types() {
        return switch (this) {
            case COVARIANCE -> List.of(HermitianMatrix.class, MatrixWithCovariates.class);
            case GRAPH -> List.of(Graph.class, GraphWithCovariates.class);
            case TABLE -> List.of(Row.class, RegressionRow.class, InstrumentedRow.class);
        };
    }

    public String plural() {
        return plural;
    }

    /** Returns, for example, "83 matrices" or "1 row". */
    public String count(int observations) {
        return Words.count(observations, observation, this == TABLE ? "rows" : plural);
    }
}
