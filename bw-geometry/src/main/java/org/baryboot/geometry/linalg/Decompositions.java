package org.baryboot.geometry.linalg;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import org.baryboot.api.NumericalException;
import org.ojalgo.matrix.decomposition.Cholesky;
import org.ojalgo.matrix.decomposition.Eigenvalue;
import org.ojalgo.matrix.decomposition.SingularValue;
import org.ojalgo.matrix.store.MatrixStore;
import org.ojalgo.matrix.store.RawStore;
import org.ojalgo.structure.Structure2D;

/**
 * All use of ojAlgo, whose eigenvalue and singular value routines measured up to 2.4 times as fast as EJML's at sizes
 * 40 to 332. Matrices are scaled to entries near 1 first, so that no threshold inside the library depends on units.
 */
public final class Decompositions {
    /** Announcing a tiny matrix selects, for any size, the routines that start no threads of their own. */
    private static final Structure2D TINY = RawStore.wrap(new double[1][1]);

    /** Up to this condition number, squaring a matrix costs its singular vectors no accuracy that matters. */
    private static final double SQUARING_LIMIT = 100;

    /** M = left · diag(values) · rightᵀ, with the values descending. */
    public record Singular(Spectrum left, Matrix right) {
        /** Returns the orthogonal matrix nearest to M. */
        public Matrix polarFactor() {
            return left.vectors().times(right.transpose());
        }
    }

    private Decompositions() {}

    /** Returns the eigenvalues and eigenvectors of a symmetric matrix. */
    public static Spectrum eigen(Matrix symmetric) {
        double unit = unit(symmetric);
        Eigenvalue<Double> eigen = Eigenvalue.R064.make(TINY, true);
        require(eigen.decompose(store(symmetric, unit)));
        double[] values = new double[symmetric.size()];
        eigen.getEigenvalues(values, Optional.empty());
        // ojAlgo orders by magnitude, which misplaces negative eigenvalues.
        int[] order = IntStream.range(0, values.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -values[i]))
                .mapToInt(Integer::intValue)
                .toArray();
        MatrixStore<Double> vectors = eigen.getV();
        return new Spectrum(
                Arrays.stream(order).mapToDouble(i -> values[i] * unit).toArray(),
                Matrix.of(values.length, (i, j) -> vectors.doubleValue(i, order[j])));
    }

    /** Returns the singular value decomposition. */
    public static Singular singular(Matrix matrix) {
        double unit = unit(matrix);
        SingularValue<Double> singular = SingularValue.R064.make(TINY);
        require(singular.decompose(store(matrix, unit)));
        double[] values = new double[matrix.size()];
        singular.getSingularValues(values);
        Arrays.setAll(values, i -> values[i] * unit);
        return new Singular(new Spectrum(values, matrix(singular.getU())), matrix(singular.getV()));
    }

    /**
     * Returns the singular values and left singular vectors from the eigenvalues of M · Mᵀ. That is twice as fast as
     * {@link #singular} but squares the condition number, so the result is empty if that exceeds the limit.
     */
    public static Optional<Spectrum> leftSingular(Matrix matrix, double conditionLimit) {
        Spectrum roots = eigen(matrix.timesOwnTranspose()).map(Math::sqrt);
        return roots.smallest() * conditionLimit > roots.largest() ? Optional.of(roots) : Optional.empty();
    }

    /** Returns the singular values and left singular vectors, by the faster way where that is as accurate. */
    public static Spectrum leftSingular(Matrix matrix) {
        return leftSingular(matrix, SQUARING_LIMIT)
                .orElseGet(() -> singular(matrix).left());
    }

    /** Returns the lower triangular L with L · Lᵀ = M, if M is positive definite. */
    public static Optional<Matrix> cholesky(Matrix symmetric) {
        double unit = unit(symmetric);
        Cholesky<Double> cholesky = Cholesky.R064.make(TINY);
        cholesky.decompose(store(symmetric, unit));
        Matrix lower = matrix(cholesky.getL()).times(Math.sqrt(unit));
        boolean definite = IntStream.range(0, lower.size()).allMatch(i -> lower.get(i, i) > 0);
        return definite && Double.isFinite(lower.largestMagnitude()) ? Optional.of(lower) : Optional.empty();
    }

    /** Returns a power of four near the largest entry; dividing by it, or by its root, is exact. */
    private static double unit(Matrix matrix) {
        double largest = matrix.largestMagnitude();
        if (!Double.isFinite(largest)) {
            throw new NumericalException(
                    NumericalException.Reason.NOT_FINITE, "A matrix overflowed; express the data in other units.");
        }
        return largest == 0 ? 1 : Math.scalb(1.0, Math.max(-1022, Math.getExponent(largest) & ~1));
    }

    private static RawStore store(Matrix matrix, double unit) {
        return RawStore.wrap(matrix.times(1 / unit).rows());
    }

    private static Matrix matrix(MatrixStore<Double> store) {
        return Matrix.of(store.getRowDim(), store::doubleValue);
    }

    private static void require(boolean converged) {
        if (!converged) {
            throw new NumericalException(
                    NumericalException.Reason.NOT_CONVERGED, "A matrix decomposition did not converge.");
        }
    }
}
