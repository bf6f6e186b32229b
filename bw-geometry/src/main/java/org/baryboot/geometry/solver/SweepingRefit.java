package org.baryboot.geometry.solver;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import org.baryboot.geometry.kernel.Arithmetic;
import org.baryboot.geometry.linalg.Matrix;
import org.baryboot.geometry.reduced.Probes;
import org.baryboot.geometry.sweep.AnchorDistance;
import org.baryboot.geometry.sweep.Strain;
import org.baryboot.geometry.sweep.Sweeps;

/**
 * Solves each replicate by {@link Sweeps} from the fit, without decompositions and without allocating. A replicate that
 * lies far from the fit, or on which the sweeps stall, goes to the fallback.
 *
 * @param <M> the array that holds a matrix
 */
final class SweepingRefit<M> implements RootRefit {
    private static final int MAX_SWEEPS = 40;
    private static final double[] NONE = {};

    /** Sweeps that shrink their step by less than this are too slow for their error to be estimated. */
    private static final double SLOWEST_RATE = 0.8;

    /** An error larger than this cannot be estimated from the steps, so looser tolerances get this one. */
    private static final double LOOSEST_TOLERANCE = 1e-3;

    /** In few dimensions a step can be small by chance, so two sweeps running must pass the test. */
    private static final int FEW_DIMENSIONS = 16;

    private final AnchoredSample<M> shared;
    private final Arithmetic<M> arithmetic;
    private final double tolerance;
    private final RootRefit fallback;
    private final Sweeps<M> sweeps;
    private final AnchorDistance<M> distance;
    private final double[] changes;
    private final Strain<M> strain;
    private boolean fellBack;

    SweepingRefit(AnchoredSample<M> shared, double tolerance, RootRefit fallback) {
        this.shared = shared;
        this.arithmetic = shared.arithmetic;
        this.tolerance = Math.min(tolerance, LOOSEST_TOLERANCE);
        this.fallback = fallback;
        this.sweeps = new Sweeps<>(arithmetic, shared.frames);
        this.distance = new AnchorDistance<>(arithmetic, shared.anchor.root.values(), this.tolerance / 10);
        this.changes = new double[shared.frames.size()];
        this.strain = new Strain<>(arithmetic, shared.anchor.root);
    }

    @Override
    public double solve(double[] weights) {
        return solve(weights, NONE, NONE);
    }

    /** @param limits for the first sweeps, an estimated error that is known to be good enough */
    double solve(double[] weights, double[] headStart, double[] limits) {
        double swept = start(weights, headStart) && converge(weights, limits, error -> {})
                ? distance.to(sweeps.displacement())
                : Double.NaN;
        fellBack = Double.isNaN(swept);
        return fellBack ? fallback.solve(weights) : swept;
    }

    /** Returns how each sweep of a probe ends; nothing where they give up, since such a probe is too far to teach anything. */
    List<Probes.Stage> stages(double[] weights, double[] headStart) {
        List<Probes.Stage> stages = new ArrayList<>();
        boolean isSolved = start(weights, headStart)
                && converge(
                        weights,
                        NONE,
                        error -> stages.add(new Probes.Stage(distance.to(sweeps.displacement()), error)));
        return isSolved ? stages : List.of();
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
    private boolean start(double[] weights, double[] headStart) {
        boolean anyDefinite = false;
        double squares = 0;
        for (int i = 0; i < changes.length; i++) {
            changes[i] = weights[i] - shared.anchor.weights[i];
            double term = changes[i] * shared.frames.get(i).offsetNorm;
            squares += term * term;
            anyDefinite |= weights[i] > 0 && shared.factors.get(i).isDefinite();
        }
        sweeps.start(changes);
        sweeps.headStart(headStart);
        boolean lostInRounding = 16 * arithmetic.precision() * Math.sqrt(squares) > tolerance * sweeps.step();
        // Without a definite observation the barycenter may not be unique, which only the fallback checks.
        return anyDefinite && !lostInRounding;
    }

    private boolean converge(double[] weights, double[] limits, DoubleConsumer afterSweep) {
        if (!strain.isSafe(sweeps.displacement())) {
            return false;
        }
        double typicalStrain = strain.typical(sweeps.displacement());
        double firstStep = 0;
        int passesWanted = arithmetic.size() < FEW_DIMENSIONS ? 2 : 1;
        for (int passes = 0; sweeps.count() < MAX_SWEEPS; ) {
            sweeps.sweep(weights);
            double step = sweeps.step() == 0 ? 0 : sweeps.step() / arithmetic.norm(sweeps.displacement());
            if (step <= 16 * arithmetic.precision()) {
                afterSweep.accept(step);
                return true;
            }
            // After a head start the first step is short, and says nothing of the rate.
            firstStep = sweeps.count() == 1 ? sweeps.fromBase() / arithmetic.norm(sweeps.displacement()) : firstStep;
            double rate = sweeps.count() == 1 ? Math.max(firstStep, sweeps.rate()) : sweeps.rate();
            if (!(rate < SLOWEST_RATE)) {
                return false;
            }
            double error = remainingError(step, firstStep, rate, typicalStrain);
            afterSweep.accept(error);
            passes = error <= tolerance || (sweeps.count() <= limits.length && error <= limits[sweeps.count() - 1])
                    ? passes + 1
                    : 0;
            if (passes == passesWanted) {
                return sweeps.count() <= 2 || strain.isSafe(sweeps.displacement());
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
}
