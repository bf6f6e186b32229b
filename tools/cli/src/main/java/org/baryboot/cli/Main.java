package org.baryboot.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.baryboot.api.ReplicateRunner;
import org.baryboot.cli.console.Terminal;
import org.baryboot.cli.run.Interruption;
import org.baryboot.estimation.CatalogModule;

/** The {@code baryboot} command. */
public final class Main {
    private Main() {}

    /** Runs a command line, and exits with its status. */
    public static void main(String[] args) {
        // Figures need no display, and a stale DISPLAY would stop them.
        System.setProperty("java.awt.headless", "true");
        // Otherwise Java keeps from a proxy the password that https_proxy gives for it.
        System.getProperties().putIfAbsent("jdk.http.auth.tunneling.disabledSchemes", "");
        System.exit(run(List.of(args), Optional.empty()));
    }

    /**
     * Runs a command line for a host application, such as one that sends the replicates to a cluster.
     *
     * @param host may bind more providers or another {@link ReplicateRunner}, as {@link CatalogModule} describes
     * @return 0 if done, 2 for bad usage or input, 3 for a numerical failure, 130 if interrupted, and 1 for a bug
     */
    public static int run(List<String> args, com.google.inject.Module host) {
        return run(args, Optional.of(host));
    }

    private static int run(List<String> args, Optional<com.google.inject.Module> host) {
        return Interruption.guard(() -> new Application(Terminal.ofProcess(), Path.of(""), host).run(args));
    }
}
