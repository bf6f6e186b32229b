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
 * @param mixedUnits whether the root is {@linkplain Grading graded}, as some channels are far smaller than others
 */
public record Factor(Matrix root, int rank, boolean mixedUnits) {
    /** What ordinary double arithmetic leaves of a zero eigenvalue, relative to the matrix's norm. */
    private static final double ARITHMETIC_NOISE = 1e-13;

    /** A negative eigenvalue may be this large, relative to the norm, and still be taken for a rounded zero. */
    private static final double NEGATIVE_NOISE = 1e-10;

    /** On a unit diagonal, a negative eigenvalue up to this size may be the rounding of the larger channels. */
    private static final double BORROWED_NOISE = 1e-3;

    /** Up to this ratio of standard deviations, a definite matrix loses nothing in its plain Cholesky root. */
    private static final double GRADING_PAYS = 1e3;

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
        ChannelScales scales = ChannelScales.of(symmetric, rankTolerance(precision));
        if (!scales.areMixed(precision)) {
            return inOneUnit(symmetric, precision);
        }
        Optional<Factor> plain = scales.differBy(GRADING_PAYS) ? Optional.empty() : definite(symmetric, precision);
        return plain.orElseGet(() -> onUnitDiagonal(symmetric, scales, precision));
    }

    private static Optional<Factor> definite(Matrix symmetric, double precision) {
        return isClearlyDefinite(symmetric, precision)
                ? Decompositions.cholesky(symmetric).map(root -> new Factor(root, symmetric.size(), false))
                : Optional.empty();
    }

    static Factor inOneUnit(Matrix symmetric, double precision) {
        return definite(symmetric, precision).orElseGet(() -> truncated(symmetric, precision));
    }

    private static Factor truncated(Matrix symmetric, double precision) {
        Spectrum spectrum = Decompositions.eigen(symmetric);
        requireSemiDefinite(spectrum, precision);
        int rank = spectrum.countAbove(rankTolerance(precision) * spectrum.norm());
        return new Factor(spectrum.truncate(rank).map(Math::sqrt).scaledVectors(), rank, false);
    }

    private static Factor onUnitDiagonal(Matrix symmetric, ChannelScales scales, double precision) {
        Matrix correlations = scales.correlations();
        if (exceedsRounding(correlations, precision)) {
            Optional<Matrix> root = Grading.cholesky(correlations, scales.deviations);
            if (root.isPresent()) {
                return new Factor(root.get(), symmetric.size(), true);
            }
        }
        Spectrum spectrum = Decompositions.eigen(correlations);
        if (isIndefinite(spectrum, precision) || scales.hasCovarianceWithoutVariance()) {
            requireSemiDefinite(Decompositions.eigen(symmetric), precision);
            if (spectrum.smallest() < -BORROWED_NOISE) {
                throw indefinite("on a unit diagonal, its", spectrum);
            }
        }
        double noise = Math.max(rankTolerance(precision) * spectrum.norm(), -spectrum.smallest());
        int rank = spectrum.countAbove(noise);
        return new Factor(Grading.root(spectrum, rank, noise, scales.deviations), rank, true);
    }

    private static boolean isIndefinite(Spectrum spectrum, double precision) {
        return spectrum.smallest() < -Math.max(NEGATIVE_NOISE, 8 * precision) * spectrum.norm();
    }

    private static void requireSemiDefinite(Spectrum spectrum, double precision) {
        if (isIndefinite(spectrum, precision)) {
            throw indefinite("its", spectrum);
        }
    }

    private static InvalidInputException indefinite(String whose, Spectrum spectrum) {
        return new InvalidInputException(Words.format(
                "The matrix is not positive semi-definite: %s eigenvalues run from %.3g to %.3g, and a covariance"
                        + " has no negative one. Check how it was computed; pairwise deletion, thresholding and a"
                        + " zeroed diagonal all cause this.",
                whose, spectrum.smallest(), spectrum.largest()));
    }

    /** Returns the largest eigenvalue that rounding can make out of a zero, relative to the Frobenius norm. */
    public static double rankTolerance(double precision) {
        return Math.max(ARITHMETIC_NOISE, 2 * precision);
    }

    /** Floating-point entries are each rounded relative to their own size. Coarser ones often have fixed decimals. */
    private static boolean isClearlyDefinite(Matrix symmetric, double precision) {
        double largest = symmetric.largestMagnitude();
        double[] scales = new double[symmetric.size()];
        Arrays.setAll(
                scales,
                i -> 1 / Math.sqrt(precision <= HermitianMatrix.SINGLE_PRECISION ? symmetric.get(i, i) : largest));
        return exceedsRounding(symmetric.scaleRows(scales).scaleColumns(scales), precision);
    }

    private static boolean exceedsRounding(Matrix scaled, double precision) {
        double margin = rankTolerance(precision) * scaled.norm();
        return Double.isFinite(margin)
                && Decompositions.cholesky(scaled.plus(-margin, Matrix.identity(scaled.size())))
                        .isPresent();
    }

    public int size() {
        return root.size();
    }

    public boolean isDefinite() {
        return rank == size();
    }

    /** Returns the factor of S times the square of a number. */
    public Factor scaled(double factor) {
        return new Factor(root.times(factor), rank, mixedUnits);
    }

    public Matrix toMatrix() {
        return root.timesOwnTranspose();
    }

    /** Returns the eigenvectors of S and the roots of its eigenvalues. */
    public Spectrum rootSpectrum() {
        if (mixedUnits) {
            return Grading.leftSingular(root).truncate(rank);
        }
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
