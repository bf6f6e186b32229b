package org.baryboot.geometry;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.Model;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.Refit;
import org.baryboot.api.Solution;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.api.internal.memory.Heap;
import org.baryboot.api.internal.memory.StreamedRows;
import org.jspecify.annotations.Nullable;

/** The weighted mean of coordinates, in closed form. */
final class FlatMean implements Solution<HermitianMatrix> {
    private final MatrixSpace space;
    private final IntFunction<double[]> points;
    private final double[] weights;
    private final double[] mean;
    private final List<String> warnings;
    private double @Nullable [][] centredForRefits;

    private FlatMean(
            MatrixSpace space,
            IntFunction<double[]> points,
            double[] weights,
            List<String> warnings,
            ParallelLoop loop) {
        this.space = space;
        this.points = points;
        this.weights = weights.clone();
        this.warnings = warnings;
        this.mean = StreamedRows.combination(weights, points, space.dimension(), loop);
    }

    /**
     * Returns the model whose loss is the squared distance to each observation, once that is prepared.
     *
     * @param points gives the coordinates of a prepared observation, which are only read
     */
    static Model<HermitianMatrix, HermitianMatrix> model(
            MatrixSpace space,
            IntFunction<double[]> points,
            UnaryOperator<HermitianMatrix> preparation,
            List<String> warnings) {
        return Model.<HermitianMatrix, HermitianMatrix>of(
                        space, (q, s) -> Math.pow(space.distance(q, preparation.apply(s)), 2))
                .withGradient((q, s) ->
                        Vectors.times(2, Vectors.minus(space.coordinates(q), space.coordinates(preparation.apply(s)))))
                .withHessian((q, s) -> direction -> Vectors.times(2, direction))
                .asLocation()
                .withSolver((weights, loop) -> new FlatMean(space, points, weights, warnings, loop));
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
                IntStream.range(0, weights.length).mapToObj(this::centred).toArray(double[][]::new));
    }

    @Override
    public Optional<IntFunction<double[]>> tangentsOnDemand() {
        return Optional.of(this::centred);
    }

    private double[] centred(int observation) {
        return Vectors.minus(points.apply(observation), mean);
    }

    @Override
    public synchronized Optional<Supplier<Refit<HermitianMatrix>>> prepareRefit(double tolerance) {
        if (centredForRefits == null) {
            Heap.require(1.5 * Double.BYTES * weights.length * mean.length, "Refitting the mean");
            centredForRefits = influence().orElseThrow();
        }
        double[][] centred = centredForRefits;
        return Optional.of(() -> new Shift(centred));
    }

    /** Sums centred points, so that the shift does not cancel against the mean. */
    private final class Shift implements Refit<HermitianMatrix> {
        private final double[] shift = new double[mean.length];

        private final double[][] centred;

        Shift(double[][] centred) {
            this.centred = centred;
        }

        @Override
        public double solve(double[] newWeights) {
            Vectors.combine(Vectors.minus(newWeights, weights), centred, 0, centred.length, shift);
            return Arrays.stream(shift).reduce(0, Math::hypot);
        }

        @Override
        public HermitianMatrix estimate() {
            return space.point(Vectors.plus(mean, 1, shift));
        }
    }
}
