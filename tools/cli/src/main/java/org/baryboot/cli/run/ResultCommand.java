package org.baryboot.cli.run;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.baryboot.api.ReplicateRunner;
import org.baryboot.cli.options.Heading;
import org.baryboot.cli.options.PluginJars;
import org.baryboot.cli.options.Usage;
import org.baryboot.cli.result.OutputFolder;
import org.baryboot.cli.result.Result;
import org.jspecify.annotations.Nullable;
import org.visnow.jlargearrays.ConcurrencyUtils;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** A command that computes one {@link Result}. This class prints it and saves it. */
@Heading("Output")
public abstract class ResultCommand implements Callable<Integer> {
    protected final Session session;

    @Spec
    private CommandSpec spec;

    @Option(names = "--json", description = "Print the result as one JSON object.")
    private boolean json;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Also save the result, as result.json and other files, in this folder.")
    private @Nullable Path out;

    @Option(names = "--force", description = "Replace the result in that folder.")
    private boolean force;

    @Mixin
    private Machine machine;

    private @Nullable ReplicateRunner runner;

    protected ResultCommand(Session session) {
        this.session = session;
    }

    /** Does the command's work. */
    protected abstract void fill(Result result);

    /** Returns the files and folders that it may write besides result.json, so that none is found taken too late. */
    protected abstract List<String> files();

    /** Returns whether it fits the estimator to all observations at once. */
    public boolean fitsAll() {
        return false;
    }

    public final Session session() {
        return session;
    }

    public final CommandSpec spec() {
        return spec;
    }

    public final Optional<Path> out() {
        return Optional.ofNullable(out);
    }

    /** Returns whether every field of the result is wanted, and not only what the terminal shows. */
    public final boolean wantsAllFields() {
        return json || out != null;
    }

    public final ReplicateRunner runner() {
        if (runner == null) {
            // JTransforms has a pool of its own, and only a global switch. Recordings are spread over the runner.
            ConcurrencyUtils.setNumberOfThreads(1);
            runner = session.watchedRunner(machine.threads);
        }
        return runner;
    }

    @Override
    public final Integer call() throws IOException {
        if (out == null) {
            Usage.refuse(spec, List.of("--force"), "needs --out");
        }
        // The kernel is chosen once, so nothing may multiply before the session has loaded its modules.
        session.catalog();
        Result result = new Result(session.terminal(), session.words(), spec);
        if (machine.plugins != null) {
            machine.plugins.forEach(result.provenance()::addPlugin);
        }
        if (out == null) {
            fill(result);
            print(result);
        } else {
            fillAndSave(result, out);
        }
        result.failure().ifPresent(message -> session.terminal().say("baryboot", message));
        return result.failure().isPresent() ? ExitStatus.NUMERICAL_FAILURE : 0;
    }

    private void fillAndSave(Result result, Path path) throws IOException {
        List<String> saved;
        try (OutputFolder folder = OutputFolder.claim(path, files(), force, result)) {
            fill(result);
            try {
                saved = folder.save(result);
            } finally {
                // A full disk must not cost the user the answer.
                print(result);
            }
        }
        session.terminal().say("saved in " + path, String.join(", ", saved));
    }

    private void print(Result result) throws IOException {
        PrintWriter stdout = session.terminal().out();
        if (json) {
            result.complete().writeTo(stdout);
        } else {
            result.text().lines().forEach(stdout::println);
        }
        stdout.flush();
        result.warnings().forEach(warning -> session.terminal().say("warning", warning));
    }

    /** Apart from the options above, so that the help page does not list them as output. */
    static final class Machine {
        @Option(
                names = "--threads",
                paramLabel = "N",
                description = "How many threads to use; all cores by default. The numbers do not depend on it.")
        @Nullable
        Integer threads;

        // PluginJars has read it already.
        @Option(names = PluginJars.OPTION, paramLabel = "JAR", description = PluginJars.DESCRIPTION)
        @Nullable
        List<Path> plugins;
    }
}
