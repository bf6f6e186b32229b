package org.baryboot.geometry.linalg;

import java.util.Arrays;
import java.util.Optional;
import org.baryboot.api.NumericalException;
import org.baryboot.api.internal.math.Cholesky;
import org.ojalgo.matrix.decomposition.SingularValue;
import org.ojalgo.matrix.store.MatrixStore;
import org.ojalgo.matrix.store.RawStore;
import org.ojalgo.structure.Structure2D;

/**
 * Decompositions, and all use of ojAlgo, whose singular value routine measured up to 2.4 times as fast as EJML's at sizes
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
        SymmetricEigen eigen = new SymmetricEigen(symmetric.times(1 / unit).rows());
        Integer[] order = new Integer[symmetric.size()];
        Arrays.setAll(order, k -> k);
        Arrays.sort(order, (j, k) -> Double.compare(eigen.values[k], eigen.values[j]));
        double[] values = new double[order.length];
        double[][] vectors = new double[order.length][];
        for (int k = 0; k < order.length; k++) {
            values[k] = eigen.values[order[k]] * unit;
            vectors[k] = eigen.vectors[order[k]];
        }
        return new Spectrum(values, Matrix.ofRows(vectors).transpose());
    }

    /** Returns the singular value decomposition. */
    public static Singular singular(Matrix matrix) {
        double unit = unit(matrix);
        SingularValue<Double> singular = SingularValue.R064.make(TINY);
        if (!singular.decompose(RawStore.wrap(matrix.times(1 / unit).rows()))) {
            throw notConverged();
        }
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
        return Cholesky.of(symmetric.times(1 / unit).rows(), 0)
                .map(factor -> Matrix.ofRows(factor.upper()).transpose().times(Math.sqrt(unit)))
                .filter(lower -> Double.isFinite(lower.largestMagnitude()));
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

    private static Matrix matrix(MatrixStore<Double> store) {
        return Matrix.of(store.getRowDim(), store::doubleValue);
    }

    static NumericalException notConverged() {
        return new NumericalException(
                NumericalException.Reason.NOT_CONVERGED, "A matrix decomposition did not converge.");
    }
}
