package org.baryboot.graphs;

import org.baryboot.api.Row;
import java.io.Serializable;
import java.util.Objects;

/**
 * A graph with what else is known of its subject.
 *
 * @param graph the graph
 * @param covariates numbers as they are, and for a factor an indicator of each level but the first
 */
public record GraphWithCovariates(Graph graph, Row covariates) implements Serializable {
    /** Checks that both parts are there. */
    public GraphWithCovariates {
        Objects.requireNonNull(graph);
        Objects.requireNonNull(covariates);
    }
}
