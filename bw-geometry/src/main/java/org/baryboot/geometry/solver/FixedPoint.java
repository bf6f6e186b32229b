package org.baryboot.geometry.solver;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.NumericalException;
import org.baryboot.api.NumericalException.Reason;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.geometry.kernel.Arithmetic;
import org.baryboot.geometry.kernel.DoubleArithmetic;
import org.baryboot.geometry.kernel.Kernels;
import org.baryboot.geometry.linalg.Factor;
import org.baryboot.geometry.linalg.Matrix;
import org.baryboot.geometry.linalg.Spectrum;
import org.baryboot.geometry.sweep.Strain;
import org.baryboot.geometry.sweep.Sweeps;

/**
 * Solves for a barycenter. Each round decomposes every observation at the candidate and takes the paper's step X ← Σ wᵢ
 * Yᵢ. If accelerated, it follows that with cheap sweeps; those can end it too, where rounding is harmless and their rotations are surely the right ones.
 */
final class FixedPoint {
    private static final int MAX_ROUNDS = 5000;

    /** Rounds without a smaller step, after which the step is taken for rounding noise if it is small enough. */
    private static final int PATIENCE = 3;

    /** An answer whose rounding floor is above this, relative to its norm, is no answer. */
    private static final double WORST_FLOOR = 1e-6;

    /** Where no observation is definite, a root this ill-conditioned is on its way to a singular barycenter. */
    private static final double SINGULAR_CONDITION = 1e7;

    private static final double BRISK_RATE = 0.25;

    // Up to these, the sweeps' own estimate of their error can be believed.
    private static final double SURE_RATE = 0.7;
    private static final double SURE_CONDITION = 300;

    /** Below this size the decompositions of a second round cost more than floats save. */
    private static final int SMALLEST_FOR_FLOATS = 48;

    /** An anchor this near the answer, relative to the spread of the sample, is as good as its frames are in single precision. */
    private static final double NEAR = 1e-6;

    /** In n · d³. */
    private static final double WORTH_THREADS = 2e7;

    private static final int FIRST_LIMIT = 12;
    private static final int MOST_PARTS = 16;

    /**
     * A converged iteration.
     *
     * @param next the root after one more step, if that is known
     * @param anchor gives the anchor at the root in double precision, which may take a round of decompositions
     * @param nearAnchor one that is at hand, and as good as single precision
     * @param error the estimated distance to the exact barycenter, relative to the norm of the root
     */
    record Result(
            Matrix root,
            Matrix next,
            Supplier<Anchor> anchor,
            Optional<Anchor> nearAnchor,
            int iterations,
            double error) {}

    /** Where sweeps ended, and the error that they vouch for; infinite if only decompositions can tell. */
    private record Swept(Matrix displacement, double error) {}

    private final List<Factor> factors;
    private final double[] weights;
    private final Balance balance;
    private final ParallelLoop loop;
    private final boolean anyDefinite;
    private boolean accelerated;
    private int iterations;
    /** The contraction factor seen last. Until one is seen, a slow one is assumed. */
    private double rate = 0.9;

    /** The weights are positive, and the matrices together span the space. */
    FixedPoint(List<Factor> factors, double[] weights, Balance balance, boolean accelerated, ParallelLoop loop) {
        this.balance = balance;
        this.factors = factors;
        this.weights = weights;
        this.accelerated = accelerated;
        this.loop = loop;
        this.anyDefinite = factors.stream().anyMatch(Factor::isDefinite);
    }

    /** Returns the paper's starting point: a root of the Euclidean mean. */
    static Matrix euclideanStart(List<Factor> factors, double[] weights) {
        Matrix mean = Matrix.weightedSum(
                factors.get(0).size(), weights, i -> factors.get(i).toMatrix());
        return Factor.of(mean, HermitianMatrix.DOUBLE_PRECISION).root();
    }

