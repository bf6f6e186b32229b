package org.baryboot.estimation.weights;

/** What the weights of replicates know of how the observations depend on each other, beyond clusters and strata. */
public enum Dependence {
    NONE("nothing"),
    /** Whatever the user's rows allow for. */
    GIVEN("the given replicate weights"),
    BLOCKS("the block scheme"),
    CROSSED("the crossed clusters"),
    /** A scheme has drawn by the labels of the clusters. */
    LABELLED("the scheme's own use of the clusters"),
    /** A scheme says that its weights are related. */
    DECLARED("the related weights of the scheme"),
    /** A scheme does not say so, but its draws show it. */
    UNDECLARED("the related weights of the scheme");

    private final String source;

    Dependence(String source) {
        this.source = source;
    }

    /** Returns whether a method may draw for itself, as if the units were independent. */
    public boolean isNone() {
        return this == NONE;
    }

    /** Returns whether the units are known not to be exchangeable. */
    public boolean isKnown() {
        return this != NONE && this != GIVEN;
    }

    /** Returns what such a method would ignore, as it stands in a sentence. */
    @Override
    public String toString() {
        return source;
    }
}
