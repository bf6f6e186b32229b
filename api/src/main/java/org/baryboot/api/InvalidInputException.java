package org.baryboot.api;

/** Data or settings that cannot be used. The message names the place, the cause and the remedy. */
public final class InvalidInputException extends IllegalArgumentException {
    /** Creates the exception with a message for the user. */
    public InvalidInputException(String message) {
        super(message);
    }

    /** Creates the exception with a message for the user and the failure behind it. */
    public InvalidInputException(String message, Throwable cause) {
        super(message, cause);
    }

    /** Returns this complaint prefixed with the file or observation that it is about. */
    public InvalidInputException at(String place) {
        return new InvalidInputException(place + ": " + getMessage(), this);
    }
}
