package org.baryboot.api;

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
     * robust scale, is settled here and stays fixed in the replicates.
     *
     * @throws InvalidInputException if the sample does not suit this estimator; the message names the observation
     */
    Model<P, X> model(Sample<X> sample);
}
