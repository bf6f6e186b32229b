package org.baryboot.api.observations;

import java.io.Serializable;
import java.util.Objects;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.Row;

/**
 * A matrix with what else is known of its subject.
 *
 * @param matrix the matrix
 * @param covariates numbers as they are, and for a factor an indicator of each level but the first
 */
public record MatrixWithCovariates(HermitianMatrix matrix, Row covariates) implements Serializable {
    /** Checks that both parts are there. */
    public MatrixWithCovariates {
        Objects.requireNonNull(matrix);
        Objects.requireNonNull(covariates);
    }
}
