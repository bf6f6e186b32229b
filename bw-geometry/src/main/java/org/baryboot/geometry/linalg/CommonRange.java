package org.baryboot.geometry.linalg;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The span of some positive semi-definite matrices. Outside it they all vanish, so their mean is solved inside. */
public final class CommonRange {
    private final int size;
    private final int rank;
    /** Its first {@code rank} columns span the range; null where that is the whole space. */
    private final @Nullable Matrix basis;

    private CommonRange(int size, int rank, @Nullable Matrix basis) {
        this.size = size;
        this.rank = rank;
        this.basis = basis;
    }

    /** Returns the span of matrices, not all zero, whose entries have this relative rounding error. */
    public static CommonRange of(List<Factor> factors, double precision) {
        int size = factors.get(0).size();
        int largestRank = factors.stream().mapToInt(Factor::rank).max().orElseThrow();
        if (largestRank == size) {
            return new CommonRange(size, size, null);
        }
        // Each matrix counts alike, so that a small one is not lost in the rounding of a large one.
        double[] shares = factors.stream()
                .mapToDouble(factor ->
                        factor.rank() == 0 ? 0 : Math.pow(factor.root().norm(), -2))
                .toArray();
        Matrix sum = Matrix.weightedSum(size, shares, i -> factors.get(i).toMatrix());
        Spectrum spectrum = Decompositions.eigen(sum);
        int rank = Math.max(largestRank, spectrum.countAbove(Factor.rankTolerance(precision) * sum.norm()));
        return new CommonRange(size, rank, rank == size ? null : spectrum.vectors());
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
        return new Factor(basis.transposeTimes(factor.root()).resize(rank), Math.min(rank, factor.rank()));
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
