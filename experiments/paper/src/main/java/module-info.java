import org.jspecify.annotations.NullMarked;

/** The experiments of the paper, and coverage studies. */
@NullMarked
module org.baryboot.paper {
    requires transitive org.baryboot.estimation;
    requires transitive org.baryboot.graphs;
    requires commons.math3;
    requires java.desktop;
    requires org.baryboot.formats;
    requires org.baryboot.report;
    requires org.baryboot.schemes;
    requires org.knowm.xchart;

    exports org.baryboot.paper;
}
