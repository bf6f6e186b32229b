import org.jspecify.annotations.NullMarked;

/** Contract tests that any estimator or scheme plugin can inherit. */
@NullMarked
module org.baryboot.testkit {
    requires transitive org.baryboot.api;
    requires transitive org.junit.jupiter.api;
    requires org.baryboot.estimation;

    exports org.baryboot.testkit;
}
