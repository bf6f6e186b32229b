package org.baryboot.estimation.solver;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.baryboot.api.LinearOperator;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.internal.math.Vectors;

/** Expands any smooth model, from whichever derivatives it has. One instance serves one minimisation. */
final class ModelObjective<P, X> implements Objective {
    /** Above this dimension a step by conjugate gradients takes fewer Hessian products than the dense matrix. */
    private static final int DENSE_STEPS = 100;

    /** One factorisation serves all influence values, so the dense matrix pays for much longer. */
    private static final int DENSE_INFLUENCE = 1500;

    private static final double FIRST_GUESS = 1e-4;
    private static final double WELL_CONDITIONED = 1e-2;
    private static final double LEAST_MEASURABLE = 1e-6;

    private final WeightedLoss<P, X> loss;
    private final boolean hasGradient;
    private final boolean hasHessian;
    /** The difference step of each coordinate at the last point; 0 at first. */
    private final double[] stepLengths;

    ModelObjective(WeightedLoss<P, X> loss) {
        this.loss = loss;
        hasGradient = loss.model().gradient().isPresent();
        hasHessian = loss.model().hessian().isPresent();
        stepLengths = new double[loss.dimension()];
    }

    private record Local(LocalQuadratic expansion, IntFunction<double[]> influence) {}

    @Override
    public double value(double[] point) {
        return loss.value(point);
    }

    @Override
    public LocalQuadratic expand(double[] point) {
        return local(point, DENSE_STEPS).expansion();
    }

    double[][] influence(double[] point, ParallelLoop loop) {
        Local local = local(point, DENSE_INFLUENCE);
        double[][] rows = new double[loss.size()][];
        loop.forEach(
                rows.length,
                i -> rows[i] = loss.hasWeight(i) ? local.influence().apply(i) : new double[point.length]);
        return rows;
    }

    private Local local(double[] point, int denseLimit) {
        if (hasGradient && point.length > denseLimit) {
            return matrixFree(point);
        }
        return hasGradient && hasHessian ? exact(point) : numerical(point);
    }

    private Local exact(double[] point) {
        IntFunction<double[]> gradients = loss.gradients(point);
        double[][] axes = IntStream.range(0, point.length)
                .mapToObj(j -> Vectors.axis(point.length, j))
                .toArray(double[][]::new);
        Curvature curvature = Curvature.of(loss.hessianTimes(point, axes));
        return new Local(
                LocalQuadratic.of(point, loss.magnitude(point), loss.scores(gradients), curvature),
                i -> curvature.newtonStep(gradients.apply(i)));
    }

    private Local matrixFree(double[] point) {
        IntFunction<double[]> gradients = loss.gradients(point);
        Scores scores = loss.scores(gradients);
        double magnitude = loss.magnitude(point);
        MatrixFreeNewton solver =
                new MatrixFreeNewton(hasHessian ? loss.hessian(point) : numericalHessian(point, scores), scores);
        return new Local(solver.expand(point, magnitude), i -> solver.newtonStep(gradients.apply(i)));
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
    private Local numerical(double[] point) {
        Differences differences = new Differences(loss, point);
        double[][] axes = axisSteps(point, differences);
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
        EigenDecomposition eigen = new EigenDecomposition(rough.scaled(0));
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

    private Local along(double[][] steps, Curvature curvature, Differences differences, double floor) {
        IntFunction<double[]> slopes = differences.slopes(steps);
        Scores scores = loss.scores(slopes);
        double[] descent = curvature.descent(scores, differences.magnitude);
        double[] bends = new double[steps.length];
        Arrays.fill(bends, differences.bend);
        return new Local(
                new LocalQuadratic(
                        differences.magnitude,
                        Vectors.combination(descent, steps),
                        curvature.isPositive(),
                        scores.decrement(descent),
                        scores.spread(bends),
                        floor,
                        curvature::shape),
                i -> Vectors.combination(curvature.newtonStep(slopes.apply(i)), steps));
    }
}
