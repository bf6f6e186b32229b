import org.jspecify.annotations.NullMarked;

/** Aligned weighted graphs, their means, and connectomes from signals. */
@NullMarked
module org.baryboot.graphs {
    requires transitive org.baryboot.api;

    exports org.baryboot.graphs;
}
