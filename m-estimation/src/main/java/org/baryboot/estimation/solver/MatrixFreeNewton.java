package org.baryboot.estimation.solver;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.baryboot.api.LinearOperator;
import org.baryboot.api.internal.math.ConjugateGradients;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.estimation.solver.LocalQuadratic.Shape;

/** Newton steps from Hessian products alone. The spread of the scores preconditions them, which removes the units. */
public final class MatrixFreeNewton {
    private static final double STEP_ACCURACY = 1e-4;
    private static final double FULL_ACCURACY = 1e-10;

    /** A direction with less than this share of the greatest curvature seen is flat. */
    private static final double FLAT = 1e-10;

    private final LinearOperator hessian;
    private final Scores scores;
    private final double[] preconditioner;

    MatrixFreeNewton(LinearOperator hessian, Scores scores) {
        this.hessian = hessian;
        this.scores = scores;
        double largest = Arrays.stream(scores.meanSquare).max().orElse(0);
        preconditioner = Arrays.stream(scores.meanSquare)
                .map(square -> square > 0 ? square : largest > 0 ? largest : 1)
                .toArray();
    }

    /** Returns about −H⁻¹ gradient in coordinates that share one unit; less if the Hessian turns out flat. */
    public static double[] descent(LinearOperator hessian, double[] gradient) {
        return new MatrixFreeNewton(hessian, new Scores(gradient, new double[gradient.length]))
                .solve(gradient, STEP_ACCURACY)
                .solution();
    }

    LocalQuadratic expand(double[] point, double magnitude) {
        ConjugateGradients outcome = solve(scores.mean, STEP_ACCURACY);
        double[] step = outcome.solution();
        if (!(scores.decrement(step) > 0)) {
            step = Vectors.times(-(magnitude > 0 ? magnitude : 1), precondition(scores.mean));
        }
        double[] diagonal = Vectors.times(outcome.greatestCurvature(), preconditioner);
        return new LocalQuadratic(
                magnitude,
                step,
                outcome.converged(),
                scores.decrement(step),
                scores.spread(diagonal),
                LocalQuadratic.roundingOf(point, diagonal),
                this::shape);
    }

    double[] newtonStep(double[] gradient) {
        ConjugateGradients outcome = solve(gradient, FULL_ACCURACY);
        if (!outcome.converged()) {
            throw Failures.singular();
        }
        return outcome.solution();
    }

    /** Returns how far u·Hv and v·Hu differ for two arbitrary vectors, as a share of their usual size. */
    double asymmetry() {
        Random random = new Random(0);
        double[][] probes = Stream.generate(() -> Arrays.stream(preconditioner)
                        .map(square -> random.nextGaussian() / Math.sqrt(square))
                        .toArray())
                .limit(2)
                .toArray(double[][]::new);
        double[] first = hessian.apply(probes[0]);
        double[] second = hessian.apply(probes[1]);
        return Math.abs(Vectors.dot(probes[1], first) - Vectors.dot(probes[0], second))
                / Math.sqrt(Vectors.dot(first, precondition(first)));
    }

    /** A gradient has no part in a flat direction, so only an arbitrary vector can find one. */
    private Shape shape() {
        Random random = new Random(0);
        double[] probe = Arrays.stream(preconditioner)
                .map(square -> Math.sqrt(square) * random.nextGaussian())
                .toArray();
        ConjugateGradients outcome = solve(probe, STEP_ACCURACY * STEP_ACCURACY);
        if (outcome.converged()) {
            return Shape.BOWL;
        }
        return outcome.lastCurvature() < -Math.sqrt(FLAT) * outcome.greatestCurvature() ? Shape.SADDLE : Shape.FLAT;
    }

    private ConjugateGradients solve(double[] gradient, double accuracy) {
        return ConjugateGradients.run(
                hessian::apply, Vectors.times(-1, gradient), preconditioner, accuracy, 10 * gradient.length + 1, FLAT);
    }

    private double[] precondition(double[] residual) {
        double[] scaled = new double[residual.length];
        Arrays.setAll(scaled, j -> residual[j] / preconditioner[j]);
        return scaled;
    }
}
