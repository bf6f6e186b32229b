package org.baryboot.geometry.solver;

import java.util.List;
import org.baryboot.geometry.kernel.Arithmetic;

/**
 * The fixed-point iteration near an anchor, D ← base + Σ wᵢ Zᵢ Kᵢ(D) Vᵢᵀ, one sweep at a time. One thread owns it.
 *
 * @param <M> the array that holds a matrix
 */
final class Sweeps<M> {
    private final Arithmetic<M> arithmetic;
    private final List<Frame<M>> frames;
    private final Rotator<M> rotator;
    private final M base;
    private M displacement;
    private M next;
    private int count;
    private double step;
    private double turn;
    private double rate;

    Sweeps(Arithmetic<M> arithmetic, List<Frame<M>> frames) {
        this.arithmetic = arithmetic;
        this.frames = frames;
        this.rotator = new Rotator<>(arithmetic);
        this.base = arithmetic.zeros();
        this.displacement = arithmetic.zeros();
        this.next = arithmetic.zeros();
    }

    /** Starts again from D = base = Σ coefficients[i] · (Yᵢ − X₀). */
    void start(double[] coefficients) {
        arithmetic.clear(base);
        for (int i = 0; i < coefficients.length; i++) {
            arithmetic.add(coefficients[i], frames.get(i).offset, base);
        }
        arithmetic.copy(base, displacement);
        count = 0;
        step = arithmetic.norm(base);
    }

    void sweep(double[] weights) {
        arithmetic.clear(next);
        double previousTurn = turn;
        turn = rotator.sweep(frames, weights, displacement, count == 0, next);
        arithmetic.add(1, base, next);
        M previous = displacement;
        displacement = next;
        next = previous;
        arithmetic.add(-1, displacement, previous);
        double previousStep = step;
        step = arithmetic.norm(previous);
        rate = step == 0 ? 0 : step / previousStep;
        if (count > 0 && turn > 0) {
            rate = Math.max(rate, turn / previousTurn);
        }
        count++;
    }

    /** Returns D itself, which must only be read. */
    M displacement() {
        return displacement;
    }

    /** Returns the squared distances of the observations from X₀ + D, for the weights of the last sweep. */
    double[] squaredDistances(double[] weights) {
        return rotator.squaredGaps(frames, weights, displacement);
    }

    int count() {
        return count;
    }

    /** Returns the norm of the last change in D. */
    double step() {
        return step;
    }

    /** Returns the root mean square of the last changes in the rotations. */
    double turn() {
        return turn;
    }

    /** Returns the factor by which the last sweep shrank the step, or the turn if that shrank less. */
    double rate() {
        return rate;
    }
}
