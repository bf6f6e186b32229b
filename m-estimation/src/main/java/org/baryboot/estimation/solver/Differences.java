package org.baryboot.estimation.solver;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.baryboot.api.Model;
import org.baryboot.api.internal.math.Vectors;

/**
 * Derivatives at one point along given steps, by central differences where the model has no exact ones. A step is sized
 * by how much the loss bends over it, so it follows the units of the data.
 */
final class Differences {
    private static final int MOST_TRIALS = 80;
    private static final double WIDEST_CHANGE = 1e4;
    private static final double NUDGE = Math.ulp(4.0);

    /** A first difference loses fewer digits than a second one, so it can take a shorter step. */
    private static final double SLOPE_STEP = 1.0 / 8;

    private final WeightedLoss<?, ?> loss;
    private final double[] point;
    private final double value;
    final double magnitude;
    /** The rounding error of the loss. */
    final double noise;
    /** The second difference at which rounding and truncation do equal harm. */
    final double bend;

    Differences(WeightedLoss<?, ?> loss, double[] point) {
        this.loss = loss;
        this.point = point;
        value = loss.value(point);
        magnitude = loss.magnitude(point);

        IntToDoubleFunction here = loss.losses(point);
        IntToDoubleFunction there = loss.losses(nudged(point));
        double jitter = loss.meanSize(i -> there.applyAsDouble(i) - here.applyAsDouble(i));
        noise = Math.ulp(1.0) * magnitude + (Double.isFinite(jitter) ? jitter : 0);
        // In an exact fit the loss is all noise, and says nothing about the scale on which it bends.
        bend = noise < 1e-3 * magnitude ? Math.sqrt(noise) * Math.sqrt(magnitude) : 1e14 * noise;
    }

    /** Returns the multiple of a direction over which the loss bends by about {@link #bend}, starting from a guess. */
    double stepLength(double[] direction, double guess) {
        return bend > 0
                ? search(length -> Math.abs(secondDifference(Vectors.times(length, direction))) / bend, guess)
                        .orElse(guess)
                : guess;
    }

    /** Returns the relative error that a model's Hessians may have, by how many differences they take. */
    static double accuracy(Model<?, ?> model) {
        return model.gradient().isEmpty() ? 1e-5 : model.hessian().isEmpty() ? 1e-7 : 1e-9;
    }

    /** Returns the point with an error in its last digits. */
    static double[] nudged(double[] point) {
        double[] nudged = new double[point.length];
        Arrays.setAll(nudged, j -> point[j] * (1 + NUDGE / (j % 2 == 0 ? 1 : -2)));
        return nudged;
    }

    /** Returns a length at which a ratio that grows with its square is about 1, or the last before it jumps past 1. */
    static OptionalDouble search(DoubleUnaryOperator ratios, double guess) {
        double tooShort = 0;
        double tooLong = Double.POSITIVE_INFINITY;
        double length = guess;
        for (int trial = 0; trial < MOST_TRIALS; trial++) {
            double ratio = ratios.applyAsDouble(length);
            if (ratio > 1.0 / 8 && ratio < 8) {
                return OptionalDouble.of(length);
            }
            if (ratio < 1) {
                tooShort = length;
            } else {
                tooLong = length;
            }
            if (tooShort == 0) {
                length /= ratio < WIDEST_CHANGE * WIDEST_CHANGE ? Math.sqrt(ratio) : WIDEST_CHANGE;
            } else if (tooLong == Double.POSITIVE_INFINITY) {
                length *= Math.min(1 / Math.sqrt(ratio), WIDEST_CHANGE);
            } else {
                length = Math.sqrt(tooShort) * Math.sqrt(tooLong);
            }
            if (tooLong < 1.01 * tooShort || length > 1e100 * guess) {
                break;
            }
        }
        return tooShort > 0 && Double.isFinite(tooLong) ? OptionalDouble.of(tooShort) : OptionalDouble.empty();
    }

