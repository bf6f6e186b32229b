package org.baryboot.geometry.sweep;

import java.util.ArrayList;
import java.util.List;
import org.baryboot.geometry.kernel.Arithmetic;

/**
 * Keeps the roots aligned as the candidate moves from X₀ to X₀ + D, with matrix products alone. One thread owns it.
 *
 * <p>The root of S nearest to X₀ + D is Z (I + K) Vᵀ, where I + K is the {@link Rotation} for E = Zᵀ D V.
 *
 * @param <M> the array that holds a matrix
 */
public final class Rotator<M> {
    private final Arithmetic<M> arithmetic;
    private final M transposedDisplacement;
    private final M first;
    private final M second;
    /** The weighted observations' rotations, kept from one sweep to the next. */
    private final List<Rotation<M>> rotations = new ArrayList<>();

    public Rotator(Arithmetic<M> arithmetic) {
        this.arithmetic = arithmetic;
        this.transposedDisplacement = arithmetic.zeros();
        this.first = arithmetic.zeros();
        this.second = arithmetic.zeros();
    }

    /**
     * Improves the K of a range of observations for the displacement D, and adds Σ wᵢ Zᵢ Kᵢ Vᵢᵀ to {@code sum}.
     *
     * @param fresh whether to start from K = 0; otherwise the weights must be those of the last sweep
     * @return the weighted sum of squares of the changes in the rotations
     */
    double sweep(List<Frame<M>> frames, int from, int to, double[] weights, M displacement, boolean fresh, M sum) {
        arithmetic.transpose(displacement, transposedDisplacement);
        double change = 0;
        for (int i = from, slot = 0; i < to; i++) {
            if (weights[i] == 0) {
                continue;
            }
            if (slot == rotations.size()) {
                rotations.add(new Rotation<>(arithmetic));
            }
            Frame<M> frame = frames.get(i);
            Rotation<M> rotation = rotations.get(slot++);
            perturb(frame);
            change += weights[i] * rotation.step(fresh, frame.lambda, second, first);
            addTurn(weights[i], frame, rotation.k, sum);
        }
        return change;
    }

    /** Returns ‖Yᵢ − X₀ − D‖² by the rotations of the last sweep. It is least at the exact ones, so their lag hardly matters. */
    double[] squaredGaps(List<Frame<M>> frames, double[] weights, M displacement) {
        double[] squares = new double[weights.length];
        M gap = transposedDisplacement;
        for (int i = 0, slot = 0; i < weights.length; i++) {
            if (weights[i] != 0) {
                arithmetic.combine(frames.get(i).offset, -1, displacement, gap);
                addTurn(1, frames.get(i), rotations.get(slot++).k, gap);
                squares[i] = Math.pow(arithmetic.norm(gap), 2);
            }
        }
        return squares;
    }

    /** Adds to {@code sum} the part of a fresh sweep that is linear in D. */
    public void linearSweep(List<Frame<M>> frames, double[] weights, M displacement, M sum) {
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

    private void addTurn(double weight, Frame<M> frame, M k, M sum) {
        arithmetic.multiply(k, frame.vTransposed, first);
        arithmetic.multiply(frame.z, first, second);
        arithmetic.add(weight, second, sum);
    }
}
