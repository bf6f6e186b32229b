package org.baryboot.api;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/**
 * The minimiser for one vector of weights, and the short cuts that knowing it opens. Only {@link #estimate} is
 * required, so {@code () -> value} is a solution.
 *
 * @param <P> the parameter
 */
@FunctionalInterface
public interface Solution<P> {
    /** Returns the minimiser. */
    P estimate();

    /** Returns the number of iterations used; 0 for a closed form. */
    default int iterations() {
        return 0;
    }

    /** Returns what a reader of the estimate should be told, in whole sentences. */
    default List<String> warnings() {
        return List.of();
    }

    /**
     * Does the work that all replicates around this solution share, and returns a source of refits, one for each
     * thread. If empty, each replicate is solved afresh.
     *
     * @param tolerance the relative error allowed in each replicate's distance from this solution
     */
    default Optional<Supplier<Refit<P>>> prepareRefit(double tolerance) {
        return Optional.empty();
    }

    /**
     * Does as {@link #prepareRefit} for a caller that wants few refits, or their estimates and not their distances. Override it
     * where that one's preparation serves only the distances.
     */
    default Optional<Supplier<Refit<P>>> prepareEstimates(double tolerance) {
        return prepareRefit(tolerance);
    }

    /**
     * Returns the influence values ψᵢ = −F⁻¹ ∇ℓ(θ, xᵢ) in coordinates, one new row for each observation. F is the
     * weighted mean Hessian. The row of an observation without weight is unspecified. If empty, they are computed from
     * the model's derivatives.
     */
    default Optional<double[][]> influence() {
        return Optional.empty();
    }

    /** Returns {@link #influence} with a relative error up to the tolerance. Override it where that is much cheaper. */
    default Optional<double[][]> influence(double tolerance) {
        return influence();
    }

    /**
     * Returns an approximation of {@link #influence} that is good enough to rank observations and costs little beside
     * the fit. Override it where the exact values are dear.
     */
    default Optional<double[][]> roughInfluence() {
        return influence();
    }

    /**
     * Returns each observation's tangent vector at the estimate, in coordinates, for regression on covariates. It must
     * be the observation's gradient under one linear map for all. By default it is the {@link #influence} value;
     * override it where something cheaper will do, as the log map does for a Fréchet mean.
     */
    default Optional<double[][]> tangents() {
        return influence();
    }

    /**
     * Returns what computes one observation's row of the {@link #tangents}, as a new array and on any thread, if they are also its
     * {@link #roughInfluence}. A regression of a cohort then never holds them all.
     */
    default Optional<IntFunction<double[]>> tangentsOnDemand() {
        return Optional.empty();
    }

    /**
     * Solves for weights of either sign, which sum to 1, as a prediction at given covariates needs. If empty, the generic
     * solver starts from this estimate.
     *
     * @throws NumericalException if it finds no stationary point inside the space
     */
    default Optional<P> solveSigned(double[] weights) {
        return Optional.empty();
    }
}
