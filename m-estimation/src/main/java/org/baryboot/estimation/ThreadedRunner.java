package org.baryboot.estimation;

import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.Replicate;
import org.baryboot.api.ReplicateJob;
import org.baryboot.api.ReplicateRunner;
import org.baryboot.estimation.threads.SharedSteps;

/**
 * Runs replicates and loops on threads of this JVM. The calling thread takes part, and the others live only as long as
 * one call, so there is nothing to close. Each thread takes the next index when it is free.
 */
public final class ThreadedRunner implements ReplicateRunner {
    private final int threads;

    /** Creates a runner that uses all processors. */
    public ThreadedRunner() {
        this(Runtime.getRuntime().availableProcessors());
    }

    /**
     * Creates a runner that uses at most this many threads; 1 means the calling thread alone.
     *
     * @throws InvalidInputException unless {@code threads} is positive
     */
    public ThreadedRunner(int threads) {
        if (threads < 1) {
            throw new InvalidInputException("The number of threads must be at least 1, not " + threads + ".");
        }
        this.threads = threads;
    }

    @Override
    public void run(ReplicateJob job, int[] indices, Consumer<Replicate> sink) {
        if (indices.length == 0) {
            return;
        }
        Supplier<IntFunction<Replicate>> workers = job.prepare(loop());
        Delivery delivery = new Delivery(sink);
        SharedSteps.run(threads, indices.length, () -> {
            IntFunction<Replicate> worker = workers.get();
            return position -> delivery.accept(worker.apply(indices[position]));
        });
    }

    @Override
    public ParallelLoop loop() {
        return (count, step) -> SharedSteps.run(threads, count, () -> step);
    }

    /** Calls the sink one at a time, and never again once it has thrown. */
    private static final class Delivery {
        private final Consumer<Replicate> sink;
        private boolean open = true;

        Delivery(Consumer<Replicate> sink) {
            this.sink = sink;
        }

        synchronized void accept(Replicate replicate) {
            if (open) {
                open = false;
                sink.accept(replicate);
                open = true;
            }
        }
    }
}
