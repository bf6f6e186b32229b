package org.baryboot.estimation.solver;

import java.util.Arrays;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.baryboot.api.LinearOperator;
import org.baryboot.api.NumericalException;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.estimation.math.Rows;

/** Expands any smooth model, from whichever derivatives it has. One instance serves one minimisation. */
final class ModelObjective<P, X> implements Objective {
    /** Above this dimension a step by conjugate gradients takes fewer Hessian products than the dense matrix. */
    private static final int DENSE_STEPS = 100;

    /** One factorisation serves all influence values, so the dense matrix pays for much longer. */
    private static final int DENSE_INFLUENCE = 1500;

    private static final double FIRST_GUESS = 1e-4;
    private static final double WELL_CONDITIONED = 1e-2;
    private static final double LEAST_MEASURABLE = 1e-6;

    /** Corners make differences of a gradient a little asymmetric. */
    private static final double ASYMMETRIC = 0.05;

    private final WeightedLoss<P, X> inCoordinates;

    /** The difference step of each coordinate at the last point; 0 at first. */
    private final double[] stepLengths;

    private WeightedLoss<P, X> loss;
    private DoubleSupplier asymmetry = () -> 0;
    private BooleanSupplier hasCorner = () -> false;

    ModelObjective(WeightedLoss<P, X> loss) {
        this.inCoordinates = loss;
        this.loss = loss;
        stepLengths = new double[loss.dimension()];
    }

    private record Local<P, X>(LocalQuadratic expansion, Supplier<Linearisation<P, X>> linearisation) {}

    @Override
    public double value(double[] point) {
        return Vectors.isFinite(point) ? inCoordinates.value(point) : Double.POSITIVE_INFINITY;
    }

    @Override
    public double[] move(double[] point, double length, double[] step) {
        return inCoordinates.moved(point, length, step);
    }

    @Override
    public boolean isConvex() {
        return false;
    }

    @Override
    public NumericalException diverged() {
        return loss.model().design().isPresent() ? Failures.separated() : Failures.diverged();
    }

    @Override
    public LocalQuadratic expand(double[] point) {
        LocalQuadratic expansion = local(point, DENSE_STEPS).expansion();
        return expansion.withStep(loss.chart().direction(expansion.step));
    }

    Linearisation<P, X> linearise(double[] point) {
        Local<P, X> local = local(point, DENSE_INFLUENCE);
        if (isAtCorner()) {
            throw Failures.corner();
        }
        return local.linearisation().get();
    }

    /** Returns whether the differences of the last expansion straddled a corner. */
    boolean isAtCorner() {
        return hasCorner.getAsBoolean();
    }

    /** Throws if the last expansion shows that the gradient is that of no loss. */
    void requireSymmetry() {
        if (asymmetry.getAsDouble() > ASYMMETRIC) {
            throw Failures.asymmetric();
        }
    }

    private Local<P, X> local(double[] coordinates, int denseLimit) {
        loss = inCoordinates.around(coordinates);
        double[] point = loss.chart().centre();
        if (loss.hasGradient() && point.length > denseLimit) {
            return matrixFree(point);
        }
        return loss.hasGradient() && loss.hasHessian() ? exact(point) : numerical(point);
    }

    private Local<P, X> exact(double[] point) {
        Curvature curvature = Curvature.of(loss.hessianColumns(point));
        asymmetry = curvature::asymmetry;
        return new Local<>(
                LocalQuadratic.of(point, loss.magnitude(point), loss.scores(loss.gradients(point)), curvature),
                () -> new Linearisation<>(loss, loss::gradients, curvature.exactSteps(), Rows.identity(point.length)));
    }

    private Local<P, X> matrixFree(double[] point) {
        Scores scores = loss.scores(loss.gradients(point));
        double magnitude = loss.magnitude(point);
        MatrixFreeNewton solver =
                new MatrixFreeNewton(loss.hasHessian() ? loss.hessian(point) : numericalHessian(point, scores), scores);
        asymmetry = solver::asymmetry;
        return new Local<>(solver.expand(point, magnitude), () -> {
            requireSymmetry();
            return new Linearisation<>(loss, loss::gradients, solver::newtonStep, new double[0][]);
        });
    }

