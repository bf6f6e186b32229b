package org.baryboot.estimation.confidence;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.baryboot.api.InvalidInputException;
import org.baryboot.estimation.fit.FittedModel;
import org.baryboot.estimation.fit.Lazy;
import org.baryboot.estimation.replicate.Deviations;
import org.baryboot.estimation.replicate.Outcomes;
import org.baryboot.estimation.replicate.Plan;
import org.baryboot.estimation.replicate.ReplicateKind;
import org.baryboot.estimation.weights.Dependence;

/** The estimates that the replicates of a confidence set kept, as deviations of any function of them. */
public final class KeptEstimates<P> {
    private final FittedModel<P> fit;
    private final Plan plan;
    private final Outcomes outcomes;
    private final double divisor;

    public KeptEstimates(FittedModel<P> fit, Plan plan, Outcomes outcomes, double scale) {
        this.fit = fit;
        this.plan = plan;
        this.outcomes = outcomes;
        // The linear methods have divided by c already.
        divisor = plan.kind() == ReplicateKind.REFIT ? scale : 1;
    }

    public static boolean canAccelerate(FittedModel<?> fit, Dependence dependence) {
        return fit.hasInfluence() && !dependence.isKnown();
    }

    /** The bootstrap-t draws for itself. */
    public static boolean canStudentise(FittedModel<?> fit, Dependence dependence) {
        return fit.hasInfluence() && dependence.isNone();
    }

    public IntervalRules ofEntries() {
        return rules(fit.space().entryNames(), fit.space()::entries, fit::inEntries);
    }

    public IntervalRules ofFunction(String name, ToDoubleFunction<? super P> function) {
        return rules(
                List.of(name),
                point -> new double[] {function.applyAsDouble(point)},
                rows -> rows.length == 0 ? rows : Derivatives.along(fit, function, rows));
    }

    private IntervalRules rules(List<String> names, Function<P, double[]> values, UnaryOperator<double[][]> image) {
        Dependence dependence = plan.source().dependence();
        return new IntervalRules(
                deviations(names, values),
                canAccelerate(fit, dependence)
                        ? new Lazy<>(() -> IntervalRules.accelerations(image.apply(fit.contributions())))
                        : null,
                canStudentise(fit, dependence)
                        ? new Lazy<>(() -> new Pivots(fit, plan, image, outcomes.count()))
                        : null);
    }

    public Deviations deviations(List<String> names, Function<? super P, double[]> values) {
        double[] centre = checkedCount(names, values.apply(fit.estimate()));
        Deviations deviations = new Deviations(names, centre, outcomes.count());
        outcomes.successes()
                .forEach(m -> estimate(m).ifPresent(point -> {
                    double[] moved = checkedCount(names, values.apply(point));
                    Arrays.setAll(moved, j -> (moved[j] - centre[j]) / divisor);
                    deviations.set(m, moved);
                }));
        return deviations;
    }

    /** A linear step can leave a curved space, as when a matrix is no longer positive. That replicate then fails. */
    private Optional<P> estimate(int replicate) {
        try {
            return Optional.of(fit.space().point(outcomes.extras(replicate)));
        } catch (InvalidInputException outsideTheSpace) {
            return Optional.empty();
        }
    }

    private static double[] checkedCount(List<String> names, double[] values) {
        if (values.length != names.size()) {
            throw new InvalidInputException(
                    "There are " + values.length + " values for " + names.size() + " names; give one for each.");
        }
        return values.clone();
    }
}
