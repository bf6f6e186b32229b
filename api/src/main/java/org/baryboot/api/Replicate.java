package org.baryboot.api;

import java.io.Serializable;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The outcome of one index of a {@link ReplicateJob}: numbers whose meaning the job defines, and any failure. */
public final class Replicate implements Serializable {
    private final int index;
    private final double[] values;
    private final @Nullable String failure;

    private Replicate(int index, double[] values, @Nullable String failure) {
        this.index = index;
        this.values = values.clone();
        this.failure = failure;
    }

    /** Returns a replicate that succeeded. */
    public static Replicate of(int index, double... values) {
        return new Replicate(index, values, null);
    }

    /** Returns a replicate that failed, with its cause and whatever numbers are known all the same. */
    public static Replicate failed(int index, String cause, double... values) {
        return new Replicate(index, values, Objects.requireNonNull(cause));
    }

    /** Returns its index in the job. */
    public int index() {
        return index;
    }

    /** Returns a copy of its numbers. */
    public double[] values() {
        return values.clone();
    }

    /** Returns why it failed, if it did. */
    public Optional<String> failure() {
        return Optional.ofNullable(failure);
    }
}
