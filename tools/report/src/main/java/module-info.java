import org.jspecify.annotations.NullMarked;

/** Results as one self-contained web page, and as figures. */
@NullMarked
@SuppressWarnings("module") // The experiments, which share the figure code, are compiled after this module.
module org.baryboot.report {
    requires transitive org.baryboot.estimation;
    requires java.desktop;
    requires org.baryboot.formats;
    requires org.knowm.xchart;
    requires VectorGraphics2D;

    exports org.baryboot.report;
    exports org.baryboot.report.figure to
            org.baryboot.paper;
}
