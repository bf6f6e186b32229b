package org.baryboot.estimation.solver;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.baryboot.api.NumericalException;
import org.baryboot.api.internal.math.Cholesky;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.estimation.solver.LocalQuadratic.Shape;
import org.jspecify.annotations.Nullable;

/** A dense Hessian, judged and factored after scaling away the units of its coordinates. */
public final class Curvature {
    /** A pivot below this share of its diagonal entry is within reach of the rounding of a long sum. */
    private static final double EXACT_THRESHOLD = 1e-11;

    /** An asymmetry up to this share of the reference is the error of differences. */
    private static final double SYMMETRIC = 1e-5;

    private final double[][] hessian;
    private final double[] units;
    private final double threshold;
    private final @Nullable Cholesky cholesky;

    /**
     * @param hessian kept; its rows are its columns
     * @param reference for each coordinate, the curvature that counts as 1
     * @param threshold the share of the reference below which a direction is flat
     */
    Curvature(double[][] hessian, double[] reference, double threshold) {
        if (!Arrays.stream(hessian).allMatch(Vectors::isFinite)) {
            throw new NumericalException(
                    NumericalException.Reason.NOT_FINITE,
                    "The Hessian of the loss is not finite; rescale the data if its values are extreme.");
        }
        this.hessian = hessian;
        this.units = Arrays.stream(reference)
                .map(entry -> entry == 0 ? 1 : 1 / Math.sqrt(Math.abs(entry)))
                .toArray();
        this.threshold = threshold;
        this.cholesky = factor(0, threshold);
    }

    /** Keeps an exact Hessian, and measures it against its own diagonal. */
    static Curvature of(double[][] hessian) {
        return new Curvature(hessian, diagonalOf(hessian), EXACT_THRESHOLD);
    }

    /** Keeps an exact Hessian in coordinates that already share one unit, and measures it against its largest entry. */
    public static Curvature inOneUnit(double[][] hessian) {
        double[] reference = new double[hessian.length];
        Arrays.fill(reference, Arrays.stream(diagonalOf(hessian)).max().orElseThrow());
        return new Curvature(hessian, reference, EXACT_THRESHOLD);
    }

    static double[] diagonalOf(double[][] matrix) {
        return IntStream.range(0, matrix.length).mapToDouble(j -> matrix[j][j]).toArray();
    }

    double[] diagonal() {
        return diagonalOf(hessian);
    }

    boolean isPositive() {
        return cholesky != null;
    }

    Shape shape() {
        if (isPositive()) {
            return Shape.BOWL;
        }
        return factor(Math.sqrt(threshold), 0) == null ? Shape.SADDLE : Shape.FLAT;
    }

    /**
     * Returns −H⁻¹ gradient.
     *
     * @throws NumericalException if the Hessian is not positive definite
     */
    public double[] newtonStep(double[] gradient) {
        if (cholesky == null) {
            throw Failures.singular();
        }
        return step(cholesky, gradient);
    }

    /** Returns the largest difference of mirrored entries, in units of the reference. */
    double asymmetry() {
        double largest = 0;
        for (int j = 0; j < units.length; j++) {
            for (int k = 0; k < j; k++) {
                largest = Math.max(largest, Math.abs(hessian[j][k] - hessian[k][j]) * units[j] * units[k]);
            }
        }
        return largest;
    }

    /** Returns gradient ↦ −H⁻¹ gradient. A model's "gradient" may be that of no loss, so H is not made symmetric here. */
    UnaryOperator<double[]> exactSteps() {
        double asymmetry = asymmetry();
        if (asymmetry <= SYMMETRIC || (!isPositive() && asymmetry <= Math.sqrt(SYMMETRIC))) {
            return this::newtonStep;
        }
        Jacobian jacobian = new Jacobian(hessian, threshold);
        return gradient -> {
            if (jacobian.isSingular()) {
                throw Failures.singular();
            }
            return jacobian.step(gradient);
        };
    }

    /** Returns Newton's step, or else that of the Hessian with enough added to its diagonal to make it go downhill. */
    double[] descent(Scores scores, double magnitude) {
        if (cholesky != null) {
            return step(cholesky, scores.mean);
        }
        double[] ridge = scores.ridge(magnitude);
        double[][] sum = Arrays.stream(hessian).map(double[]::clone).toArray(double[][]::new);
        double[] reference = new double[ridge.length];
        for (int j = 0; j < ridge.length; j++) {
            sum[j][j] += ridge[j];
            reference[j] = Math.abs(hessian[j][j]) + ridge[j];
        }
        Curvature damped = new Curvature(sum, reference, threshold);
        Cholesky solver = damped.cholesky;
        for (double shift = 2 * threshold; solver == null; shift *= 8) {
            // Twice the shift that suffices keeps the step from exploding.
            solver = damped.factor(shift, 0) == null ? null : damped.factor(2 * shift, 0);
        }
        return damped.step(solver, scores.mean);
    }

    private double[] step(Cholesky solver, double[] gradient) {
        double[] scaled = new double[units.length];
        Arrays.setAll(scaled, j -> -gradient[j] * units[j]);
        double[] step = solver.solve(scaled);
        Arrays.setAll(step, j -> step[j] * units[j]);
        return step;
    }

    private @Nullable Cholesky factor(double shift, double smallestPivot) {
        return Cholesky.of(scaled(shift), smallestPivot).orElse(null);
    }

    /** Returns the Hessian in units of the reference, plus a multiple of the identity. */
    double[][] scaled(double shift) {
        double[][] scaled = new double[units.length][units.length];
        for (int j = 0; j < units.length; j++) {
            for (int k = 0; k <= j; k++) {
                scaled[j][k] = (hessian[j][k] + hessian[k][j]) / 2 * units[j] * units[k];
                scaled[k][j] = scaled[j][k];
            }
            scaled[j][j] += shift;
        }
        return scaled;
    }
}
