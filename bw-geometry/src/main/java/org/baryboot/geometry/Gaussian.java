package org.baryboot.geometry;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.Row;
import org.baryboot.api.Sample;

/**
 * A Gaussian law with a mean. Its 2-Wasserstein geometry is Euclidean in the means and Bures–Wasserstein in the
 * covariances.
 *
 * @param mean the mean; for a complex law, the real parts and then the imaginary parts
 * @param covariance the covariance
 */
public record Gaussian(Row mean, HermitianMatrix covariance) implements Serializable {
    /** Checks that the mean fits the covariance. */
    public Gaussian {
        int expected = covariance.size() * (covariance.isComplex() ? 2 : 1);
        if (mean.size() != expected) {
            throw new InvalidInputException(
                    "The mean has " + mean.size() + " values, but a " + covariance + " needs " + expected + ".");
        }
    }

    /** Returns the 2-Wasserstein distance √(‖m − m′‖² + W(S, S′)²). */
    public double distance(Gaussian other) {
        double covariances = BuresWasserstein.distance(covariance, other.covariance);
        // A real law's mean has no imaginary parts to list.
        int size = Math.max(mean.size(), other.mean.size());
        double[] own = Arrays.copyOf(mean.toArray(), size);
        double[] others = Arrays.copyOf(other.mean.toArray(), size);
        return IntStream.range(0, size).mapToDouble(j -> own[j] - others[j]).reduce(covariances, Math::hypot);
    }

    /** Returns the 2-Wasserstein barycenter of a weighted sample. */
    public static Gaussian barycenter(Sample<Gaussian> sample) {
        HermitianMatrix covariance = BuresWasserstein.barycenter(sample.map(Gaussian::covariance));
        double[] weights = sample.weights();
        double[] mean = new double[covariance.size() * (covariance.isComplex() ? 2 : 1)];
        for (int i = 0; i < weights.length; i++) {
            Row row = sample.get(i).mean;
            for (int j = 0; j < row.size(); j++) {
                mean[j] += weights[i] * row.get(j);
            }
        }
        return new Gaussian(Row.of(mean), covariance);
    }
}
