package org.baryboot.estimation.replicate;

import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.Replicate;
import org.baryboot.api.ReplicateJob;
import org.baryboot.api.ReplicateRunner;

/** Serves {@link Schedule#local}, on the threads of another runner. */
record LocalRunner(ParallelLoop loop) implements ReplicateRunner {
    @Override
    public void run(ReplicateJob job, int[] indices, Consumer<Replicate> sink) {
        Supplier<IntFunction<Replicate>> workers = job.prepare(loop);
        Queue<IntFunction<Replicate>> idle = new ConcurrentLinkedQueue<>();
        loop.forEach(indices.length, k -> {
            IntFunction<Replicate> worker = Objects.requireNonNullElseGet(idle.poll(), workers);
            sink.accept(worker.apply(indices[k]));
            idle.add(worker);
        });
    }
}
