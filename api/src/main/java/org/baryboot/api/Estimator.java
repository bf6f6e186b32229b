package org.baryboot.api;

import java.util.List;
import java.util.Optional;
import org.baryboot.api.description.Fact;
import org.baryboot.api.description.ObservedEntries;

/**
 * An M-estimator: θ(w) = argmin Σ wᵢ ℓ(θ, xᵢ).
 *
 * <p>A plain mean, with numerical derivatives and the generic solver:
 *
 * <pre>{@code
 * Estimator<double[], Row> mean = sample -> Model.of(
 *         ParameterSpace.euclidean(List.of("mean")), (theta, row) -> Math.pow(row.get(0) - theta[0], 2));
 * }</pre>
 *
 * @param <P> the parameter
 * @param <X> one observation
 */
@FunctionalInterface
public interface Estimator<P, X> {
    /**
     * Checks a sample and returns the model for it. Whatever depends on the data as a whole, such as the dimension or a
     * robust scale, is settled here and stays fixed in the replicates. If the coordinates or entries depend on the
     * data, a comparison fits every group by the whole sample's model.
     *
     * @throws InvalidInputException if the sample does not suit this estimator; the message names the observation
     */
    Model<P, X> model(Sample<X> sample);

    /** Returns what a sentence calls the estimate, such as "Bures-Wasserstein mean". */
    default Optional<String> estimateName() {
        return Optional.empty();
    }

    /** Returns the name of an estimator that resists outliers, to advise where a few observations dominate this one. */
    default Optional<String> robustAlternative() {
        return Optional.empty();
    }

    /** Returns the word before "distance" in a sentence, such as "Frobenius". */
    default Optional<String> distanceName() {
        return Optional.empty();
    }

    /**
     * Returns what else there is to tell of a sample's estimate, at little cost beside the fit. The names {@code trace}
     * and {@code frechetVariance} are known to the command line, and are fields of their own in its results. For their intervals,
     * it is called with each replicate's estimate and weights, so a fact that reads the sample must heed its weights.
     */
    default List<Fact> facts(Sample<X> sample, P estimate) {
        return List.of();
    }

    /** Returns what theory promises of the solver on this sample, beside what it does. It is asked for only on request. */
    default Optional<Fact> guarantee(Sample<X> sample) {
        return Optional.empty();
    }

    /**
     * Returns the distance between every two observations. If empty, each observation stands at the estimate that it
     * gives alone.
     */
    default Optional<double[][]> distances(Sample<X> sample, ParallelLoop loop) {
        return Optional.empty();
    }

    /**
     * Returns the observations as matrices or graphs, if they are such. Regressions and comparisons then first say whether
     * their links and their spread change. It should also take a sample for which there is no {@link #model}.
     */
    default Optional<ObservedEntries> observed(Sample<X> sample) {
        return Optional.empty();
    }
}
