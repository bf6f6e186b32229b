import org.jspecify.annotations.NullMarked;

/** The interfaces that plugins implement, and the values they exchange. */
@NullMarked
module org.baryboot.api {
    requires static transitive org.jspecify;

    exports org.baryboot.api;
}
