package org.baryboot.cli.run;

import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.LongSupplier;
import org.baryboot.api.internal.text.Words;
import org.baryboot.cli.console.Terminal;
import org.baryboot.estimation.Bootstrap;
import org.baryboot.estimation.Fit;
import org.baryboot.estimation.Method;
import org.baryboot.estimation.Progress;

/** Watches the first seconds of a run, and says so if it will be long and a loose tolerance would shorten it much. */
public final class ToleranceAdvice implements Progress {
    private static final double LOOSE = 0.01;
    private static final double LONG_SECONDS = 60;
    private static final double MUCH = 3;

    /** The pace is taken over the second such stretch, after Java's warm-up and a checkpoint's replicates. */
    private static final double STRETCH_SECONDS = 1.5;

    private final DoubleUnaryOperator refitSeconds;
    private final double tolerance;
    private final Consumer<String> notes;
    private final LongSupplier clock;
    private long since;
    private int before;
    private int stretches;

    ToleranceAdvice(DoubleUnaryOperator refitSeconds, double tolerance, Consumer<String> notes, LongSupplier clock) {
        this.refitSeconds = refitSeconds;
        this.tolerance = tolerance;
        this.notes = notes;
        this.clock = clock;
    }

    /** Returns the bootstrap with this advice, if it refits. */
    public static Bootstrap addTo(Bootstrap bootstrap, Fit<?> fit, Terminal terminal) {
        DoubleUnaryOperator seconds =
                tolerance -> bootstrap.withTolerance(tolerance).timeOfRefit(fit).toNanos() * 1e-9;
        return bootstrap.method().orElse(Method.REFIT) == Method.REFIT && bootstrap.tolerance() < LOOSE
                ? bootstrap.withProgress(new ToleranceAdvice(
                        seconds, bootstrap.tolerance(), note -> terminal.say("note", note), System::nanoTime))
                : bootstrap;
    }

    @Override
    public void update(int done, int total) {
        long now = clock.getAsLong();
        double seconds = (now - since) * 1e-9;
        if (stretches == 2 || (done > 1 && seconds < STRETCH_SECONDS)) {
            return;
        }
        if (done > 1 && ++stretches == 2) {
            advise(seconds * (total - done) / (done - before));
        }
        since = now;
        before = done;
    }

    private void advise(double secondsLeft) {
        double gain = secondsLeft > LONG_SECONDS
                ? refitSeconds.applyAsDouble(tolerance) / refitSeconds.applyAsDouble(LOOSE)
                : 0;
        if (gain >= MUCH) {
            notes.accept(
                    "The replicates will take about " + Words.duration(secondsLeft)
                            + ". With --tolerance 0.01 they would take about "
                            + Words.duration(Math.ceil(secondsLeft / gain))
                            + " after their preparation, and each would be within 1% of its exact value. The radius would still be exact.");
        }
    }
}
