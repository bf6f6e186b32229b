package org.baryboot.geometry.solver;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.baryboot.api.LinearOperator;
import org.baryboot.api.NumericalException;
import org.baryboot.api.NumericalException.Reason;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.Remedy;
import org.baryboot.api.internal.math.ConjugateGradients;
import org.baryboot.geometry.kernel.DoubleArithmetic;
import org.baryboot.geometry.kernel.Kernels;
import org.baryboot.geometry.linalg.Matrix;

/**
 * Influence values without the d² × d² Hessian. On roots they solve (I − J) ψᵢ = Yᵢ − X₀, where J is the linear part of
 * a sweep, among the displacements D with X₀ᵀD symmetric. There the metric is Frobenius and I − J is well conditioned.
 */
final class Influence {
    private static final double TOLERANCE = 1e-9;
    private static final int MAX_STEPS = 2000;

    /** Each observation takes at least about this many products with J; past that, tabulating J is cheaper. */
    private static final int USUAL_STEPS = 5;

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
        return i -> onBarycenter(Matrix.from(arithmetic, anchor.frames.get(i).offset));
    }

    /** Returns each observation's influence on the barycenter. */
    IntFunction<Matrix> exact(ParallelLoop loop) {
        boolean tabulate = dimension <= LARGEST_TABLE && dimension < (long) USUAL_STEPS * anchor.frames.size();
        LinearOperator system = tabulate ? tabulated(loop) : this::applySystem;
        return i -> ConjugateGradients.solve(
                        system::apply, coordinates(anchor.frames.get(i).offset), TOLERANCE, MAX_STEPS)
                .map(solution -> onBarycenter(displacement(solution)))
                .orElseThrow(() -> new NumericalException(
                                Reason.SINGULAR_HESSIAN,
                                "The influence values did not converge, because the matrices are close to singular.")
                        .withRemedies(new Remedy.Action("use the method refit"), FactoredSample.SHRINKAGE));
    }

    private double[] applySystem(double[] vector) {
        double[] turned = arithmetic.zeros();
        new Rotator<>(arithmetic)
                .linearSweep(anchor.frames, anchor.weights, displacement(vector).array(), turned);
        double[] image = coordinates(turned);
        Arrays.setAll(image, j -> vector[j] - image[j]);
        return image;
    }

    private LinearOperator tabulated(ParallelLoop loop) {
        List<double[]> columns = Loops.map(loop, dimension, j -> {
            double[] axis = new double[dimension];
            axis[j] = 1;
            return applySystem(axis);
        });
        return vector -> {
            double[] image = new double[dimension];
            for (int j = 0; j < dimension; j++) {
                double[] column = columns.get(j);
                double factor = vector[j];
                for (int i = 0; i < image.length; i++) {
                    image[i] += factor * column[i];
                }
            }
            return image;
        };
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
