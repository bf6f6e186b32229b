package org.baryboot.estimation.confidence;

import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.Refit;
import org.baryboot.api.Replicate;
import org.baryboot.api.ReplicateJob;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.estimation.fit.CheckedModel;
import org.baryboot.estimation.fit.FittedModel;
import org.baryboot.estimation.fit.ShippedFit;
import org.baryboot.estimation.pivot.PivotDraws;
import org.baryboot.estimation.pivot.ResampledDraws;
import org.baryboot.estimation.pivot.WildDraws;
import org.baryboot.estimation.replicate.LinearReplicates;
import org.baryboot.estimation.replicate.Outcomes;
import org.baryboot.estimation.replicate.Plan;
import org.baryboot.estimation.replicate.SignFlips;
import org.baryboot.estimation.weights.Multipliers;
import org.baryboot.estimation.weights.WeightSource;

/** The replicates of a confidence set. If estimates are kept, a replicate's extras are the coordinates of its own. */
public record BootstrapJob<P>(ShippedFit<P, ?> shipped, Plan plan, boolean keepsEstimates) implements ReplicateJob {
    @Override
    public Supplier<IntFunction<Replicate>> prepare(ParallelLoop loop) {
        FittedModel<P> fit = shipped.fit(loop);
        Supplier<Outcomes.Step> steps = switch (plan.kind()) {
            case REFIT -> refit(fit);
            case LINEAR, ASYMPTOTIC -> expanded(fit);
            case CALIBRATED -> calibrated(fit);
            case STUDENTIZED -> studentized(fit);
            case WILD ->
                pivotal(
                        fit,
                        WildDraws.of(fit, fit::inMetric, plan.seed()),
                        () -> WildDraws.of(fit, rows -> rows, plan.seed()));
        };
        int extras = keepsEstimates ? fit.space().dimension() : 0;
        return () -> Outcomes.worker(extras, steps.get());
    }

    private Supplier<Outcomes.Step> refit(FittedModel<P> fit) {
        WeightSource.Weights law = plan.weights(fit.sample(), fit.units());
        Supplier<Refit<P>> refits = fit.refits(plan.tolerance());
        double factor = Math.sqrt(fit.size()) / law.scale();
        return () -> {
            WeightSource.Draw draw = law.newDraw();
            Refit<P> refit = refits.get();
            double[] weights = new double[fit.size()];
            return (index, values) -> {
                values[Outcomes.REDRAWS] = draw.fill(index, weights);
                values[Outcomes.STATISTIC] = factor * CheckedModel.checkedDistance(refit.solve(weights));
                if (keepsEstimates) {
                    double[] coordinates = fit.coordinates(refit.estimate());
                    System.arraycopy(coordinates, 0, values, Outcomes.EXTRAS, coordinates.length);
                }
            };
        };
    }

    private Supplier<Outcomes.Step> expanded(FittedModel<P> fit) {
        LinearReplicates expansion = LinearReplicates.of(plan, fit.sample(), fit.units(), fit.influence());
        double[][] rows = expansion.rows();
        double[][] measured = fit.measured(rows);
        return () -> {
            Multipliers multipliers = expansion.multipliers().get();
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

    private Supplier<Outcomes.Step> calibrated(FittedModel<P> fit) {
        double[][] rows = fit.contributions();
        double[][] measured = fit.measured(rows);
        return () -> {
            SignFlips flips = new SignFlips(fit.units(), measured);
            Multipliers multipliers = Multipliers.signs(plan.seed());
            double[] signs = new double[rows.length];
            Consumer<double[]> keeper = keeper(fit, rows, signs);
            return (index, values) -> {
                multipliers.fill(index, signs);
                values[Outcomes.STATISTIC] = Math.sqrt(fit.size()) * flips.distance(signs);
                keeper.accept(values);
            };
        };
    }

    private Supplier<Outcomes.Step> studentized(FittedModel<P> fit) {
        ResampledDraws ball =
                ResampledDraws.ofBall(fit.units(), fit.measured(fit.contributions()), plan.seed(), fit.loop());
        return pivotal(fit, ball, () -> ResampledDraws.ofEntries(fit.units(), fit.contributions(), plan.seed()));
    }

    private Supplier<Outcomes.Step> pivotal(
            FittedModel<P> fit, PivotDraws measured, Supplier<PivotDraws> inCoordinates) {
        Optional<PivotDraws> kept = keepsEstimates ? Optional.of(inCoordinates.get()) : Optional.empty();
        UnaryOperator<double[]> stepper = fit.stepper();
        return () -> {
            IntToDoubleFunction lengths = measured.newLengths();
            Optional<PivotDraws.Drawer> keeper = kept.map(PivotDraws::newDrawer);
            double[] moved = new double[keepsEstimates ? fit.space().dimension() : 0];
            double[] variances = moved.clone();
            return (index, values) -> {
                values[Outcomes.STATISTIC] = Math.sqrt(fit.size()) * lengths.applyAsDouble(index);
                keeper.ifPresent(drawer -> {
                    drawer.draw(index, moved, variances);
                    System.arraycopy(stepper.apply(moved), 0, values, Outcomes.EXTRAS, moved.length);
                });
            };
        };
    }

    /** Returns what writes θ̂ + Σ factorsₖ · rowsₖ into a replicate's extras, if estimates are kept. */
    private Consumer<double[]> keeper(FittedModel<P> fit, double[][] rows, double[] factors) {
        if (!keepsEstimates) {
            return values -> {};
        }
        UnaryOperator<double[]> stepper = fit.stepper();
        double[] moved = new double[fit.space().dimension()];
        return values -> {
            Vectors.combine(factors, rows, 0, rows.length, moved);
            System.arraycopy(stepper.apply(moved), 0, values, Outcomes.EXTRAS, moved.length);
        };
    }
}
