package org.baryboot.geometry.reduced;

import org.baryboot.geometry.kernel.Arithmetic;
import org.baryboot.geometry.sweep.Frame;

/**
 * How far a displacement D turns one observation's root: the skew part of E = ZᵀDV, scaled so that its squared length is ⟨D,
 * JᵢD⟩. One thread owns it.
 *
 * @param <M> the array that holds a matrix
 */
final class Turning<M> {
    private final Arithmetic<M> arithmetic;
    private final M zTransposed;
    private final M v;
    private final M first;
    private final M second;
    private final M pairs;

    Turning(Arithmetic<M> arithmetic) {
        this.arithmetic = arithmetic;
        zTransposed = arithmetic.zeros();
        v = arithmetic.zeros();
        first = arithmetic.zeros();
        second = arithmetic.zeros();
        pairs = arithmetic.zeros();
    }

    void face(Frame<M> frame) {
        arithmetic.transpose(frame.z, zTransposed);
        arithmetic.transpose(frame.vTransposed, v);
    }

    void of(M displacement, M gains, M packed) {
        arithmetic.multiply(zTransposed, displacement, first);
        arithmetic.multiply(first, v, second);
        arithmetic.packSkew(second, gains, packed);
    }

    /** Returns ⟨D, JᵢD⟩ from Dᵀ, for any observation. */
    double energy(M transposed, Frame<M> frame, M gains) {
        arithmetic.multiply(transposed, frame.z, first);
        arithmetic.multiply(frame.vTransposed, first, second);
        arithmetic.packSkew(second, gains, pairs);
        return Math.pow(arithmetic.norm(pairs), 2);
    }
}
