package org.baryboot.estimation;

import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.Refit;
import org.baryboot.api.Replicate;
import org.baryboot.api.ReplicateJob;

/** The replicates of a confidence set. If estimates are kept, a replicate's extras are the coordinates of its own. */
record BootstrapJob<P>(Shipped<P, ?> shipped, Plan plan, boolean keepsEstimates) implements ReplicateJob {
    @Override
    public Supplier<IntFunction<Replicate>> prepare(ParallelLoop loop) {
        Fit<P> fit = shipped.fit(loop);
        Supplier<Outcomes.Step> steps = switch (plan.method()) {
            case REFIT -> refit(fit);
            case LINEAR -> linear(fit, loop);
            case ASYMPTOTIC -> asymptotic(fit, loop);
            case CALIBRATED -> calibrated(fit, loop);
        };
        int extras = keepsEstimates ? fit.space().dimension() : 0;
        return () -> Outcomes.worker(extras, steps.get());
    }

    private Resampling.Weights weights(Fit<P> fit) {
        return plan.resampling().on(fit.sample(), fit.units(), plan.seed());
    }

    private Supplier<Outcomes.Step> refit(Fit<P> fit) {
        Resampling.Weights law = weights(fit);
        Supplier<Refit<P>> refits = fit.refits(plan.tolerance());
        double factor = Math.sqrt(fit.size()) / law.scale();
        return () -> {
            Resampling.Draw draw = law.newDraw();
            Refit<P> refit = refits.get();
            double[] weights = new double[fit.size()];
            return (index, values) -> {
                values[Outcomes.REDRAWS] = draw.fill(index, weights);
                values[Outcomes.STATISTIC] = factor * Problem.checkedDistance(refit.solve(weights));
                if (keepsEstimates) {
                    double[] coordinates = fit.problem().coordinates(refit.estimate());
                    System.arraycopy(coordinates, 0, values, Outcomes.EXTRAS, coordinates.length);
                }
            };
        };
    }

    private Supplier<Outcomes.Step> linear(Fit<P> fit, ParallelLoop loop) {
        Resampling.Weights law = weights(fit);
        return expansion(fit, fit.sharedInfluence(), () -> Multipliers.linear(law, fit.units()), loop);
    }

    private Supplier<Outcomes.Step> asymptotic(Fit<P> fit, ParallelLoop loop) {
        // A Gaussian sum depends on its rows only through their covariance, so a million rows become a few.
        return expansion(fit, Vectors.thinned(fit.contributions()), () -> Multipliers.gaussian(plan.seed()), loop);
    }

    private Supplier<Outcomes.Step> expansion(
            Fit<P> fit, double[][] rows, Supplier<Multipliers> sources, ParallelLoop loop) {
        double[][] measured = Vectors.shortened(fit.inMetric(rows), loop);
        return () -> {
            Multipliers multipliers = sources.get();
            double[] factors = new double[rows.length];
            double[] shift = new double[measured[0].length];
            Consumer<double[]> keeper = keeper(fit, rows, factors);
            return (index, values) -> {
                values[Outcomes.REDRAWS] = multipliers.fill(index, factors);
                Vectors.combine(factors, measured, 0, rows.length, shift);
                values[Outcomes.STATISTIC] = Math.sqrt(fit.size() * Vectors.dot(shift, shift));
                keeper.accept(values);
            };
        };
    }

    private Supplier<Outcomes.Step> calibrated(Fit<P> fit, ParallelLoop loop) {
        double[][] rows = fit.contributions();
        double[][] measured = Vectors.shortened(fit.inMetric(rows), loop);
        return () -> {
            SignFlips flips = new SignFlips(fit.units(), measured);
            ReplicateRandom random = new ReplicateRandom();
            double[] signs = new double[rows.length];
            Consumer<double[]> keeper = keeper(fit, rows, signs);
            return (index, values) -> {
                random.restart(plan.seed(), index);
                random.fillSigns(signs);
                values[Outcomes.STATISTIC] = Math.sqrt(fit.size()) * flips.distance(signs);
                keeper.accept(values);
            };
        };
    }

    /** Returns what writes θ̂ + Σ factorsₖ · rowsₖ into a replicate's extras, if estimates are kept. */
    private Consumer<double[]> keeper(Fit<P> fit, double[][] rows, double[] factors) {
        if (!keepsEstimates) {
            return values -> {};
        }
        double[] centre = fit.space().coordinates(fit.estimate());
        double[] moved = new double[centre.length];
        return values -> {
            Vectors.combine(factors, rows, 0, rows.length, moved);
            Vectors.add(1, centre, moved);
            System.arraycopy(moved, 0, values, Outcomes.EXTRAS, moved.length);
        };
    }
}
