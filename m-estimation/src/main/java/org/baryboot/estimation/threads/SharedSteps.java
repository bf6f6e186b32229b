package org.baryboot.estimation.threads;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One loop whose indices several threads take in ascending order. */
public final class SharedSteps implements Runnable {
    private final int count;
    private final Supplier<IntConsumer> workers;
    private final AtomicLong next = new AtomicLong();
    private @Nullable Throwable failure;
    private long failedIndex = Long.MAX_VALUE;

    private SharedSteps(int count, Supplier<IntConsumer> workers) {
        this.count = count;
        this.workers = workers;
    }

    /** Visits each index below {@code count}; every thread gets its own worker. No thread outlives the call. */
    public static void run(int threads, int count, Supplier<IntConsumer> workers) {
        SharedSteps steps = new SharedSteps(count, workers);
        // A loop inside a helper's step stays on that helper: the other threads are busy already.
        int helpers = Thread.currentThread() instanceof Helper ? 0 : Math.min(threads, count) - 1;
        List<Thread> started = new ArrayList<>();
        try {
            for (int t = 0; t < helpers; t++) {
                Thread helper = new Helper(steps);
                helper.start();
                started.add(helper);
            }
            steps.run();
        } finally {
            steps.next.set(count);
            joinAll(started);
        }
        steps.rethrow();
    }

    @Override
    public void run() {
        long index = count;
        try {
            IntConsumer worker = null;
            while ((index = next.getAndIncrement()) < count) {
                requireNotInterrupted();
                if (worker == null) {
                    worker = workers.get();
                }
                worker.accept((int) index);
            }
        } catch (Throwable thrown) {
            fail(index, thrown);
        }
    }

    // Lower indices were handed out earlier and still finish, so the lowest failure is the same on any schedule.
    private synchronized void fail(long index, Throwable thrown) {
        next.set(count);
        if (index < failedIndex) {
            failedIndex = index;
            failure = thrown;
        }
    }

    private synchronized void rethrow() {
        if (failure instanceof RuntimeException unchecked) {
            throw unchecked;
        }
        if (failure instanceof Error error) {
            throw error;
        }
        if (failure != null) {
            throw new IllegalStateException("Step " + failedIndex + " threw a checked exception.", failure);
        }
        requireNotInterrupted();
    }

    private static void requireNotInterrupted() {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("The run was interrupted.");
        }
    }

    private static void joinAll(List<Thread> helpers) {
        boolean interrupted = false;
        for (Thread helper : helpers) {
            while (helper.isAlive()) {
                try {
                    helper.join();
                } catch (InterruptedException interruption) {
                    interrupted = true;
                }
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private static final class Helper extends Thread {
        Helper(Runnable steps) {
            super(steps, "baryboot-worker");
            setDaemon(true);
        }
    }
}
