package org.baryboot.estimation.classical.location;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.baryboot.api.Row;
import org.baryboot.api.Sample;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.estimation.solver.Failures;
import org.baryboot.estimation.solver.MatrixFreeNewton;

/**
 * Finds a geometric median. The loss has a corner at every row, where Newton's method would stick. So each iteration
 * asks whether the nearest row is the answer, and takes the best of Newton's step and two of Weiszfeld's: one from the
 * current point and one out of that corner.
 */
final class MedianSearch {
    private static final int MOST_ITERATIONS = 500;
    private static final int MOST_HALVINGS = 40;

    /** The gradient is a mean of unit vectors, so this is relative. */
    private static final double BALANCED = 1e-13;

    /** A power of two near the size of the data. Dividing by it is exact, and keeps squares in range. */
    private final double unit;

    private final double[][] rows;

    MedianSearch(Sample<Row> sample) {
        double largest = sample.observations().stream()
                .flatMapToDouble(row -> Arrays.stream(row.toArray()))
                .map(Math::abs)
                .max()
                .orElseThrow();
        unit = Math.scalb(1.0, Math.getExponent(largest));
        rows = sample.observations().stream().map(row -> row.times(1 / unit)).toArray(double[][]::new);
    }

    static final class Result {
        final double[] point;
        final int iterations;
        final boolean isObservation;

        private Result(double[] point, int iterations, boolean isObservation) {
            this.point = point;
            this.iterations = iterations;
            this.isObservation = isObservation;
        }
    }

    Result from(double[] start, double[] weights) {
        int[] active =
                IntStream.range(0, rows.length).filter(i -> weights[i] > 0).toArray();
        double[] point = Vectors.times(1 / unit, start);
        for (int iteration = 1; iteration <= MOST_ITERATIONS; iteration++) {
            Pull here = new Pull(point, weights, active);
            if (here.isBalanced()) {
                return new Result(Vectors.times(unit, point), iteration, here.weightHere > 0);
            }
            Pull corner = new Pull(rows[here.nearest], weights, active);
            if (corner.isBalanced()) {
                return new Result(Vectors.times(unit, corner.point), iteration, true);
            }
            List<double[]> candidates = new ArrayList<>(List.of(here.weiszfeld(), corner.weiszfeld()));
            if (here.weightHere == 0) {
                candidates.add(here.newton());
            }
            double mostGain = 0;
            for (double[] candidate : candidates) {
                double gain = here.gain(candidate);
                if (gain > mostGain) {
                    mostGain = gain;
                    point = candidate;
                }
            }
            // Weiszfeld's step always gains, unless it is lost in the rounding of the point.
            if (mostGain == 0) {
                return new Result(Vectors.times(unit, point), iteration, here.weightHere > 0);
            }
        }
        throw Failures.notConverged();
    }

    /** How the rows pull at one point. */
    private final class Pull {
        final double[] point;
        final double[] weights;
        final int[] active;
        final double[] distances;
        final double[] gradient;
        double weightHere;
        double stiffness;
        int nearest;

        Pull(double[] point, double[] weights, int[] active) {
            this.point = point;
            this.weights = weights;
            this.active = active;
            distances = new double[rows.length];
            gradient = new double[point.length];
            nearest = active[0];
            for (int i : active) {
                distances[i] = distance(point, rows[i]);
                nearest = distances[i] < distances[nearest] ? i : nearest;
                if (distances[i] == 0) {
                    weightHere += weights[i];
                } else {
                    stiffness += weights[i] / distances[i];
                    addGap(gradient, weights[i] / distances[i], rows[i]);
                }
            }
        }

        boolean isBalanced() {
            return force() <= weightHere + BALANCED;
        }

        private double force() {
            return Math.sqrt(Vectors.dot(gradient, gradient));
        }

        /** With Vardi and Zhang's shortening for the weight that sits at the point. */
        double[] weiszfeld() {
            return Vectors.plus(point, -(1 - weightHere / force()) / stiffness, gradient);
        }

        double[] newton() {
            double[] step = MatrixFreeNewton.descent(this::hessianTimes, gradient);
            for (int halving = 0; halving < MOST_HALVINGS && !(gain(Vectors.plus(point, 1, step)) > 0); halving++) {
                step = Vectors.times(0.5, step);
            }
            return Vectors.plus(point, 1, step);
        }

        private double[] hessianTimes(double[] vector) {
            double[] image = Vectors.times(stiffness, vector);
            for (int i : active) {
                double along = 0;
                for (int j = 0; j < vector.length; j++) {
                    along += (point[j] - rows[i][j]) * vector[j];
                }
                addGap(image, -weights[i] * along / (distances[i] * distances[i] * distances[i]), rows[i]);
            }
            return image;
        }

        /** Returns the fall in loss as a difference of squares, which resolves steps that the loss itself cannot. */
        double gain(double[] candidate) {
            double gain = 0;
            for (int i : active) {
                double squares = 0;
                for (int j = 0; j < point.length; j++) {
                    squares += (point[j] - candidate[j]) * ((point[j] - rows[i][j]) + (candidate[j] - rows[i][j]));
                }
                gain += squares == 0 ? 0 : weights[i] * squares / (distances[i] + distance(candidate, rows[i]));
            }
            return gain;
        }

        private void addGap(double[] sum, double factor, double[] row) {
            for (int j = 0; j < sum.length; j++) {
                sum[j] += factor * (point[j] - row[j]);
            }
        }
    }

    private static double distance(double[] a, double[] b) {
        double sum = 0;
        for (int j = 0; j < a.length; j++) {
            sum += (a[j] - b[j]) * (a[j] - b[j]);
        }
        return Math.sqrt(sum);
    }
}
