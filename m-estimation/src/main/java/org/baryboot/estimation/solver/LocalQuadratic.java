package org.baryboot.estimation.solver;

import java.util.function.Supplier;

/**
 * What the derivatives at one point say. All its numbers are in units of the loss, so comparing them does not depend on
 * the units of any coordinate.
 */
public final class LocalQuadratic {
    /** The sign of the Hessian. */
    public enum Shape {
        BOWL,
        FLAT,
        SADDLE
    }

    private static final double ROUNDING = 8 * Math.ulp(1.0);

    /** The weighted mean of the losses' absolute values. */
    final double magnitude;
    /** Newton's step, or a damped one where the Hessian is not positive definite. */
    final double[] step;
    /** The rate at which the loss falls along the step; near the minimum, the squared error in the Hessian's norm. */
    final double decrement;
    /** The decrement that one typical observation would have alone. */
    final double spread;
    /** The decrement that rounding alone may cause. */
    final double floor;
    /** Whether the step is undamped. */
    final boolean isNewtons;

    private final Supplier<Shape> shape;

    LocalQuadratic(
            double magnitude,
            double[] step,
            boolean isNewtons,
            double decrement,
            double spread,
            double floor,
            Supplier<Shape> shape) {
        this.magnitude = magnitude;
        this.step = step;
        this.isNewtons = isNewtons;
        this.decrement = decrement;
        // Where the curvature vanishes the spread explodes, and would make any point look converged.
        this.spread = Math.min(spread, 100 * magnitude);
        this.floor = floor;
        this.shape = shape;
    }

    /** Returns the expansion for exact derivatives. */
    public static LocalQuadratic of(double[] point, double magnitude, Scores scores, Curvature curvature) {
        double[] step = curvature.descent(scores, magnitude);
        double[] diagonal = curvature.diagonal();
        return new LocalQuadratic(
                magnitude,
                step,
                curvature.isPositive(),
                scores.decrement(step),
                scores.spread(diagonal),
                roundingOf(point, diagonal),
                curvature::shape);
    }

    /** Returns the decrement of an error in the last digits of each coordinate. */
    static double roundingOf(double[] point, double[] diagonal) {
        double sum = 0;
        for (int j = 0; j < point.length; j++) {
            sum += Math.abs(diagonal[j]) * point[j] * point[j];
        }
        return ROUNDING * ROUNDING * sum;
    }

    /** Returns this expansion with its step in other terms. */
    LocalQuadratic withStep(double[] other) {
        return new LocalQuadratic(magnitude, other, isNewtons, decrement, spread, floor, shape);
    }

    Shape shape() {
        return shape.get();
    }
}
