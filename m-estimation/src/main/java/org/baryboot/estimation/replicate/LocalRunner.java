package org.baryboot.estimation.replicate;

import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.Replicate;
import org.baryboot.api.ReplicateJob;
import org.baryboot.api.ReplicateRunner;

/** Serves {@link Schedule#local}, on the threads of another runner. */
record LocalRunner(ParallelLoop loop) implements ReplicateRunner {
    /** Each part makes a worker of its own. */
    private static final int PARTS = 8;

    @Override
    public void run(ReplicateJob job, int[] indices, Consumer<Replicate> sink) {
        Supplier<IntFunction<Replicate>> workers = job.prepare(loop);
        loop.forEach(PARTS, part -> {
            IntFunction<Replicate> worker = workers.get();
            for (int k = part; k < indices.length; k += PARTS) {
                sink.accept(worker.apply(indices[k]));
            }
        });
    }
}
