package org.baryboot.estimation;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A value computed on first use and then shared among threads. */
final class Lazy<T> {
    private final Supplier<T> computation;
    private @Nullable T value;

    Lazy(Supplier<T> computation) {
        this.computation = computation;
    }

    synchronized T get() {
        if (value == null) {
            value = computation.get();
        }
        return value;
    }
}
