package org.baryboot.formats.checkpoint;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.Replicate;
import org.baryboot.api.ReplicateJob;
import org.baryboot.api.ReplicateRunner;
import org.baryboot.formats.common.Disk;

/**
 * A runner that saves each replicate in a file, so that a run that is killed resumes to the same numbers.
 *
 * <p>The resumed program must make the same calls of {@link #run} in the same order, one at a time. The settings vouch
 * for that: they should name everything that the numbers depend on, such as hashes of the data and the seed, and
 * nothing else, such as the number of threads.
 */
public final class Checkpoint implements ReplicateRunner, AutoCloseable {
    private static final int DIFFERENCES_SHOWN = 3;

    private final Path file;
    private final Journal journal;
    private final ReplicateRunner runner;
    private int calls;
    private int restored;

    private Checkpoint(Path file, Journal journal, ReplicateRunner runner) {
        this.file = file;
        this.journal = journal;
        this.runner = runner;
    }

    /**
     * Opens the file, or creates it and its folders.
     *
     * @param settings values by the names that a refusal should show
     * @param runner computes the replicates that the file lacks
     * @throws InvalidInputException if the file was made with other settings, is no checkpoint, or is in use; it is
     *     then left as it is
     */
    public static Checkpoint open(Path file, Map<String, String> settings, ReplicateRunner runner) {
        try {
            if (Files.exists(file)) {
                requireSame(file, Journal.settings(file), settings);
            } else {
                Journal.create(file, new TreeMap<>(settings));
            }
            return new Checkpoint(file, Journal.open(file), runner);
        } catch (IOException failure) {
            throw unusable(file, failure);
        }
    }

    /** Returns the settings in a checkpoint, such as a seed that was drawn at random; empty if there is no file. */
    public static Map<String, String> settings(Path file) {
        try {
            return Files.exists(file) ? Map.copyOf(Journal.settings(file)) : Map.of();
        } catch (IOException failure) {
            throw unusable(file, failure);
        }
    }

    @Override
    public void run(ReplicateJob job, int[] indices, Consumer<Replicate> sink) {
        int call = calls++;
        BitSet missing = new BitSet();
        Arrays.stream(indices).forEach(missing::set);
        while (!missing.isEmpty()) {
            Optional<Replicate> saved = next(call);
            if (saved.isEmpty()) {
                runner.run(job, missing.stream().toArray(), replicate -> {
                    save(call, replicate);
                    sink.accept(replicate);
                });
                return;
            }
            if (!missing.get(saved.get().index())) {
                throw foreign(file, "it holds a replicate that this run does not ask for");
            }
            missing.clear(saved.get().index());
            restored++;
            sink.accept(saved.get());
        }
    }

    @Override
    public ParallelLoop loop() {
        return runner.loop();
    }

    /** Returns how many replicates have come from the file so far. */
    public int restored() {
        return restored;
    }

    /** Returns whether other runs are kept out of the file. On a file system without locks they are not. */
    public boolean isLocked() {
        return journal.isLocked();
    }

    /** Closes and deletes the file. Call it once the results are safely written. */
    public void delete() {
        close();
        try {
            Files.deleteIfExists(file);
        } catch (IOException failure) {
            throw unusable(file, failure);
        }
    }

    /** Closes the file and keeps it. */
    @Override
    public void close() {
        try {
            journal.close();
        } catch (IOException failure) {
            throw unusable(file, failure);
        }
    }

    private Optional<Replicate> next(int call) {
        try {
            return journal.next(call);
        } catch (IOException failure) {
            throw unusable(file, failure);
        }
    }

    private void save(int call, Replicate replicate) {
        try {
            journal.append(call, replicate);
        } catch (IOException failure) {
            throw new InvalidInputException(
                    file + ": The checkpoint cannot be written (" + Disk.reason(failure)
                            + "). Mend that and repeat the run, which resumes from what was saved.",
                    failure);
        }
    }

    private static void requireSame(Path file, Map<String, String> saved, Map<String, String> given) {
        List<String> differences = Stream.concat(saved.keySet().stream(), given.keySet().stream())
                .distinct()
                .sorted()
                .filter(name -> !Objects.equals(saved.get(name), given.get(name)))
                .limit(DIFFERENCES_SHOWN)
                .map(name -> name + " was " + saved.getOrDefault(name, "not set") + " and is now "
                        + given.getOrDefault(name, "not set"))
                .toList();
        if (!differences.isEmpty()) {
            throw foreign(file, String.join("; ", differences));
        }
    }

    private static InvalidInputException foreign(Path file, String difference) {
        return new InvalidInputException(file + ": This checkpoint was made from other data or settings (" + difference
                + "). Repeat the first run to resume it; to start afresh, delete the file or write elsewhere.");
    }

    private static InvalidInputException unusable(Path file, IOException failure) {
        return new InvalidInputException(
                file + ": The checkpoint cannot be used (" + Disk.reason(failure) + ").", failure);
    }
}
