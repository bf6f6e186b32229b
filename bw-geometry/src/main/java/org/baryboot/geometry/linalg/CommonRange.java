package org.baryboot.geometry.linalg;

import java.util.List;
import org.baryboot.api.HermitianMatrix;
import org.jspecify.annotations.Nullable;

/** The span of some positive semi-definite matrices. Outside it they all vanish, so their mean is solved inside. */
public final class CommonRange {
    private final int size;
    private final int rank;
    private final boolean mixedUnits;
    /** Its first {@code rank} columns span the range; null where that is the whole space. */
    private final @Nullable Matrix basis;
    /**
     * In mixed units, takes the place of the basis in restricting a covariance. It projects on a unit diagonal, since
     * the basis alone would move the rounding of a large channel into a small one.
     */
    private final @Nullable Matrix oblique;

    private CommonRange(int size, int rank, boolean mixedUnits, @Nullable Matrix basis, @Nullable Matrix oblique) {
        this.size = size;
        this.rank = rank;
        this.mixedUnits = mixedUnits;
        this.basis = basis;
        this.oblique = oblique;
    }

    /** Returns the span of matrices, not all zero, whose entries have this relative rounding error. */
    public static CommonRange of(List<Factor> factors, double precision) {
        int size = factors.get(0).size();
        int largestRank = factors.stream().mapToInt(Factor::rank).max().orElseThrow();
        boolean mixedUnits = factors.stream().anyMatch(Factor::mixedUnits);
        if (largestRank == size) {
            return new CommonRange(size, size, mixedUnits, null, null);
        }
        // Each matrix counts alike, so that a small one is not lost in the rounding of a large one.
        double[] shares = factors.stream()
                .mapToDouble(factor -> factor.rank() == 0 ? 0 : Math.pow(factor.rootNorm(), -2))
                .toArray();
        Matrix sum = Matrix.weightedSum(size, shares, i -> factors.get(i).toMatrix());
        ChannelScales scales = ChannelScales.of(sum, 0);
        Matrix judged = mixedUnits ? scales.correlations() : sum;
        Spectrum spectrum = Decompositions.eigen(judged);
        double noise = Factor.rankTolerance(precision) * judged.norm();
        int rank = Math.max(largestRank, spectrum.countAbove(noise));
        if (rank == size || !mixedUnits) {
            return new CommonRange(size, rank, mixedUnits, rank == size ? null : spectrum.vectors(), null);
        }
        Matrix root = Grading.root(spectrum, rank, noise, scales.deviations);
        Matrix basis = Grading.basis(root, rank);
        Matrix projector =
                Grading.basis(root.scaleRows(scales.inverses()), rank).timesOwnTranspose();
        Matrix oblique = projector.scaleRows(scales.inverses()).times(basis.scaleRows(scales.deviations));
        return new CommonRange(size, rank, true, basis, oblique);
    }

    public int rank() {
        return rank;
    }

    public boolean isWholeSpace() {
        return basis == null;
    }

    /** Returns one of the matrices, in a basis of the range. */
    public Factor restrict(Factor factor) {
        if (basis == null) {
            return factor;
        }
        if (oblique != null) {
            return Factor.of(
                    oblique.transposeTimes(factor.root()).resize(rank).timesOwnTranspose(),
                    HermitianMatrix.DOUBLE_PRECISION);
        }
        return new Factor(basis.transposeTimes(factor.root()).resize(rank), Math.min(rank, factor.rank()), false);
    }

    /** Returns the factor of a positive semi-definite matrix, in a basis of the range. */
    public Factor factor(Matrix symmetric, double precision) {
        if (!mixedUnits) {
            // In the basis of the range, an uneven diagonal is no sign of units.
            return Factor.inOneUnit(restrict(symmetric), precision);
        }
        return Factor.of(
                oblique == null ? symmetric : symmetric.inBasis(oblique).resize(rank), precision);
    }

    /** Returns the part of a symmetric matrix that lies in the range, in a basis of the range. */
    public Matrix restrict(Matrix symmetric) {
        return basis == null ? symmetric : symmetric.inBasis(basis).resize(rank);
    }

    /** Returns a symmetric matrix on the range in the original basis. */
    public Matrix lift(Matrix symmetric) {
        return basis == null ? symmetric : symmetric.resize(size).fromBasis(basis);
    }

    /** Returns a root of the lifted matrix, given a root of the matrix on the range. */
    public Matrix liftRoot(Matrix root) {
        return basis == null ? root : basis.times(root.resize(size));
    }
}
