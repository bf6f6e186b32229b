package org.baryboot.estimation.fit;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A value computed on first use and then shared among threads. */
public final class Lazy<T> {
    private final Supplier<T> computation;
    private @Nullable T value;

    public Lazy(Supplier<T> computation) {
        this.computation = computation;
    }

    public synchronized T get() {
        if (value == null) {
            value = computation.get();
        }
        return value;
    }
}
