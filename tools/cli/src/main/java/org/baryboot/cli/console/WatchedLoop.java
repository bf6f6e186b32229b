package org.baryboot.cli.console;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.function.LongSupplier;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.internal.text.Words;

/** A loop that shows the progress of long work: in the status line, and twice a minute where nobody watches. */
public final class WatchedLoop implements ParallelLoop {
    private static final long REDRAW_NANOS = 500_000_000;
    private static final long LOG_NANOS = 30_000_000_000L;

    /** Work that has not said for so long what it is gets a count of its steps. */
    private static final long SILENCE_NANOS = 5_000_000_000L;

    private final ParallelLoop loop;
    private final Terminal terminal;
    private final LongSupplier clock;
    private long lastDrawn;
    private long lastLogged;
    private volatile long lastNamed;

    public WatchedLoop(ParallelLoop loop, Terminal terminal, LongSupplier clock) {
        this.loop = loop;
        this.terminal = terminal;
        this.clock = clock;
        lastDrawn = clock.getAsLong();
        lastLogged = lastDrawn;
        lastNamed = lastDrawn;
    }

    @Override
    public void forEach(int count, IntConsumer step) {
        long start = clock.getAsLong();
        AtomicInteger done = new AtomicInteger();
        loop.forEach(count, index -> {
            step.accept(index);
            int steps = done.incrementAndGet();
            long now = clock.getAsLong();
            if (Math.min(now - start, now - lastNamed) >= SILENCE_NANOS) {
                show("Working", steps, count);
            }
        });
    }

    @Override
    public void report(String work, int done, int total) {
        lastNamed = clock.getAsLong();
        show(work, done, total);
    }

    private synchronized void show(String work, int done, int total) {
        long now = clock.getAsLong();
        if (now - lastDrawn < REDRAW_NANOS) {
            return;
        }
        lastDrawn = now;
        String line = Words.printable(work) + ": " + Words.whole(done) + " of " + Words.whole(total);
        terminal.status(ProgressBar.bar(done, total) + " " + line);
        if (now - lastLogged >= LOG_NANOS) {
            lastLogged = now;
            terminal.log(line);
        }
    }
}
