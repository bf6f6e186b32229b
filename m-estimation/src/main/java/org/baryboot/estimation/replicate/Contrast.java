package org.baryboot.estimation.replicate;

/** A vector that adds up one term for each group's estimate, such as the difference of two groups' entries. */
public interface Contrast<P> {
    /** Returns whether a group has a term. */
    boolean involves(int group);

    /** Returns as a new array how much a group's term changes when {@code replicate} replaces its estimate. */
    double[] change(int group, P replicate);

    /**
     * Returns one row for each observation of the whole sample, such that weights w̄ in place of w change the vector by
     * Σ (w̄ᵢ − wᵢ) · rowᵢ to first order. Any rows with the same inner products will do if only lengths matter.
     */
    double[][] influence();
}
