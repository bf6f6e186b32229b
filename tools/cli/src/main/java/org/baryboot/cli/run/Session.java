package org.baryboot.cli.run;

import com.google.inject.Guice;
import com.google.inject.Injector;
import com.google.inject.ProvisionException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Consumer;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.Replicate;
import org.baryboot.api.ReplicateJob;
import org.baryboot.api.ReplicateRunner;
import org.baryboot.api.WeightScheme;
import org.baryboot.cli.console.Terminal;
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
    private final FutureTask<Injector> injector;

    public Session(Terminal terminal, Path folder, List<String> words, com.google.inject.Module host) {
        this.terminal = terminal;
        this.folder = folder;
        this.words = List.copyOf(words);
        // Guice and picocli are both slow to start, so they start side by side.
        injector = new FutureTask<>(() -> Guice.createInjector(new CatalogModule(Catalog.load()), host));
        Thread wiring = new Thread(injector, "wiring");
        wiring.setDaemon(true);
        wiring.start();
    }

    public Terminal terminal() {
        return terminal;
    }

    public List<String> words() {
        return words;
    }

    public Path resolve(String path) {
        return folder.resolve(path);
    }

    public Catalog catalog() {
        return instance(Catalog.class);
    }

    /** Returns the bound runner. A number of threads limits all the work that stays in this JVM. */
    public ReplicateRunner runner(@Nullable Integer threads) {
        if (threads == null) {
            return instance(ReplicateRunner.class);
        }
        ThreadedRunner local = new ThreadedRunner(threads);
        ReplicateRunner bound = instance(ReplicateRunner.class);
        return bound instanceof ThreadedRunner ? local : new WithLoop(bound, local.loop());
    }

    /** Returns a scheme with those of the command's options that it takes. */
    public WeightScheme scheme(CommandSpec command, String name) {
        return catalog().scheme(name, ProviderOptions.forScheme(command, catalog(), name));
    }

    private <T> T instance(Class<T> type) {
        try {
            return injector.get().getInstance(type);
        } catch (ExecutionException | ProvisionException failure) {
            if (failure.getCause() instanceof InvalidInputException complaint) {
                throw complaint;
            }
            throw new IllegalStateException("The application could not be wired.", failure);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        }
    }

    private record WithLoop(ReplicateRunner runner, ParallelLoop loop) implements ReplicateRunner {
        @Override
        public void run(ReplicateJob job, int[] indices, Consumer<Replicate> sink) {
            runner.run(job, indices, sink);
        }
    }
}
