package org.baryboot.geometry.solver;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.baryboot.api.ParallelLoop;
import org.baryboot.geometry.kernel.Arithmetic;
import org.baryboot.geometry.kernel.DoubleArithmetic;
import org.baryboot.geometry.kernel.Kernels;
import org.baryboot.geometry.linalg.Factor;
import org.baryboot.geometry.linalg.Matrix;
import org.baryboot.geometry.linalg.Spectrum;
import org.baryboot.geometry.sweep.Frame;

/** A candidate barycenter with every observation's {@link Frame} at it. It works in the candidate's eigenbasis. */
final class Anchor {
    /** With more entries than this in all, memory counts for more than a little time. The heap has no say, so that machines agree. */
    private static final double LARGE = 3e6;

    /** So many frames are computed side by side, and then summed in order. */
    private static final int BLOCK = 64;

    /** The eigenvectors U and the roots x of the eigenvalues; in that basis X₀ = diag(x). */
    final Spectrum root;

    final double[] weights;

    /** The move of the plain fixed-point iteration, Σ wᵢ Yᵢ − X₀. It is in double precision, whatever the frames are kept in. */
    final Matrix step;

    private final Kept<?> kept;

    private record Kept<M>(Arithmetic<M> arithmetic, List<Frame<M>> frames) {
        void add(Frame<double[]> frame) {
            frames.add(Frame.convert(frame, Kernels.doubles(arithmetic.size()), arithmetic));
        }

        <N> Frame<N> in(Arithmetic<N> other, int observation) {
            return Frame.convert(frames.get(observation), arithmetic, other);
        }

        Matrix offset(int observation) {
            return Matrix.from(arithmetic, frames.get(observation).offset);
        }
    }

    /** Keeps the frames in double precision. */
    Anchor(List<Factor> factors, double[] weights, Matrix candidate, ParallelLoop loop) {
        this(factors, weights, spectrum(factors, candidate), Kernels.doubles(candidate.size()), loop);
    }

    Anchor(List<Factor> factors, double[] weights, Spectrum root, Arithmetic<?> precision, ParallelLoop loop) {
        this.root = root;
        this.weights = weights;
        kept = empty(precision);
        DoubleArithmetic arithmetic = Kernels.doubles(precision.size());
        double[] sum = arithmetic.zeros();
        for (int start = 0; start < weights.length; start += BLOCK) {
            int first = start;
            List<Frame<double[]>> block = Loops.map(
                    loop, Math.min(BLOCK, weights.length - first), k -> Frame.of(factors.get(first + k), root));
            for (int k = 0; k < block.size(); k++) {
                arithmetic.add(weights[first + k], block.get(k).offset, sum);
                kept.add(block.get(k));
            }
            loop.report("Decomposing the observations", first + block.size(), weights.length);
        }
        step = Matrix.from(arithmetic, sum);
    }

    private static <M> Kept<M> empty(Arithmetic<M> arithmetic) {
        return new Kept<>(arithmetic, new ArrayList<>());
    }

    static Spectrum spectrum(List<Factor> factors, Matrix candidate) {
        return new Factor(candidate, candidate.size(), factors.stream().anyMatch(Factor::mixedUnits)).rootSpectrum();
    }

    /** Returns whether a sample of this many matrices is held as sparingly as can be. */
    static boolean isLarge(int count, int size) {
        return (double) count * size * size > LARGE;
    }

    /** Returns the precision in which the frames are kept. */
    Arithmetic<?> precision() {
        return kept.arithmetic;
    }

    /** Returns the frames in a precision. No more accurate than those that are kept, they may share their arrays. */
    <M> List<Frame<M>> frames(Arithmetic<M> arithmetic) {
        return IntStream.range(0, weights.length)
                .mapToObj(i -> kept.in(arithmetic, i))
                .toList();
    }

    /** Returns Yᵢ − X₀. */
    Matrix offset(int observation) {
        return kept.offset(observation);
    }

    /** Returns the root of the mean squared norm of the offsets. */
    double spread() {
        return Math.sqrt(IntStream.range(0, weights.length)
                .mapToDouble(i -> weights[i] * Math.pow(kept.frames.get(i).offsetNorm, 2))
                .sum());
    }

    int size() {
        return step.size();
    }

    double conditionNumber() {
        return root.largest() / root.smallest();
    }

    /** Returns the root X₀ + D in the original basis. */
    Matrix displaced(Matrix displacement) {
        return root.vectors().times(displacement.plus(1, Matrix.diagonal(root.values())));
    }
}
