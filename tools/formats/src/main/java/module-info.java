import org.jspecify.annotations.NullMarked;

/** Reads matrices, graphs and tables from researchers' files, and writes results. */
@NullMarked
module org.baryboot.formats {
    requires transitive org.baryboot.api;
    requires transitive org.baryboot.estimation;
    requires transitive org.baryboot.graphs;
    requires ch.randelshofer.fastdoubleparser;
    requires commons.math3;
    requires de.siegmar.fastcsv;
    requires io.jhdf;
    requires java.xml;
    requires us.hebi.matlab.mat.mfl.core;
    // jHDF needs these three, and as an automatic module cannot say so.
    requires com.ning.compress.lzf;
    requires org.apache.commons.lang3;
    requires org.slf4j;

    exports org.baryboot.formats;
    exports org.baryboot.formats.checkpoint;
    exports org.baryboot.formats.edf;
}
