package org.baryboot.geometry.centres;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.NumericalException;
import org.baryboot.api.ParallelLoop;
import org.baryboot.geometry.MatrixFunctions;

/** The observations as points of the tangent space at a barycenter. A place among them is given by its shares of each. */
final class FlatCloud {
    private static final int MOST_STEPS = 100_000;
    private static final double SLOWEST = 1e-3;
    private static final double ROUNDING = 1e-15;
    private static final double SAME_POINT = 1e-12;

    /** How far from an observation a place is kept, so that the others keep some weight. */
    private static final double OFF_CORNER = 1e-3;

    private final double[][] points;

    /** Takes the log maps in the local metric. */
    FlatCloud(double[][] logs, ParallelLoop loop) {
        points = logs.length < logs[0].length ? shortened(logs, loop) : logs;
    }

    /** Returns n numbers for each of n vectors, with the same inner products. */
    private static double[][] shortened(double[][] vectors, ParallelLoop loop) {
        double[][] units = Arrays.stream(vectors)
                .map(vector -> Linear.multiple(1 / Math.max(Linear.norm(vector), Double.MIN_NORMAL), vector))
                .toArray(double[][]::new);
        double[][] rows = MatrixFunctions.sqrt(HermitianMatrix.of(Linear.gram(units, units, loop)))
                .real();
        Arrays.setAll(rows, i -> Linear.multiple(Linear.norm(vectors[i]), rows[i]));
        return rows;
    }

    /** Returns for each point the first that has weight and coincides with it. A corner has all their weight. */
    int[] firstCopies(double[] weights) {
        double[] lengths = Arrays.stream(points).mapToDouble(Linear::norm).toArray();
        return IntStream.range(0, points.length)
                .map(i -> IntStream.range(0, i)
                        .filter(j -> weights[j] > 0
                                && Math.abs(lengths[i] - lengths[j]) <= SAME_POINT * lengths[i]
                                && Linear.gap(points[i], points[j]) <= SAME_POINT * lengths[i])
                        .findFirst()
                        .orElse(i))
                .toArray();
    }

    double[] place(double[] shares) {
        return Linear.sum(shares, i -> points[i]);
    }

    double distance(double[] place, int observation) {
        return Linear.gap(place, points[observation]);
    }

    /**
     * A geometric median.
     *
     * @param corner the observation on which it lies, or −1
     * @param shares those of a place just beside the corner, if there is one
     * @param rate the factor by which the search's steps shrank
     */
    @SuppressWarnings("ArrayRecordComponent") // Internal, and never compared.
    record Median(double[] shares, int corner, double rate) {}

    /**
     * Weiszfeld's iteration, but with the distance to the nearest point kept as it is, so that it neither crawls towards
     * a corner nor sticks in one. At least two points have weight.
     */
    Median median(double[] weights, double[] start, double accuracy) {
        double[] place = place(start);
        double previous = Double.POSITIVE_INFINITY;
        for (int count = 0; count < MOST_STEPS; count++) {
            double[] from = place;
            double[] pulls = new double[weights.length];
            Arrays.setAll(pulls, i -> weights[i] == 0 ? 0 : weights[i] / distance(from, i));
            int nearest = heaviest(pulls);
            pulls[nearest] = 0;
            double stiffness = Arrays.stream(pulls).sum();
            double[] others = Linear.multiple(1 / stiffness, pulls);
            double[] middle = place(others);
            double own = Math.min(1, weights[nearest] / (stiffness * distance(middle, nearest)));
            place = Linear.mix(1 - own, middle, own, points[nearest]);
            double step = Linear.gap(place, from);
            double rate = step / previous;
            if (step * stiffness <= accuracy * (count == 0 ? SLOWEST : Math.max(1 - rate, SLOWEST))
                    || step <= ROUNDING * Linear.norm(place)) {
                double[] shares = Linear.multiple(own < 1 ? 1 - own : OFF_CORNER, others);
                shares[nearest] = own < 1 ? own : 1 - OFF_CORNER;
                return new Median(shares, own < 1 ? -1 : nearest, rate);
            }
            previous = step;
        }
        throw notConverged();
    }

    static int heaviest(double[] weights) {
        return IntStream.range(0, weights.length)
                .reduce((a, b) -> weights[b] > weights[a] ? b : a)
                .orElseThrow();
    }

    static NumericalException notConverged() {
        return new NumericalException(
                NumericalException.Reason.NOT_CONVERGED,
                "The median did not converge. The matrices may lie nearly on one geodesic, along which it is not unique.");
    }
}