    private LinearOperator numericalHessian(double[] point, Scores scores) {
        Differences differences = new Differences(loss, point);
        return vector -> {
            double lossChange = Math.sqrt(IntStream.range(0, vector.length)
                    .mapToDouble(j -> scores.meanSquare[j] * vector[j] * vector[j])
                    .sum());
            double guess = FIRST_GUESS * differences.magnitude / lossChange;
            double length = differences.stepLength(vector, guess > 0 && Double.isFinite(guess) ? guess : FIRST_GUESS);
            return Vectors.times(1 / length, differences.gradientChange(Vectors.times(length, vector)));
        };
    }

    /**
     * Differences along the axes cannot resolve a narrow valley, as a column of years makes with an intercept. They do
     * show where it runs, so they are then taken again along the Hessian's own eigenvectors.
     */
    private Local<P, X> numerical(double[] point) {
        Differences differences = new Differences(loss, point);
        double[][] axes = axisSteps(point, differences);
        hasCorner = () -> Arrays.stream(axes).anyMatch(differences::hasCorner);
        double[][] hessian = differences.hessian(axes);
        double[] diagonal = Curvature.diagonalOf(hessian);
        double[] pointInSteps = new double[point.length];
        Arrays.setAll(pointInSteps, j -> point[j] / stepLengths[j]);
        double floor = LocalQuadratic.roundingOf(pointInSteps, diagonal) + differences.slopeRounding();

        Curvature rough = new Curvature(hessian, diagonal, WELL_CONDITIONED);
        if (rough.isPositive()) {
            return along(axes, rough, differences, floor);
        }
        double measurable =
                Math.max(LEAST_MEASURABLE, differences.bend > 0 ? 8 * differences.noise / differences.bend : 0);
        double bend = differences.bend > 0
                ? differences.bend
                : Arrays.stream(diagonal).filter(entry -> entry > 0).max().orElse(1);
        EigenDecomposition eigen = new EigenDecomposition(MatrixUtils.createRealMatrix(rough.scaled(0)));
        double[][] steps = new double[point.length][];
        for (int k = 0; k < steps.length; k++) {
            double[] factors = eigen.getEigenvector(k).toArray();
            double size = Math.max(Math.abs(eigen.getRealEigenvalue(k)), measurable);
            Arrays.setAll(
                    factors, j -> factors[j] * Math.sqrt(bend / size / Math.max(Math.abs(diagonal[j]), bend / 8)));
            steps[k] = Vectors.combination(factors, axes);
        }
        double[] reference = new double[point.length];
        Arrays.fill(reference, bend);
        return along(steps, new Curvature(differences.hessian(steps), reference, measurable), differences, floor);
    }

    private double[][] axisSteps(double[] point, Differences differences) {
        double[][] steps = new double[point.length][];
        for (int j = 0; j < steps.length; j++) {
            double[] axis = Vectors.axis(point.length, j);
            double guess = stepLengths[j] > 0 ? stepLengths[j] : FIRST_GUESS * (point[j] == 0 ? 1 : Math.abs(point[j]));
            stepLengths[j] = differences.stepLength(axis, guess);
            steps[j] = Vectors.times(stepLengths[j], axis);
        }
        return steps;
    }

    private Local<P, X> along(double[][] steps, Curvature curvature, Differences differences, double floor) {
        WeightedLoss<P, X> charted = loss;
        Function<double[], IntFunction<double[]>> slopes = place -> Differences.slopes(charted, place, steps);
        Scores scores = loss.scores(slopes.apply(loss.chart().centre()));
        asymmetry = curvature::asymmetry;
        double[] descent = curvature.descent(scores, differences.magnitude);
        double[] bends = new double[steps.length];
        Arrays.fill(bends, differences.bend);
        return new Local<>(
                new LocalQuadratic(
                        differences.magnitude,
                        Vectors.combination(descent, steps),
                        curvature.isPositive(),
                        scores.decrement(descent),
                        scores.spread(bends),
                        floor,
                        curvature::shape),
                () -> {
                    UnaryOperator<double[]> inSteps = curvature.exactSteps();
                    return new Linearisation<>(
                            charted, slopes, score -> Vectors.combination(inSteps.apply(score), steps), steps);
                });
    }
}
