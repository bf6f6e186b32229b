package org.baryboot.cli.run;

import com.google.inject.Guice;
import com.google.inject.Injector;
import com.google.inject.ProvisionException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.Replicate;
import org.baryboot.api.ReplicateJob;
import org.baryboot.api.ReplicateRunner;
import org.baryboot.api.WeightScheme;
import org.baryboot.cli.console.Terminal;
import org.baryboot.cli.console.WatchedLoop;
import org.baryboot.cli.options.ProviderOptions;
import org.baryboot.estimation.Catalog;
import org.baryboot.estimation.CatalogModule;
import org.baryboot.estimation.ThreadedRunner;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;

/** What every command of one run shares: the terminal, the words that were typed, the catalog and the runner. */
public final class Session {
    private final Terminal terminal;
    private final Path folder;
    private final List<String> words;
    private final ToIntFunction<List<String>> application;
    private final FutureTask<Parts> parts;

    private record Parts(Catalog catalog, ReplicateRunner runner) {}

    /** Takes what runs another command line in the same surroundings, and returns its exit status. */
    public Session(
            Terminal terminal,
            Path folder,
            List<String> words,
            Optional<com.google.inject.Module> host,
            ToIntFunction<List<String>> application) {
        this.application = application;
        this.terminal = terminal;
        this.folder = folder;
        this.words = List.copyOf(words);
        // Both this and picocli are slow to start, so they start side by side.
        parts = new FutureTask<>(() -> {
            VectorModule.loadIfAsked(terminal);
            return host.isPresent() ? Wiring.of(host.get()) : new Parts(Catalog.load(), new ThreadedRunner());
        });
        Thread wiring = new Thread(parts, "wiring");
        wiring.setDaemon(true);
        wiring.start();
    }

    public Terminal terminal() {
        return terminal;
    }

    public List<String> words() {
        return words;
    }

    /** Runs another command, as if it had been typed, and returns its exit status. */
    public int run(List<String> otherWords) {
        return application.applyAsInt(otherWords);
    }

    public Path resolve(String path) {
        return folder.resolve(path);
    }

    public Catalog catalog() {
        return parts().catalog;
    }

    /** Returns the bound runner. A number of threads limits all the work that stays in this JVM. */
    public ReplicateRunner runner(@Nullable Integer threads) {
        if (threads == null) {
            return parts().runner;
        }
        ThreadedRunner local = new ThreadedRunner(threads);
        ReplicateRunner bound = parts().runner;
        return bound instanceof ThreadedRunner ? local : new WithLoop(bound, local.loop());
    }

    /** Returns the {@link #runner}, with a loop whose long work shows on the terminal. */
    ReplicateRunner watchedRunner(@Nullable Integer threads) {
        ReplicateRunner runner = runner(threads);
        return new WithLoop(runner, new WatchedLoop(runner.loop(), terminal, System::nanoTime));
    }

    /** Returns a scheme with those of the command's options that it takes. */
    public WeightScheme scheme(CommandSpec command, String name) {
        return catalog().scheme(name, ProviderOptions.forScheme(command, catalog(), name));
    }

    private Parts parts() {
        try {
            return parts.get();
        } catch (ExecutionException failure) {
            if (failure.getCause() instanceof InvalidInputException complaint) {
                throw complaint;
            }
            throw new IllegalStateException("The application could not be wired.", failure);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        }
    }

    /** Guice takes a fifth of a second to start, so it is loaded only for a host's bindings. */
    private static final class Wiring {
        static Parts of(com.google.inject.Module host) {
            Injector injector = Guice.createInjector(new CatalogModule(Catalog.load()), host);
            try {
                return new Parts(injector.getInstance(Catalog.class), injector.getInstance(ReplicateRunner.class));
            } catch (ProvisionException failure) {
                throw failure.getCause() instanceof InvalidInputException complaint ? complaint : failure;
            }
        }
    }

    private record WithLoop(ReplicateRunner runner, ParallelLoop loop) implements ReplicateRunner {
        @Override
        public void run(ReplicateJob job, int[] indices, Consumer<Replicate> sink) {
            runner.run(job, indices, sink);
        }
    }
}
