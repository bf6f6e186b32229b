package org.baryboot.estimation.solver;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.baryboot.api.Model;
import org.baryboot.api.Sample;
import org.baryboot.api.internal.math.Cholesky;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.estimation.math.Rows;

/**
 * Axes of a flat space along which the mean Hessian at one point is the identity, and single observations' derivatives along
 * them. Nothing measured on these axes depends on units. Axis k moves only the coordinates up to k.
 */
public final class HessianFrame<P, X> {
    /** The difference step of equations, as a share of an observation's influence. */
    private static final double STEP = 1e-4;

    private final Model<P, X> model;
    private final double[][] axes;
    private final double[][] inverse;
    private final double[][] steps;
    private final double stepLength;

    /** Equations may have either sign. */
    private final double sign;

    private HessianFrame(Model<P, X> model, double[][] steps, double stepLength, double sign) {
        this.model = model;
        this.steps = steps;
        this.stepLength = stepLength;
        this.sign = sign;
        axes = Arrays.stream(steps)
                .map(step -> Vectors.times(1 / stepLength, step))
                .toArray(double[][]::new);
        inverse = lowerInverse(axes);
    }

    /**
     * Returns the frame at a point; nothing unless the symmetric part of the mean Hessian there is definite.
     *
     * @param spreads a lower triangle of directions, each about as long as an observation's influence
     */
    public static <P, X> Optional<HessianFrame<P, X>> at(
            Model<P, X> model, Sample<X> sample, double[] point, double[][] spreads) {
        WeightedLoss<P, X> loss = WeightedLoss.of(model, sample, sample.weights());
        double[][] steps = differenceSteps(loss, point, spreads);
        double[][] hessian = Differences.hessian(loss, point, steps);
        double sign = Math.signum(hessian[0][0]);
        Arrays.stream(hessian).forEach(row -> Vectors.scale(sign, row));
        Curvature curvature = Curvature.of(hessian);
        if (!curvature.isPositive()) {
            return Optional.empty();
        }
        double[] roots = Arrays.stream(curvature.diagonal()).map(Math::sqrt).toArray();
        double length = Math.exp(Arrays.stream(roots).map(Math::log).average().orElseThrow());
        double[][] even = IntStream.range(0, steps.length)
                .mapToObj(k -> Vectors.times(length / roots[k], steps[k]))
                .toArray(double[][]::new);
        double[][] whitened = Rows.product(
                lowerInverse(Rows.transposed(
                        Cholesky.of(curvature.scaled(0), 0).orElseThrow().upper())),
                even);
        return Optional.of(new HessianFrame<>(model, whitened, length, sign));
    }

    private static double[][] differenceSteps(WeightedLoss<?, ?> loss, double[] point, double[][] spreads) {
        Optional<Differences> differences = loss.model().hasLoss() && !(loss.hasHessian() && loss.hasGradient())
                ? Optional.of(new Differences(loss, point))
                : Optional.empty();
        return Arrays.stream(spreads)
                .map(spread -> Vectors.times(
                        differences.map(own -> own.stepLength(spread, STEP)).orElse(STEP), spread))
                .toArray(double[][]::new);
    }

    private static double[][] lowerInverse(double[][] rows) {
        RealMatrix lower = MatrixUtils.createRealMatrix(rows);
        double[][] columns = new double[lower.getRowDimension()][];
        for (int j = 0; j < columns.length; j++) {
            RealVector column = new ArrayRealVector(Vectors.axis(columns.length, j), false);
            MatrixUtils.solveLowerTriangularSystem(lower, column);
            columns[j] = column.toArray();
        }
        return Rows.transposed(columns);
    }

    public int dimension() {
        return axes.length;
    }

    /** Returns the space's coordinates of a place on these axes. */
    public double[] coordinates(double[] place) {
        return Vectors.combination(place, axes);
    }

    /** Returns the place on these axes that has these coordinates. */
    public double[] place(double[] coordinates) {
        return Vectors.combination(coordinates, inverse);
    }

    /** Returns how one coordinate changes along each axis. */
    public double[] reading(int coordinate) {
        return Arrays.stream(axes).mapToDouble(axis -> axis[coordinate]).toArray();
    }

    /** Returns the relative error that {@link #gradient} and {@link #hessian} may have. */
    public double accuracy() {
        return Differences.accuracy(model);
    }

    public double[] gradient(double[] place, X observation) {
        double[] slopes = Differences.slopes(alone(observation), coordinates(place), steps)
                .apply(0);
        Vectors.scale(sign / stepLength, slopes);
        return slopes;
    }

    /** Returns the Hessian's columns, as rows. */
    public double[][] hessian(double[] place, X observation) {
        double[][] hessian = Differences.hessian(alone(observation), coordinates(place), steps);
        for (double[] row : hessian) {
            Vectors.scale(sign / stepLength / stepLength, row);
        }
        return hessian;
    }

    private WeightedLoss<P, X> alone(X observation) {
        return WeightedLoss.of(model, Sample.of(List.of(observation)), new double[] {1});
    }
}
