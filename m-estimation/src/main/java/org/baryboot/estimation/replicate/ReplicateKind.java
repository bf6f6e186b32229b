package org.baryboot.estimation.replicate;

import org.baryboot.api.internal.text.Words;

/** How a replicate is computed: the exported methods under their own names, for the packages below the exported one. */
public enum ReplicateKind {
    REFIT,
    LINEAR,
    ASYMPTOTIC,
    CALIBRATED,
    STUDENTIZED,
    WILD;

    /** Returns whether each replicate has standard errors of its own for every entry. */
    public boolean isPivotal() {
        return this == STUDENTIZED || this == WILD;
    }

    public boolean drawsWeights() {
        return this == REFIT || this == LINEAR;
    }

    @Override
    public String toString() {
        return Words.name(this);
    }
}
