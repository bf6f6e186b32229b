import org.jspecify.annotations.NullMarked;

/** Aligned weighted graphs, their means, and connectomes from signals. */
@NullMarked
module org.baryboot.graphs {
    requires transitive org.baryboot.api;
    requires transitive org.baryboot.geometry;
    requires JTransforms;
    requires org.apache.commons.rng.api;
    requires org.apache.commons.rng.sampling;

    exports org.baryboot.graphs;

    provides org.baryboot.api.EstimatorProvider with
            org.baryboot.graphs.plugins.GraphBarycenterProvider,
            org.baryboot.graphs.plugins.AdjacencyMeanProvider,
            org.baryboot.graphs.plugins.GraphMedianProvider;
}
