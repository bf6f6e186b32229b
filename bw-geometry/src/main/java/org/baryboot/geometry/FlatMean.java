package org.baryboot.geometry;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.Model;
import org.baryboot.api.Refit;
import org.baryboot.api.Sample;
import org.baryboot.api.Solution;
import org.baryboot.api.internal.math.Vectors;

/** The weighted mean of coordinates, in closed form. */
final class FlatMean implements Solution<HermitianMatrix> {
    private final MatrixSpace space;
    private final List<double[]> points;
    private final double[] weights;
    private final double[] mean;
    private final List<String> warnings;

    private FlatMean(MatrixSpace space, List<double[]> points, double[] weights, List<String> warnings) {
        this.space = space;
        this.points = points;
        this.weights = weights.clone();
        this.warnings = warnings;
        this.mean = new double[space.dimension()];
        for (int i = 0; i < weights.length; i++) {
            Vectors.add(weights[i], points.get(i), mean);
        }
    }

    /** Returns the model whose loss is the squared distance to each observation, once that is prepared. */
    static Model<HermitianMatrix, HermitianMatrix> model(
            MatrixSpace space,
            Sample<HermitianMatrix> sample,
            UnaryOperator<HermitianMatrix> preparation,
            List<String> warnings) {
        List<double[]> points =
                sample.map(preparation.andThen(space::coordinates)).observations();
        return Model.<HermitianMatrix, HermitianMatrix>of(
                        space, (q, s) -> Math.pow(space.distance(q, preparation.apply(s)), 2))
                .withGradient((q, s) ->
                        Vectors.times(2, Vectors.minus(space.coordinates(q), space.coordinates(preparation.apply(s)))))
                .withHessian((q, s) -> direction -> Vectors.times(2, direction))
                .asLocation()
                .withSolver((weights, loop) -> new FlatMean(space, points, weights, warnings));
    }

    @Override
    public HermitianMatrix estimate() {
        return space.point(mean);
    }

    @Override
    public List<String> warnings() {
        return warnings;
    }

    @Override
    public Optional<double[][]> influence() {
        return Optional.of(
                points.stream().map(point -> Vectors.minus(point, mean)).toArray(double[][]::new));
    }

    @Override
    public Optional<Supplier<Refit<HermitianMatrix>>> prepareRefit(double tolerance) {
        return Optional.of(Shift::new);
    }

    /** Sums centred points, so that the shift does not cancel against the mean. */
    private final class Shift implements Refit<HermitianMatrix> {
        private final double[] shift = new double[mean.length];

        @Override
        public double solve(double[] newWeights) {
            Arrays.fill(shift, 0);
            for (int i = 0; i < weights.length; i++) {
                double change = newWeights[i] - weights[i];
                double[] point = points.get(i);
                for (int j = 0; j < shift.length; j++) {
                    shift[j] += change * (point[j] - mean[j]);
                }
            }
            return Arrays.stream(shift).reduce(0, Math::hypot);
        }

        @Override
        public HermitianMatrix estimate() {
            return space.point(Vectors.plus(mean, 1, shift));
        }
    }
}
