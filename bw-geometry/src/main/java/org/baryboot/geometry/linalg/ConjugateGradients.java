package org.baryboot.geometry.linalg;

import java.util.Optional;
import org.baryboot.api.LinearOperator;

/** Solves positive semi-definite systems from products alone. */
public final class ConjugateGradients {
    private ConjugateGradients() {}

    /** Returns the least x with ‖Ax − b‖ ≤ tolerance · ‖b‖, or nothing if it is not found in so many steps. */
    public static Optional<double[]> solve(LinearOperator a, double[] b, double tolerance, int maxSteps) {
        double[] x = new double[b.length];
        double[] residual = b.clone();
        double[] direction = b.clone();
        double square = dot(b, b);
        double target = tolerance * tolerance * square;
        for (int step = 0; step < maxSteps && square > target; step++) {
            double[] image = a.apply(direction);
            double length = square / dot(direction, image);
            for (int j = 0; j < x.length; j++) {
                x[j] += length * direction[j];
                residual[j] -= length * image[j];
            }
            double previous = square;
            square = dot(residual, residual);
            for (int j = 0; j < x.length; j++) {
                direction[j] = residual[j] + square / previous * direction[j];
            }
        }
        return square <= target ? Optional.of(x) : Optional.empty();
    }

    private static double dot(double[] u, double[] v) {
        double sum = 0;
        for (int j = 0; j < u.length; j++) {
            sum += u[j] * v[j];
        }
        return sum;
    }
}
