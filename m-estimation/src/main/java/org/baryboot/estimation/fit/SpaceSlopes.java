package org.baryboot.estimation.fit;

import java.util.Arrays;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.LinearOperator;
import org.baryboot.api.ParameterSpace;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.api.internal.plugins.Overrides;
import org.baryboot.estimation.math.Rows;

/**
 * The local metric and the derivative of the entries at an estimate. Where a space has its own distance or entries and
 * not the derivative that goes with them, that is found by differences.
 */
final class SpaceSlopes<P> {
    private static final int MOST_DERIVED = 200;

    /** In standard errors: small enough for the space to be flat, and far above rounding. */
    private static final double STEP = 1e-3;

    private static final double AGREEMENT = 1e-2;

    private final ParameterSpace<P> space;
    private final P at;
    private final Lazy<double[][]> errors;
    private final Lazy<double[]> steps;

    /** @param errors gives rows whose sum with random signs is a typical error of the estimate; perhaps none */
    SpaceSlopes(ParameterSpace<P> space, P at, Supplier<double[][]> errors) {
        this.space = space;
        this.at = at;
        this.errors = new Lazy<>(errors);
        steps = new Lazy<>(this::findSteps);
    }

    private double[] findSteps() {
        double[] sizes = space.coordinates(at);
        double[] spreads = errors.get().length == 0 ? new double[sizes.length] : Rows.columnLengths(errors.get());
        Arrays.setAll(
                sizes,
                j -> STEP
                        * (spreads[j] > 0
                                ? Math.max(spreads[j], STEP * STEP * Math.abs(sizes[j]))
                                : sizes[j] == 0 ? STEP : STEP * Math.abs(sizes[j])));
        return sizes;
    }

    LinearOperator metric() {
        if (Overrides.lacks(space, "distance", "localMetric")) {
            return checkedMetric(
                    derivedMetric(),
                    "The estimator's distance is not that of an inner product near the estimate, or too ill-conditioned to derive one. Use the method refit, or override ParameterSpace.localMetric.");
        }
        return Overrides.lacks(space, "localMetric", "distance")
                ? checkedMetric(
                        space.localMetric(at),
                        "The estimator's local metric is not that of its distance; override ParameterSpace.distance too.")
                : space.localMetric(at);
    }

    LinearOperator entries() {
        if (Overrides.lacks(space, "entries", "entriesDerivative")) {
            return this::entriesChange;
        }
        LinearOperator own = space.entriesDerivative(at);
        if (Overrides.lacks(space, "entriesDerivative", "entries")
                && !probes().allMatch(probe -> agree(own.apply(probe), probe))) {
            throw new InvalidInputException(
                    "The estimator's entries are its coordinates, but their derivative is not the identity; override ParameterSpace.entries too.");
        }
        return own;
    }

    private static boolean agree(double[] a, double[] b) {
        return a.length == b.length && Vectors.length(Vectors.minus(a, b)) <= AGREEMENT * Vectors.length(b);
    }

    private double[] entriesChange(double[] direction) {
        double[] shortest = steps.get();
        double size = IntStream.range(0, direction.length)
                .mapToDouble(j -> Math.abs(direction[j]) / shortest[j])
                .max()
                .orElseThrow();
        if (size == 0) {
            return new double[space.entryNames().size()];
        }
        double[] ahead = space.entries(space.move(at, 1 / size, direction));
        double[] behind = space.entries(space.move(at, -1 / size, direction));
        return Vectors.times(size / 2, Vectors.minus(ahead, behind));
    }

    private LinearOperator derivedMetric() {
        int size = space.dimension();
        if (size > MOST_DERIVED) {
            throw new InvalidInputException("The estimator has its own distance on " + size
                    + " coordinates, too many to derive its local metric; override ParameterSpace.localMetric.");
        }
        double[] units = steps.get();
        LinearOperator tangent = space.tangent(at);
        double[][] axes = IntStream.range(0, size)
                .mapToObj(j -> tangent.apply(Vectors.times(units[j], Vectors.axis(size, j))))
                .toArray(double[][]::new);
        double[][] products = new double[size][size];
        for (int j = 0; j < size; j++) {
            for (int k = 0; k <= j; k++) {
                products[j][k] = (Math.pow(length(Vectors.plus(axes[j], 1, axes[k])), 2)
                                - Math.pow(length(Vectors.minus(axes[j], axes[k])), 2))
                        / 4;
                products[k][j] = products[j][k];
            }
        }
        double[][] root = root(products);
        return direction -> {
            double[] factors = new double[size];
            Arrays.setAll(factors, j -> direction[j] / units[j]);
            return Vectors.combination(factors, root);
        };
    }

    /** Returns rows with these inner products. */
    private static double[][] root(double[][] products) {
        int size = products.length;
        double[] lengths = IntStream.range(0, size)
                .mapToDouble(j -> products[j][j] > 0 ? Math.sqrt(products[j][j]) : 1)
                .toArray();
        RealMatrix cosines = new Array2DRowRealMatrix(size, size);
        for (int j = 0; j < size; j++) {
            for (int k = 0; k < size; k++) {
                cosines.setEntry(j, k, products[j][k] / (lengths[j] * lengths[k]));
            }
        }
        EigenDecomposition eigen = new EigenDecomposition(cosines);
        double[][] rows = eigen.getV().getData();
        for (int j = 0; j < size; j++) {
            for (int k = 0; k < size; k++) {
                rows[j][k] *= lengths[j] * Math.sqrt(Math.max(0, eigen.getRealEigenvalue(k)));
            }
        }
        return rows;
    }

    private double length(double[] step) {
        return CheckedModel.checkedDistance(space.distance(space.move(at, -0.5, step), space.move(at, 0.5, step)));
    }

    private LinearOperator checkedMetric(LinearOperator metric, String complaint) {
        if (!probes().allMatch(probe ->
                agree(new double[] {Vectors.length(metric.apply(probe))}, new double[] {length(probe)}))) {
            throw new InvalidInputException(complaint);
        }
        return metric;
    }

    /** Returns a few short steps in the directions in which the estimate errs. */
    private Stream<double[]> probes() {
        Random random = new Random(0);
        double[][] rows = errors.get();
        return Stream.generate(() -> rows.length > 0 && Vectors.length(Rows.columnLengths(rows)) > 0
                        ? Vectors.combination(
                                DoubleStream.generate(() -> STEP * random.nextGaussian())
                                        .limit(rows.length)
                                        .toArray(),
                                rows)
                        : space.tangent(at)
                                .apply(Arrays.stream(steps.get())
                                        .map(step -> step * random.nextGaussian())
                                        .toArray()))
                .limit(8);
    }
}
