package org.baryboot.estimation.solver;

import java.util.Arrays;
import java.util.Random;
import org.baryboot.api.LinearOperator;
import org.baryboot.estimation.solver.Expansion.Shape;

/** Newton steps from Hessian products alone. The spread of the scores preconditions them, which removes the units. */
public final class ConjugateGradients {
    private static final double STEP_ACCURACY = 1e-4;
    private static final double FULL_ACCURACY = 1e-10;

    /** A direction with less than this share of the greatest curvature seen is flat. */
    private static final double FLAT = 1e-10;

    private final LinearOperator hessian;
    private final Scores scores;
    private final double[] preconditioner;

    ConjugateGradients(LinearOperator hessian, Scores scores) {
        this.hessian = hessian;
        this.scores = scores;
        double largest = Arrays.stream(scores.meanSquare).max().orElse(0);
        preconditioner = Arrays.stream(scores.meanSquare)
                .map(square -> square > 0 ? square : largest > 0 ? largest : 1)
                .toArray();
    }

    /** How far one solve got, and the greatest curvature it met, in units of the preconditioner. */
    private static final class Outcome {
        final double[] step;
        Shape shape = Shape.FLAT;
        double curvature;

        Outcome(int dimension) {
            step = new double[dimension];
        }
    }

    /** Returns about −H⁻¹ gradient in coordinates that share one unit; less if the Hessian turns out flat. */
    public static double[] descent(LinearOperator hessian, double[] gradient) {
        return new ConjugateGradients(hessian, new Scores(gradient, new double[gradient.length]))
                .solve(gradient, STEP_ACCURACY)
                .step;
    }

    Expansion expand(double[] point, double magnitude) {
        Outcome outcome = solve(scores.mean, STEP_ACCURACY);
        double[] step = outcome.step;
        if (!(scores.decrement(step) > 0)) {
            step = Dense.times(-(magnitude > 0 ? magnitude : 1), precondition(scores.mean));
        }
        double[] diagonal = Dense.times(outcome.curvature, preconditioner);
        return new Expansion(
                magnitude,
                step,
                outcome.shape == Shape.BOWL,
                scores.decrement(step),
                scores.spread(diagonal),
                Expansion.roundingOf(point, diagonal),
                this::shape);
    }

    double[] newtonStep(double[] gradient) {
        Outcome outcome = solve(gradient, FULL_ACCURACY);
        if (outcome.shape != Shape.BOWL) {
            throw Failures.singular();
        }
        return outcome.step;
    }

    /** A gradient has no part in a flat direction, so only an arbitrary vector can find one. */
    private Shape shape() {
        Random random = new Random(0);
        double[] probe = Arrays.stream(preconditioner)
                .map(square -> Math.sqrt(square) * random.nextGaussian())
                .toArray();
        return solve(probe, STEP_ACCURACY * STEP_ACCURACY).shape;
    }

    private Outcome solve(double[] gradient, double accuracy) {
        Outcome outcome = new Outcome(gradient.length);
        double[] residual = Dense.times(-1, gradient);
        double[] direction = precondition(residual);
        double error = Dense.dot(residual, direction);
        double goal = accuracy * accuracy * error;
        for (int iteration = 0; error > goal; iteration++) {
            double[] image = hessian.apply(direction);
            double bend = Dense.dot(direction, image);
            double curvature = bend / squaredLength(direction);
            if (!(curvature > FLAT * outcome.curvature) || iteration > 10 * gradient.length) {
                outcome.shape = curvature < -Math.sqrt(FLAT) * outcome.curvature ? Shape.SADDLE : Shape.FLAT;
                return outcome;
            }
            outcome.curvature = Math.max(outcome.curvature, curvature);
            Dense.add(outcome.step, error / bend, direction);
            Dense.add(residual, -error / bend, image);
            double[] preconditioned = precondition(residual);
            double next = Dense.dot(residual, preconditioned);
            direction = Dense.plus(preconditioned, next / error, direction);
            error = next;
        }
        outcome.shape = Shape.BOWL;
        return outcome;
    }

    private double[] precondition(double[] residual) {
        double[] scaled = new double[residual.length];
        Arrays.setAll(scaled, j -> residual[j] / preconditioner[j]);
        return scaled;
    }

    private double squaredLength(double[] direction) {
        double sum = 0;
        for (int j = 0; j < direction.length; j++) {
            sum += preconditioner[j] * direction[j] * direction[j];
        }
        return sum;
    }
}
