package org.baryboot.estimation.replicate;

import java.util.function.BiConsumer;
import org.baryboot.api.ReplicateJob;
import org.baryboot.api.ReplicateRunner;

/**
 * How many replicates a job has, who computes them, and who is told. No replicate's value depends on these.
 *
 * @param progress hears how many are done, and how many are wanted
 */
public record Schedule(int replicates, ReplicateRunner runner, BiConsumer<Integer, Integer> progress) {
    public Outcomes collect(ReplicateJob job) {
        return collect(job, replicates, 0, replicates);
    }

    /** Runs {@code count} replicates as one part of a longer run, in which {@code earlier} are done. */
    public Outcomes collect(ReplicateJob job, int count, int earlier, int total) {
        return Outcomes.collect(job, count, runner, done -> progress.accept(earlier + done, total));
    }

    /**
     * Returns this schedule for cheap or optional work that stays in this JVM and out of any checkpoint, so that it may be
     * asked for at any time. Nobody hears of its progress.
     */
    public Schedule local() {
        return new Schedule(replicates, new LocalRunner(runner.loop()), (done, total) -> {});
    }

    /**
     * Returns this schedule ending each replicate with a mark. One that a checkpoint hands back without it comes from a
     * version that drew differently, and is computed again here.
     */
    public Schedule marked() {
        return marked(1);
    }

    /** Returns this schedule {@link #marked} for a job that has changed again since it was first marked, and so on. */
    public Schedule marked(int revision) {
        return new Schedule(replicates, new MarkingRunner(runner, revision), progress);
    }
}
