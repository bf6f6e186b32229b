package org.baryboot.cli.console;

import java.util.function.IntConsumer;
import java.util.function.LongSupplier;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.internal.text.Words;

/** A loop that shows the progress of long work: in the status line, and twice a minute where nobody watches. */
public final class WatchedLoop implements ParallelLoop {
    private static final long REDRAW_NANOS = 500_000_000;
    private static final long LOG_NANOS = 30_000_000_000L;

    private final ParallelLoop loop;
    private final Terminal terminal;
    private final LongSupplier clock;
    private long lastDrawn;
    private long lastLogged;

    public WatchedLoop(ParallelLoop loop, Terminal terminal, LongSupplier clock) {
        this.loop = loop;
        this.terminal = terminal;
        this.clock = clock;
        lastDrawn = clock.getAsLong();
        lastLogged = lastDrawn;
    }

    @Override
    public void forEach(int count, IntConsumer step) {
        loop.forEach(count, step);
    }

    @Override
    public synchronized void report(String work, int done, int total) {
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
