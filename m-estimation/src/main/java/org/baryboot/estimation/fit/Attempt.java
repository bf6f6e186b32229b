package org.baryboot.estimation.fit;

import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.NumericalException;
import org.baryboot.api.Remedy;
import org.jspecify.annotations.Nullable;

/** A value, or the reason why there is none, which is thrown at whoever needs the value. */
public final class Attempt<T> {
    private final @Nullable T value;
    private final @Nullable RuntimeException obstacle;

    private Attempt(@Nullable T value, @Nullable RuntimeException obstacle) {
        this.value = value;
        this.obstacle = obstacle;
    }

    /** Computes the value, or keeps the expected failure that prevents it. */
    public static <T> Attempt<T> of(Supplier<T> computation) {
        try {
            return new Attempt<>(computation.get(), null);
        } catch (InvalidInputException | NumericalException failure) {
            return new Attempt<>(null, failure);
        }
    }

    /** Throws the failure at once, unless the caller can do without the value. */
    public Attempt<T> requiredUnless(boolean isDispensable) {
        if (obstacle != null && !isDispensable) {
            throw obstacle;
        }
        return this;
    }

    /** Throws a lack of memory at once, since no conclusion may depend on the machine. */
    public Attempt<T> onAnyMachine() {
        return requiredUnless(!(obstacle instanceof InvalidInputException refusal
                && refusal.remedies().stream().anyMatch(Remedy.LargerHeap.class::isInstance)));
    }

    /** Computes a further value, if there is this one. Its failures are thrown. */
    public <U> Attempt<U> map(Function<T, U> next) {
        return new Attempt<>(value == null ? null : next.apply(value), obstacle);
    }

    public T get() {
        if (value == null) {
            throw Objects.requireNonNull(obstacle);
        }
        return value;
    }

    public Optional<T> value() {
        return Optional.ofNullable(value);
    }

    public Optional<RuntimeException> obstacle() {
        return Optional.ofNullable(obstacle);
    }
}
