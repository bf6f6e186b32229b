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
    private final Arithmetic<M> arithmetic;
    private final M product;
    private final M perturbation;
    private final M scratch;
    /** Each weighted observation's K, kept from one sweep to the next. */
    private final List<M> rotations = new ArrayList<>();

    Rotator(Arithmetic<M> arithmetic) {
        this.arithmetic = arithmetic;
        this.product = arithmetic.zeros();
        this.perturbation = arithmetic.zeros();
        this.scratch = arithmetic.zeros();
    }

    /**
     * Improves every K for the displacement D, and adds Σ wᵢ Zᵢ Kᵢ Vᵢᵀ to {@code sum}.
     *
     * @param first whether to start from K = 0; otherwise the weights must be those of the last sweep
     * @return the weighted root mean square of the changes in the rotations
     */
    double sweep(List<Frame<M>> frames, double[] weights, M displacement, boolean first, M sum) {
        double change = 0;
        for (int i = 0, slot = 0; i < frames.size(); i++) {
            if (weights[i] == 0) {
                continue;
            }
            if (slot == rotations.size()) {
                rotations.add(arithmetic.zeros());
            }
            M k = rotations.get(slot++);
            change += weights[i] * solveSkew(frames.get(i), displacement, first, k);
            // I + K is orthogonal when the symmetric part of K is −KᵀK/2.
            arithmetic.addTransposedProduct(-0.5, scratch, scratch, k);
            addTurn(weights[i], frames.get(i), k, sum);
        }
        return Math.sqrt(change);
    }

    /** Adds to {@code sum} the part of a first sweep that is linear in D. */
    void linearSweep(List<Frame<M>> frames, double[] weights, M displacement, M sum) {
        M k = arithmetic.zeros();
        for (int i = 0; i < frames.size(); i++) {
            solveSkew(frames.get(i), displacement, true, k);
            addTurn(weights[i], frames.get(i), k, sum);
        }
    }

    /** Leaves the new skew part of K in {@code k}, and that plus the old symmetric part in {@link #scratch}. */
    private double solveSkew(Frame<M> frame, M displacement, boolean first, M k) {
        arithmetic.clear(product);
        arithmetic.addTransposedProduct(1, displacement, frame.z, product);
        arithmetic.clear(perturbation);
        arithmetic.addProduct(1, frame.vTransposed, product, perturbation);
        if (first) {
            arithmetic.clear(k);
            return arithmetic.solveSkew(perturbation, frame.lambda, k, scratch);
        }
        arithmetic.copy(perturbation, product);
        arithmetic.addProduct(1, perturbation, k, product);
        return arithmetic.solveSkew(product, frame.lambda, k, scratch);
    }

    private void addTurn(double weight, Frame<M> frame, M k, M sum) {
        arithmetic.clear(product);
        arithmetic.addProduct(1, k, frame.vTransposed, product);
        arithmetic.addProduct(weight, frame.z, product, sum);
    }
}
