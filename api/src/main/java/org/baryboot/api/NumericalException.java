package org.baryboot.api;

import java.util.List;
import java.util.stream.Stream;
import org.baryboot.api.internal.text.Words;

/** A computation on valid input that has no trustworthy answer. */
public final class NumericalException extends RuntimeException {
    /** Why there is no answer. Later releases may add reasons. */
    public enum Reason {
        /** The iteration stopped short of its tolerance. */
        NOT_CONVERGED,
        /** The loss is flat in some direction, so the minimiser is not unique. */
        SINGULAR_HESSIAN,
        /** The loss keeps falling as the estimate grows, as under separation in logistic regression. */
        DIVERGED,
        /** A value overflowed or was not a number. */
        NOT_FINITE
    }

    private final Reason reason;
    private final String problem;
    private final List<Remedy> remedies;

    /** Creates the exception with a message for the user. */
    public NumericalException(Reason reason, String message) {
        this(reason, message, List.of());
    }

    private NumericalException(Reason reason, String problem, List<Remedy> remedies) {
        super(Words.advised(problem, remedies.stream().map(Remedy::advice).toList()));
        this.reason = reason;
        this.problem = problem;
        this.remedies = remedies;
    }

    /** Returns this failure prefixed with the part of the data that it is about. */
    public NumericalException at(String place) {
        return new NumericalException(reason, place + ": " + problem, remedies);
    }

    /** Returns this failure with more ways out, after those that it has. */
    public NumericalException withRemedies(Remedy... more) {
        return new NumericalException(
                reason,
                problem,
                Stream.concat(remedies.stream(), Stream.of(more)).toList());
    }

    /** Returns why there is no answer. */
    public Reason reason() {
        return reason;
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
