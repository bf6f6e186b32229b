package org.baryboot.api.observations;

import java.io.Serializable;
import java.util.Objects;
import org.baryboot.api.RegressionRow;
import org.baryboot.api.Row;

/**
 * One observation of a regression with instruments.
 *
 * @param regression the response and the predictors
 * @param instruments all that is taken to be uncorrelated with the error, so also the intercept and any exogenous predictors
 */
public record InstrumentedRow(RegressionRow regression, Row instruments) implements Serializable {
    /** Checks that both parts are there. */
    public InstrumentedRow {
        Objects.requireNonNull(regression);
        Objects.requireNonNull(instruments);
    }
}
