package org.baryboot.geometry;

import java.util.stream.IntStream;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.Sample;
import org.baryboot.geometry.kernel.Kernels;
import org.baryboot.geometry.linalg.Factor;
import org.baryboot.geometry.linalg.Matrix;
import org.baryboot.geometry.linalg.RealForm;
import org.baryboot.geometry.solver.FactoredSample;

/**
 * The distance W(Q, S)² = tr Q + tr S − 2 tr (Q^½ S Q^½)^½ between positive semi-definite matrices, and the mean that
 * it defines. W is also the 2-Wasserstein distance between centred Gaussians with these covariances.
 *
 * <p>Every method throws {@link InvalidInputException} for a matrix that is not positive semi-definite, or for sizes
 * that differ. {@link TangentSpace} has the transport map, log and exp.
 */
public final class BuresWasserstein {
    private BuresWasserstein() {}

    /** Returns the estimator of the barycenter, argmin Σ wᵢ W(Q, Sᵢ)², to fit or to bootstrap. */
    public static BarycenterEstimator barycenter() {
        return BarycenterEstimator.DEFAULT;
    }

    /** Returns the barycenter of a weighted sample, on the calling thread. */
    public static HermitianMatrix barycenter(Sample<HermitianMatrix> sample) {
        return barycenter()
                .model(sample)
                .solver()
                .orElseThrow()
                .solve(sample.weights(), ParallelLoop.sequential())
                .estimate();
    }

    /** Returns W(a, b). It stays accurate when the two are close, and is exactly 0 when they are equal. */
    public static double distance(HermitianMatrix a, HermitianMatrix b) {
        RealForm form = RealForm.of(a, b);
        return form.distance(Factor.of(a, form).distanceTo(Factor.of(b, form).root()));
    }

    /** Returns the symmetric table of all distances. */
    public static double[][] distances(Sample<HermitianMatrix> matrices, ParallelLoop loop) {
        return FactoredSample.of(matrices, 0).distances(loop);
    }

    /** Returns the point a share {@code t}, from 0 to 1, along a shortest path; it is unique if either end is definite. */
    public static HermitianMatrix geodesic(HermitianMatrix from, HermitianMatrix to, double t) {
        if (!(t >= 0 && t <= 1)) {
            throw new InvalidInputException("The share of the path must be between 0 and 1, not " + t + ".");
        }
        RealForm form = RealForm.of(from, to);
        Matrix start = Factor.of(from, form).root();
        return form.toHermitian(start.times(1 - t)
                .plus(t, Factor.of(to, form).alignedWith(start))
                .timesOwnTranspose());
    }

    /** Returns the Fréchet variance: the weighted mean of W(B, Sᵢ)² at the barycenter B. */
    public static double frechetVariance(Sample<HermitianMatrix> sample) {
        return meanSquaredDistance(sample, barycenter(sample));
    }

    /** Returns the weighted mean of W(centre, Sᵢ)², which the barycenter minimises. */
    public static double meanSquaredDistance(Sample<HermitianMatrix> sample, HermitianMatrix centre) {
        Sample<Double> distances = sample.map(matrix -> distance(centre, matrix));
        double[] weights = sample.weights();
        return IntStream.range(0, weights.length)
                .mapToDouble(i -> weights[i] * Math.pow(distances.get(i), 2))
                .sum();
    }

    /** Returns which kernel multiplies real matrices of this size in this JVM, and why; for logs and provenance. */
    public static String kernel(int size) {
        return Kernels.describe(size);
    }
}
