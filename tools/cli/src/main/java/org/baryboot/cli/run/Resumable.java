package org.baryboot.cli.run;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.Replicate;
import org.baryboot.api.ReplicateJob;
import org.baryboot.api.ReplicateRunner;
import org.baryboot.api.internal.text.Words;
import org.baryboot.cli.console.ProgressBar;
import org.baryboot.cli.options.PluginJars;
import org.baryboot.cli.result.Provenance;
import org.baryboot.cli.result.Result;
import org.baryboot.cli.result.StoppedRun;
import org.baryboot.formats.checkpoint.Checkpoint;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.OptionSpec;

/** Runs a long study with progress, and under {@code --out} with a checkpoint that lasts until the results are saved. */
public final class Resumable {
    private static final String SEED = "--seed";
    private static final String CLUSTERS = "--clusters";
    private static final int HASH_DIGITS = 16;
    private static final long LOG_NANOS = 30_000_000_000L;
    /** The numbers do not depend on these, or only through the files that they name. */
    private static final Set<String> INCIDENTAL =
            Set.of("--out", "--force", "--json", "--threads", "--data", "--download", "--source", PluginJars.OPTION);

    private final ResultCommand command;
    private final Result result;
    private final Optional<Path> file;
    private final long seed;

    /** Takes the seed that was given, or else the checkpoint's, or else the fresh one. */
    public Resumable(ResultCommand command, Result result, @Nullable Long givenSeed, long freshSeed) {
        this.command = command;
        this.result = result;
        file = command.out().map(folder -> folder.resolve(StoppedRun.CHECKPOINT));
        seed = givenSeed != null
                ? givenSeed
                : file.map(Checkpoint::settings)
                        .map(saved -> saved.get(SEED))
                        .map(Long::valueOf)
                        .orElse(freshSeed);
        result.seed(seed);
    }

    public long seed() {
        return seed;
    }

    /**
     * Runs the study, once its input has been read.
     *
     * @param step what one index of its job is, such as "sample"
     */
    public <T> T run(ReplicateRunner runner, String step, Function<ReplicateRunner, T> study) {
        return result.timed("study", () -> runUntimed(runner, step, study));
    }

    /** Runs work that records its own times. */
    <T> T runUntimed(ReplicateRunner runner, String step, Function<ReplicateRunner, T> work) {
        Watched watched = new Watched(runner, step);
        return file.isPresent() ? checkpointed(file.get(), watched, work) : work.apply(watched);
    }

    private <T> T checkpointed(Path path, Watched watched, Function<ReplicateRunner, T> study) {
        boolean fresh = !Files.exists(path);
        Map<String, String> settings = settings();
        // The version is for the record, and never a reason to refuse: a checkpoint keeps the one that began it.
        String version =
                fresh ? Provenance.version() : Checkpoint.settings(path).get(StoppedRun.VERSION);
        if (version != null) {
            settings.put(StoppedRun.VERSION, version);
        }
        try (Checkpoint checkpoint = Checkpoint.open(path, settings, watched)) {
            if (!Provenance.version().equals(version)) {
                result.note(path + " was begun by "
                        + (version == null ? "a release that did not record its version" : "baryboot " + version)
                        + ", and is finished by baryboot " + Provenance.version() + ".");
            }
            watched.beforeWork = () -> {
                if (checkpoint.restored() > 0) {
                    result.note("Resuming after the " + Words.count(checkpoint.restored(), watched.step) + " in " + path
                            + ".");
                }
            };
            result.afterSaving(checkpoint::delete);
            try {
                T outcome = study.apply(checkpoint);
                // A run that was stopped while saving has no work left.
                watched.beforeWork.run();
                return outcome;
            } finally {
                // An empty checkpoint would only stand in the way of the corrected command.
                if (fresh && watched.done == 0) {
                    checkpoint.delete();
                }
            }
        }
    }

    /** Files count by name and content, so a run can be resumed after its data have moved. */
    private Map<String, String> settings() {
        Map<String, String> settings = new TreeMap<>();
        settings.put(StoppedRun.COMMAND, command.spec().name());
        for (OptionSpec option : command.spec().commandLine().getParseResult().matchedOptions()) {
            Object value = option.getValue();
            if (!INCIDENTAL.contains(option.longestName()) && !Objects.equals(value, option.initialValue())) {
                settings.put(option.longestName(), String.join(",", option.stringValues()));
            }
        }
        settings.put(SEED, Long.toString(seed));
        recordClusters(settings);
        int position = 0;
        for (Map.Entry<String, String> input : result.provenance().inputsInOrder()) {
            settings.put("input " + ++position, identity(Path.of(input.getKey()), input.getValue()));
        }
        return settings;
    }

    /** A run without clusters is recorded as the release recorded it, which never took any from the names. */
    private void recordClusters(Map<String, String> settings) {
        settings.remove(CLUSTERS, "none");
        if (!result.areClustersAssumed()) {
            return;
        }
        settings.put(CLUSTERS, "taken from the names");
        Path path = file.orElseThrow();
        Map<String, String> saved = Checkpoint.settings(path);
        if (!saved.isEmpty() && !saved.containsKey(CLUSTERS)) {
            throw new InvalidInputException(
                    path
                            + ": This checkpoint was made without clusters, and this run takes the subjects as clusters. Give --clusters none to resume it; to start afresh, delete the file or write elsewhere.");
        }
    }

    private static String identity(Path path, String sha256) {
        return path.getFileName() + " with hash " + sha256.substring(0, HASH_DIGITS);
    }

    /** Sees only the work that is left, so restored steps do not distort the estimate of the time. */
    private final class Watched implements ReplicateRunner {
        private final ReplicateRunner runner;
        private final String step;
        private Runnable beforeWork = () -> {};
        private int done;
        private long lastLogged;

        Watched(ReplicateRunner runner, String step) {
            this.runner = runner;
            this.step = step;
        }

        @Override
        public void run(ReplicateJob job, int[] indices, Consumer<Replicate> sink) {
            beforeWork.run();
            lastLogged = System.nanoTime();
            try (ProgressBar progress = new ProgressBar(command.session().terminal(), step, indices.length)) {
                runner.run(job, indices, replicate -> {
                    sink.accept(replicate);
                    done++;
                    progress.step();
                    if (System.nanoTime() - lastLogged > LOG_NANOS) {
                        lastLogged = System.nanoTime();
                        command.session().terminal().log(done + " of " + Words.count(indices.length, step));
                    }
                });
            }
        }

        @Override
        public ParallelLoop loop() {
            return runner.loop();
        }
    }
}
