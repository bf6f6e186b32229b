package org.baryboot.geometry.solver;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.Refit;
import org.baryboot.api.Solution;
import org.baryboot.geometry.kernel.Arithmetic;
import org.baryboot.geometry.kernel.Kernels;
import org.baryboot.geometry.linalg.Matrix;
import org.jspecify.annotations.Nullable;

/** A fitted barycenter, between the solver's real, rescaled, full-rank matrices and the user's. */
final class BarycenterSolution implements Solution<HermitianMatrix> {
    /** The relative error that the fit aims for: well below the promised 1e-10, since replicates are measured from it. */
    static final double ACCURACY = 1e-13;

    /** Single precision leaves a relative error near 1e-7, so it serves tolerances from here up. */
    private static final double SINGLE_PRECISION_TOLERANCE = 1e-5;

    /** The probes of a short cut need a tenth of this. */
    private static final double SHORTCUT_TOLERANCE = 3e-5;

    private final BarycenterSolver solver;
    private final WeightedFactors problem;
    private final FixedPoint.Result result;
    private final ParallelLoop loop;
    private final HermitianMatrix estimate;
    private @Nullable Anchor anchor;
    private final Map<Boolean, AnchoredSample<?>> byPrecision = new HashMap<>();

    BarycenterSolution(BarycenterSolver solver, WeightedFactors problem, ParallelLoop loop) {
        this.solver = solver;
        this.problem = problem;
        this.loop = loop;
        this.result = problem.solve(null, root -> ACCURACY * root.norm(), solver.accelerated, loop);
        this.estimate = forUser(result.root().timesOwnTranspose());
    }

    private HermitianMatrix forUser(Matrix symmetric) {
        return solver.form.toHermitian(restored(symmetric));
    }

    private Matrix restored(Matrix symmetric) {
        return problem.range.lift(symmetric).times(solver.unit);
    }

    @Override
    public HermitianMatrix estimate() {
        return estimate;
    }

    @Override
    public int iterations() {
        return result.iterations();
    }

    @Override
    public List<String> warnings() {
        return solver.warnings(problem, result.error());
    }

    @Override
    public Optional<Supplier<Refit<HermitianMatrix>>> prepareRefit(double tolerance) {
        Supplier<RootRefit> refits = rootRefits(tolerance, tolerance >= SHORTCUT_TOLERANCE);
        return Optional.of(() -> new UserRefit(refits.get()));
    }

    @Override
    public Optional<Supplier<Refit<HermitianMatrix>>> prepareEstimates(double tolerance) {
        Supplier<RootRefit> refits = rootRefits(tolerance, false);
        return Optional.of(() -> new UserRefit(refits.get()));
    }

    Supplier<RootRefit> rootRefits(double tolerance, boolean withShortcuts) {
        DoubleFunction<RootRefit> fallback =
                own -> new DecomposingRefit(problem, result.root(), own, solver.accelerated);
        if (!solver.accelerated) {
            return () -> fallback.apply(tolerance);
        }
        AnchoredSample<?> sample = anchored(tolerance >= SINGLE_PRECISION_TOLERANCE);
        return withShortcuts ? sample.quickest(tolerance, fallback) : sample.sweeps(tolerance, fallback);
    }

    private synchronized Anchor anchor(boolean allowsFloats) {
        if (allowsFloats && result.nearAnchor().isPresent()) {
            return result.nearAnchor().get();
        }
        if (anchor == null) {
            anchor = result.anchor().get();
        }
        return anchor;
    }

    private synchronized AnchoredSample<?> anchored(boolean allowsFloats) {
        int size = result.root().size();
        Optional<Arithmetic<float[]>> floats = allowsFloats ? Kernels.floats(size) : Optional.empty();
        Arithmetic<?> arithmetic = floats.isPresent() ? floats.get() : Kernels.doubles(size);
        return byPrecision.computeIfAbsent(
                floats.isPresent(), single -> new AnchoredSample<>(anchor(single), problem.factors, arithmetic, loop));
    }

    /** Returns the log maps. They are exact but in a large sample, where a second set of frames would cost too much. */
    private IntFunction<Matrix> rough() {
        return new Influence(anchor(Anchor.isLarge(solver.size(), result.root().size()))).rough();
    }

    @Override
    public Optional<double[][]> influence() {
        return influence(0);
    }

    @Override
    public Optional<double[][]> influence(double tolerance) {
        double accuracy = Influence.accuracyFor(tolerance, anchor(true));
        AnchoredSample<?> sample = anchored(accuracy >= SINGLE_PRECISION_TOLERANCE);
        return Optional.of(rows(new Influence(sample.anchor).solved(sample, accuracy, loop)));
    }

    @Override
    public Optional<double[][]> roughInfluence() {
        return Optional.of(rows(rough()));
    }

    /** The rough influence values are exactly the log maps. */
    @Override
    public Optional<double[][]> tangents() {
        return roughInfluence();
    }

    @Override
    public Optional<IntFunction<double[]>> tangentsOnDemand() {
        IntFunction<Matrix> rough = rough();
        return Optional.of(observation -> {
            int place = Arrays.binarySearch(problem.indices, observation);
            return place < 0
                    ? new double[solver.form.dimension()]
                    : solver.form.coordinates(restored(rough.apply(place)));
        });
    }

    @Override
    public Optional<HermitianMatrix> solveSigned(double[] weights) {
        double[] kept =
                Arrays.stream(problem.indices).mapToDouble(i -> weights[i]).toArray();
        return Optional.of(forUser(SignedIteration.solve(problem.factors, kept, result.root(), loop)
                .timesOwnTranspose()));
    }

    private double[][] rows(IntFunction<Matrix> influence) {
        double[][] rows = new double[solver.size()][solver.form.dimension()];
        loop.forEach(
                problem.indices.length,
                i -> rows[problem.indices[i]] = solver.form.coordinates(restored(influence.apply(i))));
        return rows;
    }

    private final class UserRefit implements Refit<HermitianMatrix> {
        private final RootRefit refit;
        private final double[] kept = new double[problem.indices.length];

        UserRefit(RootRefit refit) {
            this.refit = refit;
        }

        @Override
        public double solve(double[] weights) {
            for (int i = 0; i < kept.length; i++) {
                kept[i] = weights[problem.indices[i]];
            }
            return solver.form.distance(refit.solve(kept)) * Math.sqrt(solver.unit);
        }

        @Override
        public HermitianMatrix estimate() {
            return forUser(refit.root().timesOwnTranspose());
        }

        @Override
        public Optional<double[]> losses() {
            return refit.squaredDistances(kept).map(squares -> {
                double[] losses = new double[solver.size()];
                for (int i = 0; i < squares.length; i++) {
                    losses[problem.indices[i]] = squares[i] * solver.unit / solver.form.multiplicity();
                }
                return losses;
            });
        }
    }
}
