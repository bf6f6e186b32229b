package org.baryboot.estimation.solver;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.internal.math.Vectors;

/**
 * The ellipsoid method, for a convex loss with corners. Each subgradient cuts away half of an ellipsoid that holds the
 * minimiser, so the error has a proven bound; but p coordinates take about 70 p² cuts.
 */
final class Ellipsoid {
    static final int MOST_COORDINATES = 20;

    private static final int MOST_RESTARTS = 12;
    private static final double FIRST_RADIUS = 30;
    private static final double GROWTH = 100;

    // As shares of the loss.
    private static final double ACCURACY = 1e-13;
    private static final double ROUNDING = 1e-9;

    private final WeightedLoss<?, ?> loss;
    private final int size;
    private final double[] start;
    private final double magnitude;

    /** The distance along each coordinate over which a typical loss changes by its own size. */
    private final double[] scales;

    /** The ellipsoid is the centre plus their combinations with factors of length 1 or less. */
    private final double[][] axes;

    private final double[] centre;
    private int cuts;

    private Ellipsoid(WeightedLoss<?, ?> loss, double[] start, double radius) {
        this.loss = loss;
        this.start = start;
        size = start.length;
        centre = start.clone();
        double own = loss.magnitude(start);
        if (!Double.isFinite(own)) {
            throw Failures.badStart();
        }
        magnitude = own > 0 ? own : 1;
        scales = Arrays.stream(loss.scores(loss.gradients(start)).meanSquare)
                .map(square -> square > 0 ? magnitude / Math.sqrt(square) : 1)
                .toArray();
        axes = IntStream.range(0, size)
                .mapToObj(j -> Vectors.times(radius * scales[j], Vectors.axis(size, j)))
                .toArray(double[][]::new);
    }

    /** The first ellipsoid is a guess. A minimiser well inside it is, by convexity, one of the whole space. */
    static Newton.Minimum minimise(WeightedLoss<?, ?> loss, double[] start) {
        double[] point = start;
        double radius = FIRST_RADIUS;
        for (int restart = 0, cuts = 0; restart < MOST_RESTARTS; restart++) {
            Ellipsoid search = new Ellipsoid(loss, point, radius);
            search.shrink();
            cuts += search.cuts;
            point = search.centre;
            search.requireUnique();
            if (search.scaledLength(Vectors.minus(point, search.start)) > radius / 2) {
                radius *= GROWTH;
            } else if (restart > 0 || loss.magnitude(point) * GROWTH > search.magnitude) {
                return new Newton.Minimum(point, cuts);
            }
        }
        throw Failures.diverged();
    }

    private void shrink() {
        double atStart = loss.value(start);
        for (; cuts < 1000 * size * size; cuts++) {
            double[] slope = loss.scores(loss.gradients(centre)).mean;
            if (cuts % size == 0) {
                requireConvex(atStart, slope);
            }
            double[] rises = Differences.along(axes, slope);
            double gap = Vectors.length(rises);
            if (gap <= ACCURACY * magnitude) {
                return;
            }
            Vectors.scale(1 / gap, rises);
            double[] steepest = Vectors.combination(rises, axes);
            Vectors.add(-1.0 / (size + 1), steepest, centre);
            double across = size == 1 ? 1 : size / Math.sqrt(size * size - 1.0);
            for (int k = 0; k < size; k++) {
                Vectors.scale(across, axes[k]);
                Vectors.add((size / (size + 1.0) - across) * rises[k], steepest, axes[k]);
            }
        }
        throw Failures.notConverged();
    }

    /** A convex loss lies above each of its tangent planes. */
    private void requireConvex(double atStart, double[] slope) {
        double plane = loss.value(centre) + Vectors.dot(slope, Vectors.minus(start, centre));
        if (!(plane <= atStart + ROUNDING * (magnitude + loss.magnitude(centre)))) {
            throw new InvalidInputException(
                    "The estimator's loss has corners, and is not convex and finite, or disagrees with its gradient. Correct the gradient, or give the model a solver with Model.withSolver.");
        }
    }

    /** No cut shortens the ellipsoid along a valley. */
    private void requireUnique() {
        double[] longest = Collections.max(Arrays.asList(axes), Comparator.comparingDouble(this::scaledLength));
        double length = scaledLength(longest);
        double least = loss.value(centre) + ROUNDING * magnitude;
        if (length > 1
                && DoubleStream.of(-1, 1)
                        .allMatch(sign ->
                                loss.value(Vectors.plus(centre, sign * FIRST_RADIUS / length, longest)) <= least)) {
            throw Failures.singular();
        }
    }

    private double scaledLength(double[] step) {
        return Math.sqrt(IntStream.range(0, size)
                .mapToDouble(j -> Math.pow(step[j] / scales[j], 2))
                .sum());
    }
}
