package org.baryboot.geometry.centres;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.LinearOperator;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.ParameterSpace;
import org.baryboot.api.Refit;
import org.baryboot.api.Solution;
import org.baryboot.geometry.MatrixFunctions;

/** The affine-invariant mean by Newton's method, on channels of about unit variance. Replicates keep the fit's Hessians. */
final class AffineSolution implements Solution<HermitianMatrix> {
    private static final int MOST_ROUNDS = 100;
    private static final int MOST_HALVINGS = 20;

    // A distance is itself a relative error.
    private static final double ACCURACY = 1e-12;
    private static final double GOOD_ENOUGH_IF_STALLED = 1e-6;

    private static final double STEP_ACCURACY = 5e-3;
    private static final double INFLUENCE_ACCURACY = 1e-8;

    /** An influence value takes about so many products with the Hessian; a table of it takes one for each coordinate. */
    private static final int USUAL_STEPS = 8;

    private static final int LARGEST_TABLE = 4096;

    private final ParameterSpace<HermitianMatrix> space;
    private final double[] weights;
    private final ParallelLoop loop;
    private final HermitianMatrix deviations;
    private final List<HermitianMatrix> matrices;
    private final Found fit;

    private record Found(HermitianMatrix mean, AffineView view, int rounds) {}

    AffineSolution(
            ParameterSpace<HermitianMatrix> space, List<HermitianMatrix> given, double[] weights, ParallelLoop loop) {
        this.space = space;
        this.weights = weights.clone();
        this.loop = loop;
        deviations = deviations(given, 1);
        HermitianMatrix inverses = deviations(given, -1);
        matrices = given.stream()
                .map(matrix -> MatrixFunctions.congruence(inverses, matrix))
                .toList();
        fit = search(
                MatrixFunctions.exp(
                        space.point(Linear.sum(weights, i -> space.coordinates(MatrixFunctions.log(matrices.get(i)))))),
                weights,
                loop);
    }

    /** Returns a power of the diagonal matrix of the channels' typical standard deviations. */
    private HermitianMatrix deviations(List<HermitianMatrix> given, int power) {
        int size = given.get(0).size();
        double[] logs = Linear.sum(
                weights,
                i -> IntStream.range(0, size)
                        .mapToDouble(j -> Math.log(given.get(i).real(j, j)))
                        .toArray());
        double[][] diagonal = new double[size][size];
        for (int j = 0; j < size; j++) {
            diagonal[j][j] = Math.exp(power * logs[j] / 2);
        }
        return HermitianMatrix.of(diagonal);
    }

    private Found search(HermitianMatrix start, double[] shares, ParallelLoop threads) {
        HermitianMatrix mean = start;
        for (int round = 1; round <= MOST_ROUNDS; round++) {
            AffineView view = new AffineView(space, matrices, mean, threads);
            double[] pull = Linear.sum(shares, view::log);
            double size = Linear.norm(pull);
            double[] step = size <= ACCURACY
                    ? pull
                    : AffineView.solve(view.hessian(shares), pull, Math.min(STEP_ACCURACY, size));
            OptionalDouble length = DoubleStream.iterate(1, last -> last / 2)
                    .limit(size <= ACCURACY ? 0 : size <= GOOD_ENOUGH_IF_STALLED ? 1 : MOST_HALVINGS)
                    .filter(share ->
                            Linear.norm(view.pullAt(Linear.multiple(share, step), shares)) < (1 - share / 2) * size)
                    .findFirst();
            if (length.isEmpty() && size <= GOOD_ENOUGH_IF_STALLED) {
                return new Found(mean, view, round);
            }
            mean = view.end(Linear.multiple(length.orElseThrow(AffineView::notConverged), step));
        }
        throw AffineView.notConverged();
    }

    private HermitianMatrix inUnits(HermitianMatrix matrix) {
        return MatrixFunctions.congruence(deviations, matrix);
    }

    @Override
    public HermitianMatrix estimate() {
        return inUnits(fit.mean);
    }

    @Override
    public int iterations() {
        return fit.rounds;
    }

    @Override
    public Optional<double[][]> influence() {
        return influence(0);
    }

    @Override
    public Optional<double[][]> influence(double tolerance) {
        LinearOperator plain = fit.view.hessian(weights);
        int size = space.dimension();
        LinearOperator hessian =
                size <= LARGEST_TABLE && size < (long) USUAL_STEPS * weights.length ? tabulated(plain, size) : plain;
        return Optional.of(rows(log -> AffineView.solve(hessian, log, Math.max(INFLUENCE_ACCURACY, tolerance / 2))));
    }

    private LinearOperator tabulated(LinearOperator symmetric, int size) {
        double[][] rows = new double[size][size];
        loop.forEach(size, j -> {
            rows[j][j] = 1;
            rows[j] = symmetric.apply(rows[j]);
        });
        return step ->
                Arrays.stream(rows).mapToDouble(row -> Linear.inner(row, step)).toArray();
    }

    @Override
    public Optional<double[][]> roughInfluence() {
        return Optional.of(rows(LinearOperator.identity()));
    }

    @Override
    public Optional<double[][]> tangents() {
        return roughInfluence();
    }

    private double[][] rows(LinearOperator ofLog) {
        double[][] rows = new double[weights.length][];
        loop.forEach(
                rows.length,
                i -> rows[i] = space.coordinates(inUnits(fit.view.velocity(ofLog.apply(fit.view.log(i))))));
        return rows;
    }

    @Override
    public Optional<HermitianMatrix> solveSigned(double[] signed) {
        return Optional.of(inUnits(search(fit.mean, signed, loop).mean));
    }

    @Override
    public Optional<Supplier<Refit<HermitianMatrix>>> prepareRefit(double tolerance) {
        return Optional.of(() -> new Chord(tolerance));
    }

    private final class Chord implements Refit<HermitianMatrix> {
        private final double tolerance;
        private Supplier<HermitianMatrix> mean = () -> fit.mean;

        Chord(double tolerance) {
            this.tolerance = tolerance;
        }

        @Override
        public double solve(double[] shares) {
            LinearOperator hessian = fit.view.hessian(shares);
            double[] step = AffineView.solve(hessian, Linear.sum(shares, fit.view::log), STEP_ACCURACY);
            double previous = Linear.norm(step);
            while (previous > ACCURACY) {
                double[] correction = AffineView.solve(hessian, fit.view.pullAt(step, shares), 10 * STEP_ACCURACY);
                double rate = Linear.norm(correction) / previous;
                if (!(rate < 0.5)) {
                    HermitianMatrix far = search(fit.mean, shares, ParallelLoop.sequential()).mean;
                    mean = () -> far;
                    return space.distance(far, fit.mean);
                }
                step = Linear.mix(1, step, 1, correction);
                // The Hessian is out of date by about twice the first rate, and later rates can be several times that.
                previous = Linear.norm(correction);
                if (previous * Math.min(1, 4 * rate + 10 * STEP_ACCURACY) <= tolerance * Linear.norm(step)) {
                    break;
                }
            }
            double[] found = step;
            mean = () -> fit.view.end(found);
            return Linear.norm(step) <= ACCURACY ? 0 : Linear.norm(step);
        }

        @Override
        public HermitianMatrix estimate() {
            return inUnits(mean.get());
        }
    }
}
