package org.baryboot.estimation.replicate;

/** A vector that adds up one term for each group's estimate, such as the difference of two groups' entries. */
public interface Contrast<P> {
    /** Returns whether a group has a term. */
    default boolean involves(int group) {
        return true;
    }

    /** Returns as a new array how much a group's term changes when {@code replicate}, of these weights, replaces its estimate. */
    double[] change(int group, P replicate, double[] weights);
}
