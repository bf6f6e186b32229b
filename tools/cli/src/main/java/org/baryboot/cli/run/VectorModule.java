package org.baryboot.cli.run;

/**
 * Loads Java's vector module after the start, as the start script asks. A module that is named at the start makes Java print a
 * warning, and build its graph of modules afresh.
 */
final class VectorModule {
    private VectorModule() {}

    static void loadIfAsked() throws ReflectiveOperationException {
        if (Boolean.getBoolean("baryboot.loadVectors")) {
            Class.forName("jdk.internal.module.Modules")
                    .getMethod("loadModule", String.class)
                    .invoke(null, "jdk.incubator.vector");
        }
    }
}
