package org.baryboot.geometry.solver;

import java.util.ArrayList;
import java.util.List;
import org.baryboot.geometry.kernel.Arithmetic;

/**
 * Keeps the roots aligned as the candidate moves from X₀ to X₀ + D, with matrix products alone. One thread owns it.
 *
 * <p>The root of S nearest to X₀ + D is Z (I + K) Vᵀ, where I + K is the orthogonal polar factor of Λ + E and E = Zᵀ D
 * V. Only the small quantities D, E and K are ever formed, so rounding is relative to the displacement, and single
 * precision is enough for the default tolerance.
 *
 * @param <M> the array that holds a matrix
 */
final class Rotator<M> {
    /** One observation's K, and the skew part of it. */
    private record Rotation<M>(M k, M skew) {}

    private final Arithmetic<M> arithmetic;
    private final M transposedDisplacement;
    private final M first;
    private final M second;
    private final M diagonal;
    /** The weighted observations' rotations, kept from one sweep to the next. */
    private final List<Rotation<M>> rotations = new ArrayList<>();

    Rotator(Arithmetic<M> arithmetic) {
        this.arithmetic = arithmetic;
        this.transposedDisplacement = arithmetic.zeros();
        this.first = arithmetic.zeros();
        this.second = arithmetic.zeros();
        this.diagonal = arithmetic.vector(new double[arithmetic.size()]);
    }

    /**
     * Improves every K for the displacement D, and adds Σ wᵢ Zᵢ Kᵢ Vᵢᵀ to {@code sum}.
     *
     * @param fresh whether to start from K = 0; otherwise the weights must be those of the last sweep
     * @return the weighted root mean square of the changes in the rotations
     */
    double sweep(List<Frame<M>> frames, double[] weights, M displacement, boolean fresh, M sum) {
        arithmetic.transpose(displacement, transposedDisplacement);
        double change = 0;
        for (int i = 0, slot = 0; i < frames.size(); i++) {
            if (weights[i] == 0) {
                continue;
            }
            if (slot == rotations.size()) {
                rotations.add(new Rotation<>(arithmetic.zeros(), arithmetic.zeros()));
            }
            Frame<M> frame = frames.get(i);
            Rotation<M> rotation = rotations.get(slot++);
            change += weights[i] * (fresh ? begin(frame, rotation) : improve(frame, rotation));
            addTurn(weights[i], frame, rotation.k, sum);
        }
        return Math.sqrt(change);
    }

    /** Adds to {@code sum} the part of a fresh sweep that is linear in D. */
    void linearSweep(List<Frame<M>> frames, double[] weights, M displacement, M sum) {
        arithmetic.transpose(displacement, transposedDisplacement);
        M skew = arithmetic.zeros();
        for (int i = 0; i < frames.size(); i++) {
            perturb(frames.get(i));
            arithmetic.solveLyapunov(second, frames.get(i).lambda, skew);
            addTurn(weights[i], frames.get(i), skew, sum);
        }
    }

    /** Leaves Eᵀ in {@link #second}. */
    private void perturb(Frame<M> frame) {
        arithmetic.multiply(transposedDisplacement, frame.z, first);
        arithmetic.multiply(frame.vTransposed, first, second);
    }

    /** Does what {@link #improve} would from K = 0, with one product fewer. */
    private double begin(Frame<M> frame, Rotation<M> rotation) {
        perturb(frame);
        double change = newtonStep(frame, second, rotation.skew);
        orthogonalise(rotation.skew, rotation);
        return change;
    }

    /** Turns K towards making (Λ + E)ᵀ (I + K) = Λ + H symmetric. */
    private double improve(Frame<M> frame, Rotation<M> rotation) {
        perturb(frame);
        arithmetic.copy(second, first);
        arithmetic.addDiagonal(frame.lambda, second);
        arithmetic.addProduct(second, rotation.k, first);
        double change = newtonStep(frame, first, second);
        arithmetic.add(1, second, rotation.skew);
        arithmetic.add(1, rotation.k, second);
        orthogonalise(second, rotation);
        return change;
    }

    /** Overwrites {@code skew} with Newton's step, taking Λ + H for diagonal, and returns its squared norm. */
    private double newtonStep(Frame<M> frame, M h, M skew) {
        arithmetic.shiftByDiagonal(frame.lambda, h, diagonal);
        return arithmetic.solveLyapunov(h, diagonal, skew);
    }

    /** I + K is orthogonal when K = Ω − KᵀK/2, with Ω its skew part; and −Kᵀ/2 is Ω − K/2. */
    private void orthogonalise(M roughK, Rotation<M> rotation) {
        arithmetic.copy(rotation.skew, first);
        arithmetic.add(-0.5, roughK, first);
        arithmetic.copy(rotation.skew, rotation.k);
        arithmetic.addProduct(first, roughK, rotation.k);
    }

    private void addTurn(double weight, Frame<M> frame, M k, M sum) {
        arithmetic.multiply(k, frame.vTransposed, first);
        arithmetic.multiply(frame.z, first, second);
        arithmetic.add(weight, second, sum);
    }
}
