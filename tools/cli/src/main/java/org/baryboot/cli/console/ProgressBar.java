package org.baryboot.cli.console;

import java.util.function.LongSupplier;
import org.baryboot.api.internal.text.Words;

/** A status line that counts steps and estimates the time left. */
public final class ProgressBar implements AutoCloseable {
    private static final long REDRAW_NANOS = 200_000_000;
    private static final int BAR_WIDTH = 24;

    private final Terminal terminal;
    private final String noun;
    private final long total;
    private final LongSupplier clock;
    private long done;
    private long firstStep;
    private long lastDrawn;

    /** @param noun what one step is, such as "replicate" */
    public ProgressBar(Terminal terminal, String noun, long total) {
        this(terminal, noun, total, System::nanoTime);
    }

    ProgressBar(Terminal terminal, String noun, long total, LongSupplier clock) {
        this.terminal = terminal;
        this.noun = noun;
        this.total = total;
        this.clock = clock;
        terminal.status("Preparing " + Words.count(total, noun) + "...");
    }

    /** Counts one step. */
    public synchronized void step() {
        long now = clock.getAsLong();
        // The pace is measured from the first step, since the preparation before it does not recur.
        if (++done == 1) {
            firstStep = now;
            lastDrawn = now;
        } else if (now - lastDrawn >= REDRAW_NANOS) {
            lastDrawn = now;
            double secondsLeft = (now - firstStep) * 1e-9 / (done - 1) * Math.max(0, total - done);
            terminal.status(Words.format(
                    "%s %,d of %s, %s left",
                    bar(done, total), done, Words.count(total, noun), Words.duration(Math.ceil(secondsLeft))));
        }
    }

    static String bar(long done, long total) {
        int filled = (int) (BAR_WIDTH * Math.max(0, Math.min(done, total)) / Math.max(1, total));
        return "[" + "#".repeat(filled) + "-".repeat(BAR_WIDTH - filled) + "]";
    }

    @Override
    public void close() {
        terminal.status("");
    }
}
