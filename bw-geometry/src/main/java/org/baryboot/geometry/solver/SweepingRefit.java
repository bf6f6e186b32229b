package org.baryboot.geometry.solver;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;
import org.baryboot.api.ParallelLoop;
import org.baryboot.geometry.kernel.Arithmetic;
import org.baryboot.geometry.linalg.Factor;
import org.baryboot.geometry.linalg.Matrix;

/**
 * Solves each replicate by {@link Sweeps} from the fit, without decompositions and without allocating. A replicate that
 * lies far from the fit, or on which the sweeps stall, goes to the fallback.
 *
 * @param <M> the array that holds a matrix
 */
final class SweepingRefit<M> implements RootRefit {
    private static final int MAX_SWEEPS = 40;

    /** Sweeps that shrink their step by less than this are too slow for their error to be estimated. */
    private static final double SLOWEST_RATE = 0.8;

    /**
     * Keeps the eigenvalues of X₀⁻¹D between −0.7 and 2.7. Above −1, no eigenvalue of Λ + E has crossed zero, so the
     * rotation that makes it symmetric also makes it positive definite, and is the polar factor.
     */
    private static final double LARGEST_STRAIN = 0.95;

    /** An error larger than this cannot be estimated from the steps, so looser tolerances get this one. */
    private static final double LOOSEST_TOLERANCE = 1e-3;

    /** In few dimensions a step can be small by chance, so two sweeps running must pass the test. */
    private static final int FEW_DIMENSIONS = 16;

    /** What all threads share. */
    private static final class Shared<M> {
        final Anchor anchor;
        final List<Factor> factors;
        final Arithmetic<M> arithmetic;
        final List<Frame<M>> frames;
        final M inverseRoot;

        Shared(Anchor anchor, List<Factor> factors, Arithmetic<M> arithmetic, ParallelLoop loop) {
            this.anchor = anchor;
            this.factors = factors;
            this.arithmetic = arithmetic;
            this.frames = Loops.map(loop, factors.size(), i -> Frame.convert(anchor.frames.get(i), arithmetic));
            this.inverseRoot = arithmetic.vector(anchor.root.pseudoInverse().values());
        }
    }

    private final Shared<M> shared;
    private final Arithmetic<M> arithmetic;
    private final double tolerance;
    private final RootRefit fallback;
    private final Sweeps<M> sweeps;
    private final AnchorDistance<M> distance;
    private final double[] changes;
    private final M first;
    private final M second;
    private boolean fellBack;

    private SweepingRefit(Shared<M> shared, double tolerance, RootRefit fallback) {
        this.shared = shared;
        this.arithmetic = shared.arithmetic;
        this.tolerance = Math.min(tolerance, LOOSEST_TOLERANCE);
        this.fallback = fallback;
        this.sweeps = new Sweeps<>(arithmetic, shared.frames);
        this.distance = new AnchorDistance<>(arithmetic, shared.anchor.root.values(), this.tolerance / 10);
        this.changes = new double[shared.frames.size()];
        this.first = arithmetic.zeros();
        this.second = arithmetic.zeros();
    }

    static <M> Supplier<RootRefit> prepare(
            Anchor anchor,
            List<Factor> factors,
            Arithmetic<M> arithmetic,
            double tolerance,
            Supplier<RootRefit> fallback,
            ParallelLoop loop) {
        Shared<M> shared = new Shared<>(anchor, factors, arithmetic, loop);
        return () -> new SweepingRefit<>(shared, tolerance, fallback.get());
    }

    @Override
    public double solve(double[] weights) {
        double swept = start(weights) && converge(weights) ? distance.to(sweeps.displacement()) : Double.NaN;
        fellBack = Double.isNaN(swept);
        return fellBack ? fallback.solve(weights) : swept;
    }

    /** Returns how many sweeps solved the last replicate, or nothing if the fallback did. */
    OptionalInt sweepCount() {
        return fellBack ? OptionalInt.empty() : OptionalInt.of(sweeps.count());
    }

    @Override
    public Matrix root() {
        return fellBack ? fallback.root() : shared.anchor.displaced(Matrix.from(arithmetic, sweeps.displacement()));
    }

    @Override
    public Optional<double[]> squaredDistances(double[] weights) {
        return fellBack ? Optional.empty() : Optional.of(sweeps.squaredDistances(weights));
    }

    /** Starts from the change in the weights, which cancels what little error the fit has. */
    private boolean start(double[] weights) {
        boolean anyDefinite = false;
        double squares = 0;
        for (int i = 0; i < changes.length; i++) {
            changes[i] = weights[i] - shared.anchor.weights[i];
            double term = changes[i] * shared.frames.get(i).offsetNorm;
            squares += term * term;
            anyDefinite |= weights[i] > 0 && shared.factors.get(i).isDefinite();
        }
        sweeps.start(changes);
        boolean lostInRounding = 16 * arithmetic.precision() * Math.sqrt(squares) > tolerance * sweeps.step();
        // Without a definite observation the barycenter may not be unique, which only the fallback checks.
        return anyDefinite && !lostInRounding;
    }

    private boolean converge(double[] weights) {
        if (!(largestStrain() < LARGEST_STRAIN)) {
            return false;
        }
        double typicalStrain = typicalStrain();
        double firstStep = 0;
        int passesWanted = arithmetic.size() < FEW_DIMENSIONS ? 2 : 1;
        for (int passes = 0; sweeps.count() < MAX_SWEEPS; ) {
            sweeps.sweep(weights);
            double step = sweeps.step() == 0 ? 0 : sweeps.step() / arithmetic.norm(sweeps.displacement());
            if (step <= 16 * arithmetic.precision()) {
                return true;
            }
            if (!(sweeps.rate() < SLOWEST_RATE)) {
                return false;
            }
            firstStep = sweeps.count() == 1 ? step : firstStep;
            passes = remainingError(step, firstStep, sweeps.rate(), typicalStrain) <= tolerance ? passes + 1 : 0;
            if (passes == passesWanted) {
                return sweeps.count() <= 2 || largestStrain() < LARGEST_STRAIN;
            }
        }
        return false;
    }

    /**
     * Estimates the relative error left in the distance, from steps relative to ‖D‖. The linear part J of a sweep is
     * symmetric, so the next step lengthens D by ⟨D, J step⟩ = ⟨first step, step⟩. The rest is a share of the step that
     * grows with the strain and with the rate, and later steps add a geometric series. The coefficients leave a margin
     * over the worst case among thousands of hard replicates; {@code ToleranceTest} draws such samples.
     */
    private static double remainingError(double step, double firstStep, double rate, double strain) {
        return step * (1.25 * firstStep + 0.75 * rate + 0.6 * strain) / (1 - rate);
    }

    /** Returns ‖DC‖ / ‖D‖, the size of C = X₀⁻¹D in the directions where D lies. */
    private double typicalStrain() {
        arithmetic.scaleRows(shared.inverseRoot, sweeps.displacement(), first);
        arithmetic.multiply(sweeps.displacement(), first, second);
        return arithmetic.norm(second) / sweeps.step();
    }

    /** Returns ‖P⁴‖^¼, a bound on the spectral radius of P = C − C²/2, where C = X₀⁻¹D. */
    private double largestStrain() {
        arithmetic.scaleRows(shared.inverseRoot, sweeps.displacement(), first);
        arithmetic.multiply(first, first, second);
        arithmetic.add(-0.5, second, first);
        arithmetic.multiply(first, first, second);
        arithmetic.multiply(second, second, first);
        return Math.sqrt(Math.sqrt(arithmetic.norm(first)));
    }
}
