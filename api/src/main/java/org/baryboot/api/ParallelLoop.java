package org.baryboot.api;

import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** A loop over independent steps, on as many threads as the user allowed. */
@FunctionalInterface
public interface ParallelLoop {
    /**
     * Calls {@code step} once with each index from 0 to {@code count} − 1, in any order and on any thread, and returns
     * when all are done. If steps throw, the exception of the lowest index is rethrown.
     */
    void forEach(int count, IntConsumer step);

    /**
     * Tells whoever waits how far some long work has come. By default nobody hears it.
     *
     * @param work such as "Reading"
     */
    default void report(String work, int done, int total) {}

    /** Returns the loop that runs in order on the calling thread. */
    static ParallelLoop sequential() {
        return (count, step) -> IntStream.range(0, count).forEach(step);
    }
}
