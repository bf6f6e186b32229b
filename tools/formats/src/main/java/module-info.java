import org.jspecify.annotations.NullMarked;

/** Reads matrices, graphs and tables from researchers' files, and writes results. */
@NullMarked
module org.baryboot.formats {
    requires transitive org.baryboot.api;
    requires transitive org.baryboot.graphs;

    exports org.baryboot.formats.edf;
}
