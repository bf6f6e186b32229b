package org.baryboot.paper;

import java.nio.file.Path;
import java.util.Map;
import java.util.function.Consumer;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.Replicate;
import org.baryboot.api.ReplicateJob;
import org.baryboot.api.ReplicateRunner;

/** Forwards to {@link org.baryboot.formats.checkpoint.Checkpoint}, which new programs should use: it needs no library for figures. */
public final class Checkpoint implements ReplicateRunner, AutoCloseable {
    private final org.baryboot.formats.checkpoint.Checkpoint target;

    private Checkpoint(org.baryboot.formats.checkpoint.Checkpoint target) {
        this.target = target;
    }

    /** Opens the file, or creates it and its folders. */
    public static Checkpoint open(Path file, Map<String, String> settings, ReplicateRunner runner) {
        return new Checkpoint(org.baryboot.formats.checkpoint.Checkpoint.open(file, settings, runner));
    }

    /** Returns the settings in a checkpoint; empty if there is no file. */
    public static Map<String, String> settings(Path file) {
        return org.baryboot.formats.checkpoint.Checkpoint.settings(file);
    }

    @Override
    public void run(ReplicateJob job, int[] indices, Consumer<Replicate> sink) {
        target.run(job, indices, sink);
    }

    @Override
    public ParallelLoop loop() {
        return target.loop();
    }

    /** Returns how many replicates have come from the file so far. */
    public int restored() {
        return target.restored();
    }

    /** Closes and deletes the file. */
    public void delete() {
        target.delete();
    }

    /** Closes the file and keeps it. */
    @Override
    public void close() {
        target.close();
    }
}
