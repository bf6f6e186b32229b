package org.baryboot.estimation;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;

/**
 * Sample versions of the quantities in the theorems of Kroshnin, Spokoiny and Suvorikova. K = A F⁻¹ΣF⁻¹ A is the
 * covariance of √n (θ̂ − θ) in the local metric. The chance p₀ⁿ is {@link ConfidenceSet#allZeroProbability}. The
 * theorems' bound Γ has unknown constants, so it has no number here.
 */
public final class TheoremQuantities {
    private static final double NEGLIGIBLE_EIGENVALUE = 1e-12;

    private final OptionalDouble sigmaT;
    private final double trace;
    private final double gamma;

    /** Takes a matrix whose eigenvalues are those of K / n, and overwrites it. */
    TheoremQuantities(OptionalDouble sigmaT, double[][] covariance, int n) {
        this.sigmaT = sigmaT;
        double total = IntStream.range(0, covariance.length)
                .mapToDouble(a -> covariance[a][a])
                .sum();
        trace = n * total;
        gamma = total == 0 ? Double.POSITIVE_INFINITY : gamma(covariance, total);
    }

    private static double gamma(double[][] covariance, double trace) {
        for (double[] row : covariance) {
            Arrays.setAll(row, b -> row[b] / trace);
        }
        double[] descending = new EigenDecomposition(MatrixUtils.createRealMatrix(covariance)).getRealEigenvalues();
        double rest = Arrays.stream(descending, 1, descending.length)
                .filter(value -> value > NEGLIGIBLE_EIGENVALUE)
                .map(value -> value * value)
                .sum();
        return Math.pow(rest * (rest + descending[0] * descending[0]), -0.25);
    }

    /** Returns σ_T = √(Σ wᵢ ‖∇ℓ(θ̂, xᵢ)‖²), if the model gives its gradient. For a barycenter, ∇ℓ = I − T. */
    public OptionalDouble sigmaT() {
        return sigmaT;
    }

    /** Returns ϰ(K) = [(tr K² − λ²ₘₐₓ) · tr K²]^(−1/4); infinite if K has rank below 2. */
    public double varkappa() {
        return gamma / trace;
    }

    /** Returns γ(K) = ϰ(K) · tr K, which has no unit and is at least 1; infinite if K has rank below 2. */
    public double gamma() {
        return gamma;
    }
}
