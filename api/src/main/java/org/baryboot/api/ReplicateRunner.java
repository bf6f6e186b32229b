package org.baryboot.api;

import java.util.function.Consumer;

/** A way of visiting the indices of a {@link ReplicateJob}. */
@FunctionalInterface
public interface ReplicateRunner {
    /**
     * Computes replicates and returns when all are delivered.
     *
     * @param indices the replicates wanted, ascending; only read
     * @param sink gets each replicate exactly once, in any order, one call at a time; if it throws, the run stops and
     *     rethrows
     * @throws java.util.concurrent.CancellationException if the calling thread is interrupted
     */
    void run(ReplicateJob job, int[] indices, Consumer<Replicate> sink);

    /** Returns the loop for work that stays in this JVM, such as the fit. */
    default ParallelLoop loop() {
        return ParallelLoop.sequential();
    }
}
