package org.baryboot.graphs;

import org.baryboot.api.EstimatorProvider;

/**
 * Offers an estimator that takes only connected graphs without negative weights, as one that inverts Laplacians does.
 * The command line then refuses other graphs while it reads them, and names the repairs.
 */
public interface ConnectedGraphsProvider extends EstimatorProvider<Graph> {
    @Override
    default Class<Graph> observationType() {
        return Graph.class;
    }
}
