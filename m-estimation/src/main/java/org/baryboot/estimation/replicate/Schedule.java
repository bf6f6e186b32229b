package org.baryboot.estimation.replicate;

import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import org.baryboot.api.Replicate;
import org.baryboot.api.ReplicateJob;
import org.baryboot.api.ReplicateRunner;
import org.baryboot.estimation.fit.Lazy;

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

    /** Returns this schedule computing again, here, any replicate that a checkpoint hands back with other extras. */
    public Schedule insistingOn(int extras) {
        return new Schedule(
                replicates,
                (job, indices, sink) -> {
                    Lazy<IntFunction<Replicate>> worker =
                            new Lazy<>(() -> job.prepare(runner.loop()).get());
                    runner.run(
                            job,
                            indices,
                            replicate -> sink.accept(
                                    replicate.values().length == Outcomes.EXTRAS + extras
                                            ? replicate
                                            : worker.get().apply(replicate.index())));
                },
                progress);
    }
}
