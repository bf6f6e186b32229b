package org.baryboot.graphs;

import java.io.Serializable;
import java.util.Objects;
import org.baryboot.api.Row;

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