    /** Iterates until the root is within {@code allowedError} of the answer, or rounding stops all progress. */
    Result solve(Matrix start, ToDoubleFunction<Matrix> allowedError) {
        Matrix candidate = start;
        double smallestStep = Double.POSITIVE_INFINITY;
        double previousStep = Double.POSITIVE_INFINITY;
        boolean swept = false;
        for (int round = 1, stalled = 0; round <= MAX_ROUNDS; round++) {
            Spectrum spectrum = Anchor.spectrum(factors, candidate);
            Arithmetic<?> precision = precision(spectrum);
            Anchor anchor = new Anchor(
                    factors,
                    weights,
                    spectrum,
                    Anchor.isLarge(factors.size(), candidate.size()) ? precision : Kernels.doubles(candidate.size()),
                    loop);
            if (!anyDefinite && !(balance.conditionNumber(anchor) < SINGULAR_CONDITION)) {
                throw new NumericalException(Reason.SINGULAR_HESSIAN, "The barycenter is singular.");
            }
            iterations++;
            double step = balance.step(anchor);
            double norm = candidate.norm();
            if (round > 1 && !swept && step < previousStep) {
                rate = step / previousStep;
            }
            // Sweeps that did not help may have found a false fixed point; the plain step always descends.
            accelerated &= !swept || step < previousStep;
            stalled = step < smallestStep ? 0 : stalled + 1;
            smallestStep = Math.min(smallestStep, step);
            double allowed = allowedError.applyAsDouble(candidate);
            double noise = 4 * HermitianMatrix.DOUBLE_PRECISION * anchor.size() * norm;
            if (step <= noise || step <= allowed * (1 - rate)) {
                return at(anchor, step / (1 - rate) / norm);
            }
            if (stalled >= PATIENCE && step <= Math.min(WORST_FLOOR * norm, 1e3 * noise * anchor.conditionNumber())) {
                return at(anchor, step / norm);
            }
            Optional<Swept> shortcut =
                    accelerated ? sweep(anchor, precision, Math.max(allowed, noise), round) : Optional.empty();
            swept = shortcut.isPresent();
            candidate = anchor.displaced(shortcut.map(Swept::displacement).orElse(anchor.step));
            if (swept && shortcut.get().error <= Math.max(allowedError.applyAsDouble(candidate), noise)) {
                Matrix root = candidate;
                double moved = shortcut.get().displacement.norm();
                return new Result(
                        root,
                        root,
                        () -> new Anchor(factors, weights, root, loop),
                        Optional.of(anchor).filter(last -> moved <= NEAR * last.spread()),
                        iterations,
                        shortcut.get().error / norm);
            }
            previousStep = step;
        }
        throw new NumericalException(
                        Reason.NOT_CONVERGED,
                        "The barycenter did not converge in " + MAX_ROUNDS
                                + " iterations. The matrices are close to singular.")
                .withRemedies(FactoredSample.SHRINKAGE);
    }

    private Result at(Anchor anchor, double error) {
        Matrix root = anchor.root.scaledVectors();
        boolean isExact = anchor.precision() instanceof DoubleArithmetic;
        return new Result(
                root,
                anchor.displaced(anchor.step),
                () -> isExact ? anchor : new Anchor(factors, weights, root, loop),
                Optional.of(anchor),
                iterations,
                error);
    }

    /**
     * Returns the precision of a round's sweeps. Their rounding is relative to the way that they go, and the next round's decompositions
     * correct it. So two rounds in single precision are as accurate as one in double, and leave the anchor that most callers need next.
     */
    private Arithmetic<?> precision(Spectrum root) {
        int size = root.values().length;
        Optional<Arithmetic<float[]>> floats =
                accelerated && size >= SMALLEST_FOR_FLOATS && isSure(root) ? Kernels.floats(size) : Optional.empty();
        return floats.isPresent() ? floats.get() : Kernels.doubles(size);
    }

    private boolean isSure(Spectrum root) {
        return root.largest() / root.smallest() < SURE_CONDITION
                && factors.stream().allMatch(factor -> factor.isDefinite() && !factor.mixedUnits());
    }

    /** Returns the displacement that sweeps reach, if they get well beyond the plain step. */
    private <M> Optional<Swept> sweep(Anchor anchor, Arithmetic<M> arithmetic, double allowed, int round) {
        double work = factors.size() * Math.pow(anchor.size(), 3);
        int parts = work < WORTH_THREADS ? 1 : Math.min(MOST_PARTS, factors.size());
        Sweeps<M> sweeps = new Sweeps<>(arithmetic, anchor.frames(arithmetic), parts, loop);
        sweeps.startAt(arithmetic.fromDoubles(anchor.step.array()));
        double norm = Vectors.length(anchor.root.values());
        double plainStep = sweeps.step();
        double rounding = 8 * arithmetic.precision() * plainStep;

        // Early anchors are far from the answer, where sweeps are slow and a new anchor is the better buy.
        int limit = FIRST_LIMIT * Math.min(round, 8);
        double contraction = 0;
        do {
            sweeps.sweep(weights);
            loop.report("Converging, in digits", digits(sweeps.step() / norm), digits(allowed / norm));
            contraction = sweeps.rate() < 1 ? sweeps.rate() : contraction;
        } while (sweeps.count() < (sweeps.rate() < BRISK_RATE ? 2 * limit : limit)
                && sweeps.rate() < 1
                && remaining(sweeps.step(), contraction) > Math.max(allowed - rounding, rounding));
        if (!(sweeps.step() < plainStep / 4)) {
            return Optional.empty();
        }
        iterations += sweeps.count();
        rate = contraction;
        boolean isSure = sweeps.rate() < SURE_RATE
                && isSure(anchor.root)
                && new Strain<>(arithmetic, anchor.root).isSafe(sweeps.displacement());

        return Optional.of(new Swept(
                Matrix.from(arithmetic, sweeps.displacement()),
                isSure ? remaining(sweeps.step(), sweeps.rate()) + rounding : Double.POSITIVE_INFINITY));
    }

    private static int digits(double error) {
        return (int) Math.max(0, -Math.log10(Math.max(error, BarycenterSolution.ACCURACY)));
    }

    /** Returns twice the geometric series of the steps to come. */
    private static double remaining(double step, double rate) {
        return 2 * step * Math.max(rate, 0.1) / (1 - rate);
    }
}
