package org.baryboot.estimation;

import java.io.Serializable;
import java.util.Optional;
import org.baryboot.api.InvalidInputException;

/** The settings on which the value of a replicate depends. Their number, the runner and the listener are not among them. */
record Plan(Resampling resampling, Method method, long seed, double tolerance) implements Serializable {
    Plan {
        if (method == Method.ASYMPTOTIC || method == Method.CALIBRATED) {
            Optional<String> objection = resampling.objectionToIndependence();
            if (objection.isPresent()) {
                throw new InvalidInputException("The method " + method + " draws no weights, so " + objection.get()
                        + ". Use the method refit or linear.");
            }
        }
    }

    boolean drawsWeights() {
        return method == Method.REFIT || method == Method.LINEAR;
    }
}
