package org.baryboot.api;

import java.util.List;
import java.util.stream.Stream;
import org.baryboot.api.internal.text.Words;
import org.jspecify.annotations.Nullable;

/** Data or settings that cannot be used. The message names the place, the cause and the remedy. */
public final class InvalidInputException extends IllegalArgumentException {
    private final String problem;
    private final List<Remedy> remedies;

    /** Creates the exception with a message for the user. */
    public InvalidInputException(String message) {
        super(message);
        problem = message;
        remedies = List.of();
    }

    /** Creates the exception with a message for the user and the failure behind it. */
    public InvalidInputException(String message, Throwable cause) {
        this(message, List.of(), cause);
    }

    private InvalidInputException(String problem, List<Remedy> remedies, @Nullable Throwable cause) {
        super(Words.advised(problem, remedies.stream().map(Remedy::advice).toList()), cause);
        this.problem = problem;
        this.remedies = remedies;
    }

    /** Returns this complaint prefixed with the file or observation that it is about. */
    public InvalidInputException at(String place) {
        return new InvalidInputException(place + ": " + problem, remedies, this);
    }

    /** Returns this complaint with more ways out, after those that it has. */
    public InvalidInputException withRemedies(Remedy... more) {
        return new InvalidInputException(
                problem, Stream.concat(remedies.stream(), Stream.of(more)).toList(), getCause());
    }

    /** Returns what is wrong and where, without the remedies. The message has both. */
    public String problem() {
        return problem;
    }

    /** Returns the ways out, the likeliest first; empty if the problem's own words say all. */
    public List<Remedy> remedies() {
        return remedies;
    }
}
