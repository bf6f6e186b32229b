package org.baryboot.geometry.sweep;

import java.util.ArrayList;
import java.util.List;
import org.baryboot.api.ParallelLoop;
import org.baryboot.geometry.kernel.Arithmetic;

/**
 * The fixed-point iteration near an anchor, D ← base + Σ wᵢ Zᵢ Kᵢ(D) Vᵢᵀ, one sweep at a time. One thread owns it.
 *
 * @param <M> the array that holds a matrix
 */
public final class Sweeps<M> {
    private final Arithmetic<M> arithmetic;
    private final List<Frame<M>> frames;
    private final List<Part> parts = new ArrayList<>();
    private final ParallelLoop loop;
    private final M base;
    private M displacement;
    private M next;
    private int count;
    private double step;
    private double turn;
    private double rate;

    /** A range of the observations, which one thread sweeps. */
    private final class Part {
        final Rotator<M> rotator = new Rotator<>(arithmetic);
        final M sum = arithmetic.zeros();
        double squaredTurn;

        void sweep(int index, double[] weights) {
            arithmetic.clear(sum);
            int n = frames.size();
            squaredTurn = rotator.sweep(
                    frames,
                    (int) ((long) n * index / parts.size()),
                    (int) ((long) n * (index + 1) / parts.size()),
                    weights,
                    displacement,
                    count == 0,
                    sum);
        }
    }

    /** Creates sweeps that stay on one thread. */
    public Sweeps(Arithmetic<M> arithmetic, List<Frame<M>> frames) {
        this(arithmetic, frames, 1, ParallelLoop.sequential());
    }

    /** The number of parts fixes the order of the sums, so the loop changes no result. */
    public Sweeps(Arithmetic<M> arithmetic, List<Frame<M>> frames, int partCount, ParallelLoop loop) {
        this.arithmetic = arithmetic;
        this.frames = frames;
        this.loop = loop;
        while (parts.size() < partCount) {
            parts.add(new Part());
        }
        this.base = arithmetic.zeros();
        this.displacement = arithmetic.zeros();
        this.next = arithmetic.zeros();
    }

    /** Starts again from D = base = Σ coefficients[i] · (Yᵢ − X₀). */
    public void start(double[] coefficients) {
        arithmetic.clear(base);
        for (int i = 0; i < coefficients.length; i++) {
            arithmetic.add(coefficients[i], frames.get(i).offset, base);
        }
        restart();
    }

    /** Starts again from a given D = base. */
    public void startAt(M given) {
        arithmetic.copy(given, base);
        restart();
    }

    private void restart() {
        arithmetic.copy(base, displacement);
        count = 0;
        step = arithmetic.norm(base);
    }

    /** Moves the start on by Σ coefficients[i] · (Yᵢ − X₀), and leaves the base. */
    public void headStart(double[] coefficients) {
        for (int i = 0; i < coefficients.length; i++) {
            arithmetic.add(coefficients[i], frames.get(i).offset, displacement);
        }
    }

    /** Returns ‖D − base‖. */
    public double fromBase() {
        arithmetic.combine(displacement, -1, base, next);
        return arithmetic.norm(next);
    }

    public void sweep(double[] weights) {
        if (parts.size() == 1) {
            parts.get(0).sweep(0, weights);
        } else {
            loop.forEach(parts.size(), index -> parts.get(index).sweep(index, weights));
        }
        double squaredTurn = 0;
        arithmetic.copy(base, next);
        for (int index = 0; index < parts.size(); index++) {
            arithmetic.add(1, parts.get(index).sum, next);
            squaredTurn += parts.get(index).squaredTurn;
        }
        double previousTurn = turn;
        turn = Math.sqrt(squaredTurn);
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
    public M displacement() {
        return displacement;
    }

    /** Returns the squared distances of the observations from X₀ + D, for the weights of the last sweep, which had one part. */
    public double[] squaredDistances(double[] weights) {
        return parts.get(0).rotator.squaredGaps(frames, weights, displacement);
    }

    public int count() {
        return count;
    }

    /** Returns the norm of the last change in D. */
    public double step() {
        return step;
    }

    /** Returns the root mean square of the last changes in the rotations. */
    double turn() {
        return turn;
    }

    /** Returns the factor by which the last sweep shrank the step, or the turn if that shrank less. */
    public double rate() {
        return rate;
    }
}
