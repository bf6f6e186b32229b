package org.baryboot.paper.download;

import java.io.IOException;
import java.net.UnknownHostException;
import java.nio.file.FileSystemException;
import java.security.cert.CertificateException;
import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.baryboot.api.internal.text.Words;

/** Tries again after a failure that may pass. The pauses double, and are no shorter than the server asks. */
public final class Retries {
    private static final int ATTEMPTS = 4;
    private static final Duration FIRST_PAUSE = Duration.ofSeconds(2);
    private static final Duration LONGEST_PAUSE = Duration.ofMinutes(10);

    /** Lets time pass. */
    public interface Pause {
        void take(Duration time) throws InterruptedException;
    }

    interface Attempt<T> {
        T make() throws IOException;
    }

    private final Consumer<String> progress;
    private final Pause pause;

    Retries(Consumer<String> progress, Pause pause) {
        this.progress = progress;
        this.pause = pause;
    }

    <T> T of(String name, Attempt<T> attempt) throws IOException {
        for (int failed = 0; !Thread.currentThread().isInterrupted(); failed++) {
            try {
                return attempt.make();
            } catch (IOException failure) {
                Duration asked = asked(failure);
                if (failed + 1 == ATTEMPTS) {
                    throw failure;
                }
                Duration usual = FIRST_PAUSE.multipliedBy(1L << failed);
                Duration time = asked.compareTo(usual) > 0 ? asked : usual;
                progress.accept(name + ": " + failure.getMessage() + "; trying again in " + Words.duration(time));
                try {
                    pause.take(time);
                } catch (InterruptedException interrupted) {
                    Thread.currentThread().interrupt();
                }
            }
        }
        throw new CancellationException("The download was interrupted.");
    }

    /** Returns the pause that the server asked for, or throws if no pause that is worth waiting for can help. */
    private static Duration asked(IOException failure) throws IOException {
        if (failure instanceof UnknownHostException
                || failure instanceof FileSystemException
                || failure.getCause() instanceof CertificateException) {
            throw failure;
        }
        Duration asked =
                failure instanceof Refusal refusal ? refusal.pause().orElseThrow(() -> failure) : Duration.ZERO;
        if (asked.compareTo(LONGEST_PAUSE) > 0) {
            throw new IOException(
                    failure.getMessage() + ", and asks for a pause of " + Words.duration((double) asked.toSeconds()),
                    failure);
        }
        return asked;
    }
}