    /** Returns each observation's derivatives along the steps. */
    static IntFunction<double[]> slopes(WeightedLoss<?, ?> loss, double[] point, double[][] steps) {
        if (loss.hasGradient()) {
            IntFunction<double[]> gradients = loss.gradients(point);
            return i -> along(steps, gradients.apply(i));
        }
        IntToDoubleFunction[] ahead = lossesAt(loss, point, steps, SLOPE_STEP);
        IntToDoubleFunction[] behind = lossesAt(loss, point, steps, -SLOPE_STEP);
        return i -> {
            double[] slopes = new double[steps.length];
            Arrays.setAll(slopes, k -> (ahead[k].applyAsDouble(i) - behind[k].applyAsDouble(i)) / (2 * SLOPE_STEP));
            return slopes;
        };
    }

    /** Returns the decrement that the rounding of {@link #slopes} may cause. */
    double slopeRounding() {
        return loss.hasGradient() || bend == 0
                ? 0
                : point.length * (noise / SLOPE_STEP) * (noise / SLOPE_STEP / bend) / loss.size();
    }

    /** Returns the mean second derivatives along each pair of steps. */
    double[][] hessian(double[][] steps) {
        return loss.hasHessian() || loss.hasGradient() ? hessian(loss, point, steps) : secondDifferences(steps);
    }

    /** Does as {@link #hessian(double[][])}, also for equations, which have no loss to measure. */
    static double[][] hessian(WeightedLoss<?, ?> loss, double[] point, double[][] steps) {
        if (loss.hasHessian()) {
            return Arrays.stream(loss.hessianTimes(point, steps))
                    .map(product -> along(steps, product))
                    .toArray(double[][]::new);
        }
        if (loss.hasGradient()) {
            return Arrays.stream(steps)
                    .map(step -> along(steps, gradientChange(loss, point, step)))
                    .toArray(double[][]::new);
        }
        return new Differences(loss, point).secondDifferences(steps);
    }

    private double[][] secondDifferences(double[][] steps) {
        double[][] hessian = new double[steps.length][steps.length];
        for (int j = 0; j < steps.length; j++) {
            hessian[j][j] = secondDifference(steps[j]);
            for (int k = 0; k < j; k++) {
                // The midpoint of two steps stays inside a convex domain.
                double both = 4 * secondDifference(Vectors.times(0.5, Vectors.plus(steps[j], 1, steps[k])));
                hessian[j][k] = (both - hessian[j][j] - hessian[k][k]) / 2;
                hessian[k][j] = hessian[j][k];
            }
        }
        return hessian;
    }

    /** Returns the mean Hessian times a step, from the exact gradient. */
    double[] gradientChange(double[] step) {
        return gradientChange(loss, point, step);
    }

    private static double[] gradientChange(WeightedLoss<?, ?> loss, double[] point, double[] step) {
        double[] ahead = loss.scores(loss.gradients(Vectors.plus(point, SLOPE_STEP, step))).mean;
        double[] behind = loss.scores(loss.gradients(Vectors.plus(point, -SLOPE_STEP, step))).mean;
        return Vectors.times(1 / (2 * SLOPE_STEP), Vectors.minus(ahead, behind));
    }

    /** Returns whether the loss rises in proportion to a step, and not to its square. */
    boolean hasCorner(double[] step) {
        double near = secondDifference(step);
        return near > Math.max(bend / 8, 100 * noise) && secondDifference(Vectors.times(4, step)) < 6 * near;
    }

    private double secondDifference(double[] step) {
        return (loss.value(Vectors.plus(point, 1, step)) - value) + (loss.value(Vectors.minus(point, step)) - value);
    }

    private static IntToDoubleFunction[] lossesAt(
            WeightedLoss<?, ?> loss, double[] point, double[][] steps, double share) {
        return Arrays.stream(steps)
                .map(step -> loss.losses(Vectors.plus(point, share, step)))
                .toArray(IntToDoubleFunction[]::new);
    }

    static double[] along(double[][] steps, double[] vector) {
        double[] products = new double[steps.length];
        Arrays.setAll(products, k -> Vectors.dot(steps[k], vector));
        return products;
    }
}
