package org.baryboot.estimation;

import java.util.Locale;
import org.baryboot.estimation.replicate.ReplicateKind;

/**
 * How one replicate's statistic is computed. Below, G is the Gram matrix of the influence values in the local metric,
 * w̄ the replicate's weights divided by their sum, and c the scheme's scale. Later releases may add methods.
 */
public enum Method {
    /** Solves again under random weights: √n · d(θ(w), θ̂) / c. It alone needs no Hessian. */
    REFIT,
    /** The first-order expansion of {@link #REFIT} under the same weights: √(n · w̄ᵀGw̄) / c. */
    LINEAR,
    /** The Gaussian limit: √(ξᵀGξ / n) for standard normal ξ. It draws no weights. */
    ASYMPTOTIC,
    /**
     * Holds the diagonal of G fixed, flips signs on the rest, and studentises. It draws no weights. It is made for
     * parameters with many more directions than there are observations, and rests on simulation, not on a theorem.
     * For {@link Bands}, it is the bootstrap-t of the influence values with a correction for bias.
     */
    CALIBRATED,

    /**
     * The bootstrap-t: resamples the influence values, and divides each replicate by its own spread. It is made for skewed
     * and heavy-tailed data, and gives {@link IntervalType#STUDENTIZED} intervals.
     */
    STUDENTIZED,

    /**
     * The wild bootstrap-t: gives each cluster's influence a random sign, after a correction for its leverage. It is made
     * for regressions and few clusters, cannot fail, and gives {@link IntervalType#STUDENTIZED} intervals.
     */
    WILD,

    /** Chooses one of the others from the sample. The rule is the same for sets, bands and comparisons. A result names the one that ran, and {@link ConfidenceSet#reason} says why. */
    AUTO;

    static Method of(ReplicateKind kind) {
        return valueOf(kind.name());
    }

    /** Until there is a sample, refit stands for the choice. */
    ReplicateKind kind() {
        return this == AUTO ? ReplicateKind.REFIT : ReplicateKind.valueOf(name());
    }

    /** Returns the name in lower case, as users type it. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
