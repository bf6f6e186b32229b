package org.baryboot.api;

/**
 * Offers an {@link Estimator} by name.
 *
 * @param <X> one observation
 */
public interface EstimatorProvider<X> extends Provider {
    /**
     * Returns the type of observation. The command line can supply {@link Row}, {@link RegressionRow}, {@link
     * HermitianMatrix} and graphs, rows with instruments, and matrices or graphs with covariates.
     */
    Class<X> observationType();

    /** Returns the estimator for these option values. */
    Estimator<?, X> create(OptionValues options);

    /** Returns the least bytes that a fit of n matrices or graphs of size d holds for each of their n d² entries; 0 by default. */
    default double workingBytes() {
        return 0;
    }
}
