package org.baryboot.graphs.plugins;

import org.baryboot.api.Estimator;
import org.baryboot.api.OptionValues;
import org.baryboot.graphs.ConnectedGraphsProvider;
import org.baryboot.graphs.Graph;
import org.baryboot.graphs.Graphs;

/** Offers {@link Graphs#median()}. */
public final class GraphMedianProvider implements ConnectedGraphsProvider {
    @Override
    public String name() {
        return "bures-wasserstein-median";
    }

    @Override
    public String description() {
        return "the Bures-Wasserstein median of connected graphs, which resists outliers";
    }

    @Override
    public Estimator<Graph, Graph> create(OptionValues options) {
        return Graphs.median();
    }

    /** Beside a barycenter, each log map is held as it is and in the metric. */
    @Override
    public double workingBytes() {
        return GraphBarycenterProvider.WORKING_BYTES + Double.BYTES;
    }
}
