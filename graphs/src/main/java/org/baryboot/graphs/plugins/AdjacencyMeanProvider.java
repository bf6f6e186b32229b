package org.baryboot.graphs.plugins;

import org.baryboot.api.Estimator;
import org.baryboot.api.EstimatorProvider;
import org.baryboot.api.OptionValues;
import org.baryboot.graphs.Graph;
import org.baryboot.graphs.Graphs;

/** Offers {@link Graphs#euclideanMean()}. */
public final class AdjacencyMeanProvider implements EstimatorProvider<Graph> {
    @Override
    public String name() {
        return "euclidean";
    }

    @Override
    public String description() {
        return "the mean of the adjacency matrices";
    }

    @Override
    public Class<Graph> observationType() {
        return Graph.class;
    }

    @Override
    public Estimator<Graph, Graph> create(OptionValues options) {
        return Graphs.euclideanMean();
    }
}
