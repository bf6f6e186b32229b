package org.baryboot.geometry.reduced;

import java.util.List;
import java.util.function.IntFunction;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.geometry.kernel.Arithmetic;
import org.baryboot.geometry.kernel.DoubleArithmetic;
import org.baryboot.geometry.kernel.Kernels;
import org.baryboot.geometry.linalg.Matrix;
import org.baryboot.geometry.linalg.Spectrum;
import org.baryboot.geometry.sweep.Frame;

/** The observations as seen from the fit, with what both short cuts need to know of their offsets Yᵢ − X₀. */
public final class Offsets<M> {
    final Arithmetic<M> arithmetic;
    final List<Frame<M>> frames;
    /** Gives an offset as accurately as it is known. */
    final IntFunction<Matrix> exact;

    final double[] weights;

    private final double anchorNorm;

    /** For each offset, the mean eigenvalue of X₀⁻¹(Yᵢ − X₀), and its mean square entry in a row. */
    private final double[] growths;

    private final double[] squaredStrains;

    public Offsets(
            Arithmetic<M> arithmetic,
            List<Frame<M>> frames,
            IntFunction<Matrix> exact,
            double[] weights,
            Spectrum anchorRoot) {
        this.arithmetic = arithmetic;
        this.frames = frames;
        this.exact = exact;
        this.weights = weights;
        anchorNorm = Vectors.length(anchorRoot.values());
        growths = new double[weights.length];
        squaredStrains = new double[weights.length];
        DoubleArithmetic doubles = Kernels.doubles(arithmetic.size());
        double[] inverses = anchorRoot.pseudoInverse().values();
        double[] strain = doubles.zeros();
        for (int i = 0; i < weights.length; i++) {
            doubles.scaleRows(inverses, exact.apply(i).array(), strain);
            squaredStrains[i] = Math.pow(doubles.norm(strain), 2) / inverses.length;
            for (int a = 0; a < inverses.length; a++) {
                growths[i] += strain[doubles.index(a, a)] / inverses.length;
            }
        }
    }

    int count() {
        return weights.length;
    }

    /** Returns the number of entries below a diagonal. */
    int pairs() {
        return arithmetic.size() * (arithmetic.size() - 1) / 2;
    }

    /** Returns 1 / √(λₐ + λᵦ) for each pair. */
    M gains(int observation) {
        double[] lambda = frames.get(observation).roots;
        double[] gains = new double[pairs()];
        for (int a = 1, at = 0; a < lambda.length; a++) {
            for (int b = 0; b < a; b++) {
                gains[at++] = 1 / Math.sqrt(lambda[a] + lambda[b]);
            }
        }
        return arithmetic.vector(gains);
    }

    /**
     * Completes a guess from the second-order model's distance. A root that grows by the share τ turns less by that share,
     * which is the one term of third order that is known.
     */
    void complete(Shortcut.Guess guess, double[] changes, double distance, double turning) {
        double growth = 0;
        double squaredStrain = 0;
        double squaredTerms = 0;
        for (int i = 0; i < changes.length; i++) {
            growth += changes[i] * growths[i];
            squaredStrain += changes[i] * changes[i] * squaredStrains[i];
            squaredTerms += Math.pow(changes[i] * frames.get(i).offsetNorm, 2);
        }
        guess.turning = turning;
        guess.strain = Math.max(Math.sqrt(squaredStrain), distance / anchorNorm);
        // Where the offsets nearly cancel, their rounding rules.
        guess.distance =
                squaredTerms < 100 * distance * distance ? distance * (1 - 1.5 * turning * growth) : Double.NaN;
    }
}
