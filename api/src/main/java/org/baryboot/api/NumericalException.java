package org.baryboot.api;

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

    /** Creates the exception with a message for the user. */
    public NumericalException(Reason reason, String message) {
        super(message);
        this.reason = reason;
    }

    /** Returns why there is no answer. */
    public Reason reason() {
        return reason;
    }
}
