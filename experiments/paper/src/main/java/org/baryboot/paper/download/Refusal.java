package org.baryboot.paper.download;

import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A server's no, and when it is worth asking again. */
final class Refusal extends IOException {
    private final @Nullable Duration pause;

    Refusal(String message, @Nullable Duration pause) {
        super(message);
        this.pause = pause;
    }

    static Refusal forGood(String message) {
        return new Refusal(message, null);
    }

    /** Returns the least time to wait; empty if waiting cannot help. */
    Optional<Duration> pause() {
        return Optional.ofNullable(pause);
    }
}
