package org.baryboot.cli.run;

import java.lang.module.FindException;
import java.lang.reflect.InvocationTargetException;
import org.baryboot.cli.console.Terminal;

/**
 * Loads Java's vector module after the start, as the start script asks. A module that is named at the start makes Java print a
 * warning, and build its graph of modules afresh.
 */
final class VectorModule {
    private VectorModule() {}

    private static final String NAME = "jdk.incubator.vector";

    static void loadIfAsked(Terminal terminal) throws ReflectiveOperationException {
        if (!Boolean.getBoolean("baryboot.loadVectors")
                || ModuleLayer.boot().findModule(NAME).isPresent()) {
            return;
        }
        if (!Object.class.getModule().isExported("jdk.internal.module", VectorModule.class.getModule()) || !load()) {
            terminal.say(
                    "note",
                    "This Java lacks the module " + NAME
                            + ", so matrices are multiplied by the scalar kernel, which takes several times as long.");
        }
    }

    private static boolean load() throws ReflectiveOperationException {
        try {
            Class.forName("jdk.internal.module.Modules")
                    .getMethod("loadModule", String.class)
                    .invoke(null, NAME);
            return true;
        } catch (InvocationTargetException failure) {
            if (failure.getCause() instanceof FindException) {
                return false;
            }
            throw failure;
        }
    }
}
