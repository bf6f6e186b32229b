package org.baryboot.geometry.sweep;

import org.baryboot.geometry.kernel.Arithmetic;

/**
 * The orthogonal polar factor I + K of Λ + E, approached by Newton steps that take matrix products alone. Only the
 * small quantities E and K are ever formed, so rounding is relative to them, and single precision is enough for the
 * default tolerance. One thread owns it.
 *
 * @param <M> the array that holds a matrix
 */
final class Rotation<M> {
    final M k;
    private final M skew;
    private final M diagonal;
    private final Arithmetic<M> arithmetic;

    Rotation(Arithmetic<M> arithmetic) {
        this.arithmetic = arithmetic;
        this.k = arithmetic.zeros();
        this.skew = arithmetic.zeros();
        this.diagonal = arithmetic.vector(new double[arithmetic.size()]);
    }

    /**
     * Takes one step.
     *
     * @param fresh whether to start from K = 0, which saves a product
     * @param eTransposed Eᵀ; read, then overwritten
     * @param scratch overwritten
     * @return the squared norm of the step
     */
    double step(boolean fresh, M lambda, M eTransposed, M scratch) {
        return fresh ? begin(lambda, eTransposed, scratch) : improve(lambda, eTransposed, scratch);
    }

    private double begin(M lambda, M eTransposed, M scratch) {
        double change = newtonStep(lambda, eTransposed, skew);
        orthogonalise(skew, scratch);
        return change;
    }

    /** Turns K towards making (Λ + E)ᵀ (I + K) = Λ + H symmetric. */
    private double improve(M lambda, M eTransposed, M h) {
        arithmetic.multiply(eTransposed, k, h);
        arithmetic.add(1, eTransposed, h);
        M turn = eTransposed;
        arithmetic.scaleRows(lambda, k, turn);
        arithmetic.add(1, turn, h);
        double change = newtonStep(lambda, h, turn);
        arithmetic.add(1, turn, skew);
        arithmetic.add(1, k, turn);
        orthogonalise(turn, h);
        return change;
    }

    /** Overwrites {@code turn} with Newton's step, taking Λ + H for diagonal, and returns its squared norm. */
    private double newtonStep(M lambda, M h, M turn) {
        arithmetic.shiftByDiagonal(lambda, h, diagonal);
        return arithmetic.solveLyapunov(h, diagonal, turn);
    }

    /** I + K is orthogonal when K = Ω − KᵀK/2, with Ω its skew part; and −Kᵀ/2 is Ω − K/2. */
    private void orthogonalise(M roughK, M scratch) {
        arithmetic.combine(skew, -0.5, roughK, scratch);
        arithmetic.multiply(scratch, roughK, k);
        arithmetic.add(1, skew, k);
    }
}
