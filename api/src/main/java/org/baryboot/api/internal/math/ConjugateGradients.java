package org.baryboot.api.internal.math;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** One solve of a symmetric system Ax = b from products alone, with what it learnt of A on the way. */
public final class ConjugateGradients {
    private final double[] scales;
    private final double[] solution;
    private final double[] residual;
    private boolean converged;
    private double lastCurvature;
    private double greatestCurvature;

    private ConjugateGradients(double[] scales, double[] residual) {
        this.residual = residual;
        this.scales = scales;
        solution = new double[scales.length];
    }

    /** Returns the least x with ‖Ax − b‖ ≤ tolerance · ‖b‖, or nothing if it is not found in so many steps. */
    public static Optional<double[]> solve(UnaryOperator<double[]> a, double[] b, double tolerance, int mostSteps) {
        ConjugateGradients run = run(a, b, tolerance, mostSteps);
        return run.converged ? Optional.of(run.solution) : Optional.empty();
    }

    /** Iterates without a preconditioner. */
    public static ConjugateGradients run(UnaryOperator<double[]> a, double[] b, double tolerance, int mostSteps) {
        double[] ones = new double[b.length];
        Arrays.fill(ones, 1);
        return run(a, b, ones, tolerance, mostSteps, 0);
    }

    /**
     * Iterates until the residual has shrunk by the tolerance, the steps are used up, or a direction is flat.
     *
     * @param scales a positive diagonal that stands for A; curvatures are in its units
     * @param flat the share of the greatest curvature seen, at or below which a direction is flat
     */
    public static ConjugateGradients run(
            UnaryOperator<double[]> a, double[] b, double[] scales, double tolerance, int mostSteps, double flat) {
        ConjugateGradients run = new ConjugateGradients(scales, b.clone());
        run.converged = run.iterate(a, tolerance, mostSteps, flat);
        return run;
    }

    private boolean iterate(UnaryOperator<double[]> a, double tolerance, int mostSteps, double flat) {
        double[] direction = scaledDown(residual);
        double error = Vectors.dot(residual, direction);
        double goal = tolerance * tolerance * error;
        for (int step = 0; step < mostSteps && error > goal; step++) {
            double[] image = a.apply(direction);
            double bend = Vectors.dot(direction, image);
            lastCurvature = bend / squaredLength(direction);
            if (!(lastCurvature > flat * greatestCurvature)) {
                return false;
            }
            greatestCurvature = Math.max(greatestCurvature, lastCurvature);
            Vectors.add(error / bend, direction, solution);
            Vectors.add(-error / bend, image, residual);
            double[] preconditioned = scaledDown(residual);
            double next = Vectors.dot(residual, preconditioned);
            direction = Vectors.plus(preconditioned, next / error, direction);
            error = next;
        }
        return error <= goal;
    }

    /** Returns x as far as it got, without a copy. */
    public double[] solution() {
        return solution;
    }

    /** Returns b − Ax, without a copy. */
    public double[] residual() {
        return residual;
    }

    public boolean converged() {
        return converged;
    }

    /** Returns the curvature along the direction that was tried last. */
    public double lastCurvature() {
        return lastCurvature;
    }

    public double greatestCurvature() {
        return greatestCurvature;
    }

    private double[] scaledDown(double[] vector) {
        double[] scaled = new double[vector.length];
        for (int j = 0; j < scaled.length; j++) {
            scaled[j] = vector[j] / scales[j];
        }
        return scaled;
    }

    private double squaredLength(double[] direction) {
        double sum = 0;
        for (int j = 0; j < direction.length; j++) {
            sum += scales[j] * direction[j] * direction[j];
        }
        return sum;
    }
}
