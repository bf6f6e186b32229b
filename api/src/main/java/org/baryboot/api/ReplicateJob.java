package org.baryboot.api;

import java.io.Serializable;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/**
 * Numbered replicates, each a pure function of its index. Threads, a cluster and a resumed run are only ways of
 * visiting the indices, so they give the same numbers. Only a runner that leaves the JVM serializes the job.
 */
@FunctionalInterface
public interface ReplicateJob extends Serializable {
    /**
     * Does the work that all replicates share, once for each JVM.
     *
     * @return a source of workers; each maps an index to its replicate and belongs to one thread
     */
    Supplier<IntFunction<Replicate>> prepare(ParallelLoop loop);
}
