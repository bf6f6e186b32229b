package org.baryboot.estimation;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.Sample;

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

    Resampling.Weights weights(Sample<?> sample, Units units) {
        return resampling.on(sample, units, seed);
    }

    /** Returns the remedy for failed replicates, where another scheme is one. */
    Optional<String> remedy(Outcomes outcomes) {
        return method == Method.REFIT
                        && resampling instanceof SchemeResampling
                        && !outcomes.failures().isEmpty()
                ? Optional.of(
                        "Replicates often fail because observations were left out; a scheme whose weights are never zero avoids that.")
                : Optional.empty();
    }

    /** Returns what a reader should know of how these weights treat the sample's design. */
    List<String> warnings(Sample<?> sample) {
        if (resampling.isSerial()) {
            return List.of(
                    "The block scheme allows for dependence in the replicates, but sandwich standard errors and the diagnostics treat the observations as independent.");
        }
        boolean hasDesign = !sample.clusters().isEmpty() || !sample.strata().isEmpty();
        return hasDesign && resampling instanceof GivenWeights
                ? List.of("The replicate weights were used as given; clusters and strata did not change them.")
                : List.of();
    }
}
