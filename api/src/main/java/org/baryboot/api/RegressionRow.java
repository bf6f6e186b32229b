package org.baryboot.api;

import java.io.Serializable;
import java.util.Objects;

/**
 * One observation of a regression.
 *
 * @param response the value to explain
 * @param predictors its row of the design matrix; an intercept is a first column of ones
 */
public record RegressionRow(double response, Row predictors) implements Serializable {
    /** Checks that the response is finite. */
    public RegressionRow {
        Objects.requireNonNull(predictors);
        if (!Double.isFinite(response)) {
            throw new InvalidInputException("The response is " + response + "; it must be finite.");
        }
    }
}
