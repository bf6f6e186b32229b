package org.baryboot.geometry.solver;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import org.baryboot.api.LinearOperator;
import org.baryboot.api.NumericalException;
import org.baryboot.api.NumericalException.Reason;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.Remedy;
import org.baryboot.api.internal.math.ConjugateGradients;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.geometry.kernel.DoubleArithmetic;
import org.baryboot.geometry.kernel.Kernels;
import org.baryboot.geometry.linalg.Matrix;
import org.baryboot.geometry.sweep.Rotator;

/**
 * Influence values without the d² × d² Hessian. On roots they solve (I − J) ψᵢ = Yᵢ − X₀, where J is the linear part of
 * a sweep, among the displacements D with X₀ᵀD symmetric. There the metric is Frobenius and I − J is well conditioned.
 */
final class Influence {
    private static final double FULL_ACCURACY = 1e-9;
    private static final double LOOSEST = 1e-2;

    /** Beyond this condition number of the root, the error of its large directions would show in its small ones. */
    private static final double HARMLESS_CONDITION = 20;

    private static final int MAX_STEPS = 2000;

    /** A table of this dimension takes 128 MB. */
    private static final int LARGEST_TABLE = 4096;

    private final Anchor anchor;
    private final DoubleArithmetic arithmetic;
    private final double[] x;
    private final int dimension;
    /** Entry (a, b) of the unit displacement that belongs to the pair {a, b}. */
    private final Matrix unit;

    Influence(Anchor anchor) {
        double[] roots = anchor.root.values();
        this.anchor = anchor;
        this.arithmetic = Kernels.doubles(anchor.size());
        this.x = roots;
        this.dimension = roots.length * (roots.length + 1) / 2;
        this.unit = Matrix.of(roots.length, (a, b) -> a == b ? 1 : roots[b] / Math.hypot(roots[a], roots[b]));
    }

    /** Returns each observation's influence on the barycenter with J left out; J is small unless the sample is wide. */
    IntFunction<Matrix> rough() {
        return i -> onBarycenter(anchor.offset(i));
    }

    /** Returns the relative error on roots that keeps the entries within a tolerance. */
    static double accuracyFor(double tolerance, Anchor anchor) {
        return Math.max(
                FULL_ACCURACY,
                Math.min(LOOSEST, tolerance) / Math.max(1, Math.pow(anchor.conditionNumber() / HARMLESS_CONDITION, 2)));
    }

    /**
     * Returns each observation's influence on the barycenter. A residual r that is added to the solution leaves only the error
     * (I − J)⁻¹Jr, so the iteration can stop that much sooner.
     */
    IntFunction<Matrix> solved(AnchoredSample<?> sample, double accuracy, ParallelLoop loop) {
        LinearOperator plain = vector -> applySystem(sample, vector);
        double gain = gain(plain);
        double steps = Math.max(1, Math.log(accuracy) / Math.log(Math.min(0.5, gain / 4)) - 1);
        LinearOperator system = dimension <= LARGEST_TABLE && dimension < steps * anchor.weights.length
                ? tabulated(plain, loop)
                : plain;
        double residual = accuracy / gain;
        return i -> Optional.of(ConjugateGradients.run(
                        system::apply, coordinates(anchor.offset(i).array()), Math.min(0.1, residual), MAX_STEPS))
                .filter(ConjugateGradients::converged)
                .map(run -> onBarycenter(displacement(Vectors.plus(run.solution(), 1, run.residual()))))
                .orElseThrow(() -> new NumericalException(
                                Reason.SINGULAR_HESSIAN,
                                "The influence values did not converge, because the matrices are close to singular.")
                        .withRemedies(new Remedy.Action("use the method refit"), FactoredSample.SHRINKAGE));
    }

    /** Returns ρ / (1 − ρ) for the norm ρ of J, generously, from a few steps of the power method. */
    private double gain(LinearOperator system) {
        double[] vector = new SplittableRandom(0).doubles(dimension, -1, 1).toArray();
        double norm = 0;
        for (int step = 0; step < 3 && Vectors.length(vector) > 0; step++) {
            double[] image = Vectors.minus(vector, system.apply(vector));
            norm = Vectors.length(image) / Vectors.length(vector);
            vector = image;
        }
        double generous = Math.max(Double.MIN_NORMAL, Math.min(1.5 * norm, 0.9));
        return generous / (1 - generous);
    }

    private <M> double[] applySystem(AnchoredSample<M> sample, double[] vector) {
        double length = Vectors.length(vector);
        if (length == 0) {
            return vector.clone();
        }
        M turned = sample.arithmetic.zeros();
        // At length 1, no float underflows.
        M unitMove = sample.arithmetic.fromDoubles(
                displacement(Vectors.times(1 / length, vector)).array());
        new Rotator<>(sample.arithmetic).linearSweep(sample.frames, anchor.weights, unitMove, turned);
        double[] image = Vectors.times(length, coordinates(sample.arithmetic.toDoubles(turned)));
        Arrays.setAll(image, j -> vector[j] - image[j]);
        return image;
    }

    private LinearOperator tabulated(LinearOperator system, ParallelLoop loop) {
        double[][] columns = Loops.map(loop, dimension, j -> system.apply(Vectors.axis(dimension, j)))
                .toArray(double[][]::new);
        return vector -> Vectors.combination(vector, columns);
    }

    private double[] coordinates(double[] displacement) {
        double[] coordinates = new double[dimension];
        for (int a = 0; a < x.length; a++) {
            for (int b = 0; b < x.length; b++) {
                coordinates[pair(a, b)] += unit.get(a, b) * displacement[arithmetic.index(a, b)];
            }
        }
        return coordinates;
    }

    private Matrix displacement(double[] coordinates) {
        return Matrix.of(x.length, (a, b) -> unit.get(a, b) * coordinates[pair(a, b)]);
    }

    private static int pair(int a, int b) {
        return a >= b ? a * (a + 1) / 2 + b : pair(b, a);
    }

    /** Returns the change D X₀ᵀ + X₀ Dᵀ of the barycenter, in the original basis. */
    private Matrix onBarycenter(Matrix displacement) {
        Matrix half = displacement.scaleColumns(x);
        return half.plus(1, half.transpose()).fromBasis(anchor.root.vectors());
    }
}
