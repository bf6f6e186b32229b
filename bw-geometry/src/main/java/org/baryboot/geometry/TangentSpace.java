package org.baryboot.geometry;

import java.util.Arrays;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.internal.text.Words;
import org.baryboot.geometry.linalg.Decompositions;
import org.baryboot.geometry.linalg.Factor;
import org.baryboot.geometry.linalg.Matrix;
import org.baryboot.geometry.linalg.RealForm;
import org.baryboot.geometry.linalg.Spectrum;

/**
 * The Bures–Wasserstein geometry around one matrix Q. A tangent vector is a Hermitian change H of Q, and its length is
 * ‖A H‖ with A = (−dT/2)^½ taken at S = Q. If Q is singular, the space is that of the matrices on its range.
 */
public final class TangentSpace {
    /** How much of a matrix's norm rounding may leave on the wrong side of a test. */
    private static final double SLACK = 1e-6;

    private final HermitianMatrix base;
    private final RealForm form;
    private final Spectrum root;

    private TangentSpace(HermitianMatrix base, RealForm form) {
        this.base = base;
        this.form = form;
        this.root = Factor.of(base, form).rootSpectrum();
    }

    /** Returns the tangent space at a positive semi-definite matrix. */
    public static TangentSpace at(HermitianMatrix base) {
        return new TangentSpace(base, RealForm.of(base, base));
    }

    /** Returns the optimal transport map from Q to {@code target} S: the positive semi-definite T with T Q T = S. */
    public HermitianMatrix transportMap(HermitianMatrix target) {
        TangentSpace space = holding(target);
        return space.form.toHermitian(space.transport(target).map());
    }

    /** Returns dT(H), the change in {@link #transportMap} when Q moves in this direction. */
    public HermitianMatrix transportDifferential(HermitianMatrix target, HermitianMatrix direction) {
        TangentSpace space = holding(target).holding(direction);
        return space.form.toHermitian(
                space.transport(target).hessian(space.form.toReal(direction)).times(-1));
    }

    /** Returns A H. In the eigenbasis of Q it divides entry (a, b) by √(2 (qₐ + qᵦ)). */
    public HermitianMatrix localMetric(HermitianMatrix tangent) {
        TangentSpace space = holding(tangent);
        return space.form.toHermitian(space.root.reweigh(space.form.toReal(tangent), metricWeights(space.root)));
    }

    /** Returns ‖A H‖, which is W(Q, Q + H) to first order. */
    public double norm(HermitianMatrix tangent) {
        return Arrays.stream(coordinates(tangent)).reduce(0, Math::hypot);
    }

    /**
     * Returns A H in an orthonormal basis, so that dot products are the local inner product; {@code
     * coordinates(log(s))} turns a matrix into features. The order is that of the entries on and above the diagonal,
     * row by row, and then any imaginary parts.
     */
    public double[] coordinates(HermitianMatrix tangent) {
        return holding(tangent).form.coordinates(localMetric(tangent));
    }

    /** Returns the velocity (T − I) Q + Q (T − I) of the geodesic that reaches {@code target}; its norm is W(Q, S). */
    public HermitianMatrix log(HermitianMatrix target) {
        TangentSpace space = holding(target);
        Matrix half = space.transport(target).gradient().times(space.form.toReal(base));
        return space.form.toHermitian(half.times(-2));
    }

    /**
     * Returns the end (I + L) Q (I + L) of the geodesic with velocity H = L Q + Q L. It inverts {@link #log}.
     *
     * @throws InvalidInputException if the geodesic leaves the positive semi-definite matrices before its end
     */
    public HermitianMatrix exp(HermitianMatrix tangent) {
        TangentSpace space = holding(tangent);
        Matrix.Entries weights = metricWeights(space.root);
        Matrix map = space.root
                .reweigh(space.form.toReal(tangent), (a, b) -> 2 * Math.pow(weights.at(a, b), 2))
                .plus(1, Matrix.identity(space.form.realSize()));
        Spectrum spectrum = Decompositions.eigen(map);
        if (spectrum.smallest() < -SLACK * Math.max(1, spectrum.largest())) {
            throw new InvalidInputException(Words.format(
                    "The geodesic reaches a singular matrix after %.3g of this tangent vector; shorten it.",
                    1 / (1 - spectrum.smallest())));
        }
        return space.form.toHermitian(map.times(space.root.scaledVectors()).timesOwnTranspose());
    }

    /** Returns κ(Q), the ratio of the largest eigenvalue to the smallest on the range of Q. */
    public double conditionNumber() {
        int rank = root.countAbove(0);
        return rank == 0 ? 1 : Math.pow(root.largest() / root.values()[rank - 1], 2);
    }

    /** Returns the entries of A in the eigenbasis, and zero outside the range. */
    static Matrix.Entries metricWeights(Spectrum root) {
        double[] x = root.values();
        return (a, b) -> x[a] == 0 || x[b] == 0 ? 0 : 1 / Math.sqrt(2 * (x[a] * x[a] + x[b] * x[b]));
    }

    /** Returns this space, made complex if the matrix needs that. */
    private TangentSpace holding(HermitianMatrix matrix) {
        RealForm both = RealForm.of(base, matrix);
        return both.complex() && !form.complex() ? new TangentSpace(base, both) : this;
    }

    private Transport transport(HermitianMatrix target) {
        Factor factor = Factor.of(target, form);
        double outside = factor.root()
                .minus(root.map(Math::signum).toMatrix().times(factor.root()))
                .norm();
        double noise = Factor.rankTolerance(Math.max(base.precision(), target.precision()));
        if (outside > Math.max(SLACK, Math.sqrt(noise)) * factor.root().norm()) {
            throw new InvalidInputException("No transport map exists: the base is singular in a direction where the"
                    + " target is not. Distances and geodesics are still defined.");
        }
        return new Transport(root, factor);
    }
}
