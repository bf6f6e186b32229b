package org.baryboot.geometry.linalg;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.internal.text.Words;

/** A positive semi-definite matrix S, with a square root L for which L · Lᵀ = S. */
public final class Factor {
    /** What ordinary double arithmetic leaves of a zero eigenvalue, relative to the matrix's norm. */
    private static final double ARITHMETIC_NOISE = 1e-13;

    /** A negative eigenvalue may be this large, relative to the norm, and still be taken for a rounded zero. */
    private static final double NEGATIVE_NOISE = 1e-10;

    /** On a unit diagonal, a negative eigenvalue up to this size may be the rounding of the larger channels. */
    private static final double BORROWED_NOISE = 1e-3;

    /** Up to this ratio of standard deviations, a definite matrix loses nothing in its plain Cholesky root. */
    private static final double GRADING_PAYS = 1e3;

    private final Supplier<Matrix> root;
    private final Supplier<Matrix> matrix;
    private final int size;
    private final int rank;
    private final boolean mixedUnits;
    private final double rootNorm;
    private final boolean isOnDemand;

    /** Takes a {@link #root}, its {@link #rank}, and whether it has {@link #mixedUnits}. */
    public Factor(Matrix root, int rank, boolean mixedUnits) {
        this.root = () -> root;
        this.matrix = root::timesOwnTranspose;
        this.size = root.size();
        this.rank = rank;
        this.mixedUnits = mixedUnits;
        this.rootNorm = root.norm();
        this.isOnDemand = false;
    }

    private Factor(Supplier<Matrix> definite, int size, double rootNorm) {
        this.root = () -> Decompositions.cholesky(definite.get()).orElseThrow();
        this.matrix = definite;
        this.size = size;
        this.rank = size;
        this.mixedUnits = false;
        this.rootNorm = rootNorm;
        this.isOnDemand = true;
    }

    /** Factors a symmetric matrix. If that is definite and in one unit, nothing is held, and each use computes the root again. */
    public static Factor onDemand(Supplier<Matrix> symmetric, double precision) {
        Matrix matrix = symmetric.get();
        return !ChannelScales.of(matrix, rankTolerance(precision)).areMixed(precision)
                        && isClearlyDefinite(matrix, precision)
                ? new Factor(symmetric, matrix.size(), Math.sqrt(matrix.trace()))
                : of(matrix, precision);
    }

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

    /** Returns L, all but whose first {@link #rank} columns are zero. */
    public Matrix root() {
        return root.get();
    }

    /** Returns the number of eigenvalues that stand out from the rounding of the entries. */
    public int rank() {
        return rank;
    }

    /** Returns whether the root is {@linkplain Grading graded}, as some channels are far smaller than others. */
    public boolean mixedUnits() {
        return mixedUnits;
    }

    /** Returns ‖L‖, the root of the trace. */
    public double rootNorm() {
        return rootNorm;
    }

    public int size() {
        return size;
    }

    public boolean isDefinite() {
        return rank == size();
    }

    /** Returns the factor of S times the square of a number. */
    public Factor scaled(double factor) {
        return isOnDemand
                ? new Factor(() -> matrix.get().times(factor * factor), size, rootNorm * factor)
                : new Factor(root().times(factor), rank, mixedUnits);
    }

    public Matrix toMatrix() {
        return matrix.get();
    }

    /** Returns the eigenvectors of S and the roots of its eigenvalues. */
    public Spectrum rootSpectrum() {
        if (mixedUnits) {
            return Grading.leftSingular(root()).truncate(rank);
        }
        return (isDefinite()
                        ? Decompositions.leftSingular(root())
                        : Decompositions.singular(root()).left())
                .truncate(rank);
    }

    /** Returns the square root of S that is nearest to {@code target}. */
    public Matrix alignedWith(Matrix target) {
        Matrix own = root();
        return own.times(Decompositions.singular(own.transposeTimes(target)).polarFactor());
    }

    /**
     * Returns the Bures–Wasserstein distance from S to X · Xᵀ. The usual trace formula cancels when the two are close;
     * the distance between aligned roots does not.
     */
    public double distanceTo(Matrix x) {
        return Arrays.equals(root().array(), x.array())
                ? 0
                : alignedWith(x).minus(x).norm();
    }
}
