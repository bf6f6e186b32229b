package org.baryboot.geometry.sweep;

import org.baryboot.geometry.kernel.Arithmetic;
import org.baryboot.geometry.linalg.Spectrum;

/**
 * The size of C = X₀⁻¹D, for a displacement D from the anchor. One thread owns it.
 *
 * @param <M> the array that holds a matrix
 */
public final class Strain<M> {
    /**
     * Keeps the eigenvalues of C between −0.7 and 2.7. Above −1, no eigenvalue of Λ + E has crossed zero, so the
     * rotation that makes it symmetric also makes it positive definite, and is the polar factor.
     */
    private static final double LARGEST = 0.95;

    private final Arithmetic<M> arithmetic;
    private final M inverseRoot;
    private final M first;
    private final M second;

    public Strain(Arithmetic<M> arithmetic, Spectrum anchorRoot) {
        this.arithmetic = arithmetic;
        inverseRoot = arithmetic.vector(anchorRoot.pseudoInverse().values());
        first = arithmetic.zeros();
        second = arithmetic.zeros();
    }

    /** Returns ‖DC‖ / ‖D‖, the size of C in the directions where D lies. */
    public double typical(M displacement) {
        arithmetic.scaleRows(inverseRoot, displacement, first);
        arithmetic.multiply(displacement, first, second);
        return arithmetic.norm(second) / arithmetic.norm(displacement);
    }

    /** Judges by ‖P⁴‖^¼, a bound on the spectral radius of P = C − C²/2. */
    public boolean isSafe(M displacement) {
        arithmetic.scaleRows(inverseRoot, displacement, first);
        arithmetic.multiply(first, first, second);
        arithmetic.add(-0.5, second, first);
        arithmetic.multiply(first, first, second);
        arithmetic.multiply(second, second, first);
        return Math.sqrt(Math.sqrt(arithmetic.norm(first))) < LARGEST;
    }
}
