package org.baryboot.geometry.linalg;

import java.util.Arrays;
import java.util.Optional;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.internal.text.Words;

/**
 * A positive semi-definite matrix S, held as a square root L with L · Lᵀ = S.
 *
 * @param root L; all but its first {@code rank} columns are zero
 * @param rank the number of eigenvalues that stand out from the rounding of the entries
 */
public record Factor(Matrix root, int rank) {
    /** What ordinary double arithmetic leaves of a zero eigenvalue, relative to the matrix's norm. */
    private static final double ARITHMETIC_NOISE = 1e-13;

    /** A negative eigenvalue may be this large, relative to the norm, and still be taken for a rounded zero. */
    private static final double NEGATIVE_NOISE = 1e-10;

    /**
     * Factors the real form of a matrix.
     *
     * @throws InvalidInputException if it is not positive semi-definite
     */
    public static Factor of(HermitianMatrix matrix, RealForm form) {
        return of(form.toReal(matrix), matrix.precision());
    }

    /** Factors a symmetric matrix whose entries have this relative rounding error. */
    public static Factor of(Matrix symmetric, double precision) {
        if (isClearlyDefinite(symmetric, precision)) {
            Optional<Matrix> root = Decompositions.cholesky(symmetric);
            if (root.isPresent()) {
                return new Factor(root.get(), symmetric.size());
            }
        }
        Spectrum spectrum = Decompositions.eigen(symmetric);
        double norm = Arrays.stream(spectrum.values()).reduce(0, Math::hypot);
        if (spectrum.smallest() < -Math.max(NEGATIVE_NOISE, 8 * precision) * norm) {
            throw new InvalidInputException(Words.format(
                    "The matrix is not positive semi-definite: its eigenvalues run from %.3g to %.3g, and a covariance"
                            + " has no negative one. Check how it was computed; pairwise deletion, thresholding and a"
                            + " zeroed diagonal all cause this.",
                    spectrum.smallest(), spectrum.largest()));
        }
        int rank = spectrum.countAbove(rankTolerance(precision) * norm);
        return new Factor(spectrum.truncate(rank).map(Math::sqrt).scaledVectors(), rank);
    }

    /** Returns the largest eigenvalue that rounding can make out of a zero, relative to the Frobenius norm. */
    public static double rankTolerance(double precision) {
        return Math.max(ARITHMETIC_NOISE, 2 * precision);
    }

    /**
     * Floating-point entries are each rounded relative to their own size, so they are judged as correlations: channels
     * in very different units are no loss of rank. Coarser entries come from text, which often has fixed decimals.
     */
    private static boolean isClearlyDefinite(Matrix symmetric, double precision) {
        double largest = symmetric.largestMagnitude();
        double[] scales = new double[symmetric.size()];
        Arrays.setAll(
                scales,
                i -> 1 / Math.sqrt(precision <= HermitianMatrix.SINGLE_PRECISION ? symmetric.get(i, i) : largest));
        Matrix scaled = symmetric.scaleRows(scales).scaleColumns(scales);
        double margin = rankTolerance(precision) * scaled.norm();
        return Double.isFinite(margin)
                && Decompositions.cholesky(scaled.plus(-margin, Matrix.identity(scales.length)))
                        .isPresent();
    }

    public int size() {
        return root.size();
    }

    public boolean isDefinite() {
        return rank == size();
    }

    public Matrix toMatrix() {
        return root.timesOwnTranspose();
    }

    /** Returns the eigenvectors of S and the roots of its eigenvalues. */
    public Spectrum rootSpectrum() {
        return (isDefinite()
                        ? Decompositions.leftSingular(root)
                        : Decompositions.singular(root).left())
                .truncate(rank);
    }

    /** Returns the square root of S that is nearest to {@code target}. */
    public Matrix alignedWith(Matrix target) {
        return root.times(Decompositions.singular(root.transposeTimes(target)).polarFactor());
    }

    /**
     * Returns the Bures–Wasserstein distance from S to X · Xᵀ. The usual trace formula cancels when the two are close;
     * the distance between aligned roots does not.
     */
    public double distanceTo(Matrix x) {
        return Arrays.equals(root.array(), x.array())
                ? 0
                : alignedWith(x).minus(x).norm();
    }
}
