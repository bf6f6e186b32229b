package org.baryboot.geometry.sweep;

import java.util.Optional;
import org.baryboot.geometry.kernel.Arithmetic;
import org.baryboot.geometry.linalg.Decompositions;
import org.baryboot.geometry.linalg.Factor;
import org.baryboot.geometry.linalg.Matrix;
import org.baryboot.geometry.linalg.Spectrum;

/**
 * One observation as seen from an anchor X₀, where X₀ᵀ S X₀ = V Λ² Vᵀ. The root of S nearest to X₀ is Y = Z Vᵀ.
 *
 * @param <M> the array that holds a matrix
 */
public final class Frame<M> {
    /**
     * Eigenvalues of X₀ᵀ S X₀ put an error of about 1e-16 · cond(Λ) · cond(X₀) into Y. Past this product of condition
     * numbers the slower singular value decomposition is used, which does not square them.
     */
    private static final double EIGEN_CONDITION_LIMIT = 1e5;

    public final M z;
    public final M vTransposed;
    public final M lambda;

    /** The diagonal of Λ in double precision. */
    public final double[] roots;
    /** Y − X₀. */
    public final M offset;

    public final double offsetNorm;

    private Frame(M z, M vTransposed, M lambda, double[] roots, M offset, double offsetNorm) {
        this.z = z;
        this.vTransposed = vTransposed;
        this.lambda = lambda;
        this.roots = roots;
        this.offset = offset;
        this.offsetNorm = offsetNorm;
    }

    /** Returns the frame of a matrix, in the eigenbasis of the anchor, where X₀ is diagonal. */
    public static Frame<double[]> of(Factor factor, Spectrum anchorRoot) {
        double[] x = anchorRoot.values();
        Matrix root = anchorRoot.vectors().transposeTimes(factor.root());
        Matrix product = root.scaleRows(x);
        double condition = anchorRoot.largest() / anchorRoot.smallest();
        // cond(Λ) is rarely much below cond(X₀)², so beyond this the attempt would be wasted.
        if (factor.isDefinite() && Math.pow(condition, 3) < 10 * EIGEN_CONDITION_LIMIT) {
            Optional<Spectrum> left = Decompositions.leftSingular(product, EIGEN_CONDITION_LIMIT / condition);
            if (left.isPresent()) {
                return of(
                        left.get()
                                .scaledVectors()
                                .scaleRows(anchorRoot.pseudoInverse().values()),
                        left.get(),
                        x);
            }
        }
        Decompositions.Singular singular = Decompositions.singular(product);
        return of(root.times(singular.right()), singular.left().truncate(factor.rank()), x);
    }

    private static Frame<double[]> of(Matrix z, Spectrum left, double[] x) {
        Matrix vTransposed = left.vectors().transpose();
        Matrix offset = z.times(vTransposed).minus(Matrix.diagonal(x));
        return new Frame<>(z.array(), vTransposed.array(), left.values(), left.values(), offset.array(), offset.norm());
    }

    /** Returns a frame in another precision, or itself in its own. */
    @SuppressWarnings("unchecked") // Arithmetics of one class hold their matrices in arrays of one type.
    public static <M, N> Frame<N> convert(Frame<M> frame, Arithmetic<M> from, Arithmetic<N> to) {
        return from.getClass() == to.getClass()
                ? (Frame<N>) frame
                : new Frame<>(
                        to.fromDoubles(from.toDoubles(frame.z)),
                        to.fromDoubles(from.toDoubles(frame.vTransposed)),
                        to.vector(frame.roots),
                        frame.roots,
                        to.fromDoubles(from.toDoubles(frame.offset)),
                        frame.offsetNorm);
    }
}
