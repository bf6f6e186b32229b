package org.baryboot.graphs.plugins;

import java.util.List;
import org.baryboot.api.Estimator;
import org.baryboot.api.Option;
import org.baryboot.api.OptionValues;
import org.baryboot.geometry.BarycenterEstimator.Algorithm;
import org.baryboot.graphs.ConnectedGraphsProvider;
import org.baryboot.graphs.Graph;
import org.baryboot.graphs.Graphs;

/** Offers {@link Graphs#barycenter()}. */
public final class GraphBarycenterProvider implements ConnectedGraphsProvider {
    /** The solver holds five floats for each entry, and the inverse Laplacian half a double. */
    static final double WORKING_BYTES = 5 * Float.BYTES + Double.BYTES / 2.0;

    private static final Option<String> ALGORITHM = Option.text(
                    "algorithm", "fast, or fixed-point for the paper's plain iteration")
            .requiring("fast or fixed-point", List.of("fast", "fixed-point")::contains)
            .withDefault("fast");

    @Override
    public String name() {
        return "bures-wasserstein";
    }

    @Override
    public String description() {
        return "the Bures-Wasserstein barycenter of connected graphs, through their inverse Laplacians";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(ALGORITHM);
    }

    @Override
    public Estimator<Graph, Graph> create(OptionValues options) {
        return Graphs.barycenter(options.get(ALGORITHM).equals("fast") ? Algorithm.FAST : Algorithm.FIXED_POINT);
    }

    @Override
    public double workingBytes() {
        return WORKING_BYTES;
    }
}
