import org.jspecify.annotations.NullMarked;

/** The interfaces that plugins implement, and the values they exchange. */
@NullMarked
@SuppressWarnings("module") // The modules that share the internal helpers are compiled after this one.
module org.baryboot.api {
    requires static transitive org.jspecify;

    exports org.baryboot.api;
    exports org.baryboot.api.description;
    exports org.baryboot.api.observations;
    exports org.baryboot.api.spaces;
    exports org.baryboot.api.internal.plugins to
            org.baryboot.estimation,
            org.baryboot.testkit;
    exports org.baryboot.api.internal.math to
            org.baryboot.estimation,
            org.baryboot.formats,
            org.baryboot.geometry,
            org.baryboot.graphs,
            org.baryboot.paper,
            org.baryboot.report,
            org.baryboot.testkit;
    exports org.baryboot.api.internal.memory to
            org.baryboot.estimation,
            org.baryboot.formats,
            org.baryboot.geometry,
            org.baryboot.graphs,
            org.baryboot.paper,
            org.baryboot.report,
            org.baryboot.testkit;
    exports org.baryboot.api.internal.text to
            org.baryboot.estimation,
            org.baryboot.formats,
            org.baryboot.geometry,
            org.baryboot.graphs,
            org.baryboot.paper,
            org.baryboot.report,
            org.baryboot.testkit;
}
