package org.baryboot.estimation.confidence;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.baryboot.api.Model;
import org.baryboot.api.internal.text.Words;
import org.baryboot.estimation.design.ResamplingUnits;
import org.baryboot.estimation.design.SampleSizes;
import org.baryboot.estimation.diagnosis.SerialDependence;
import org.baryboot.estimation.fit.FittedModel;
import org.baryboot.estimation.pivot.ResampledDraws;
import org.baryboot.estimation.replicate.Outcomes;
import org.baryboot.estimation.replicate.Plan;
import org.baryboot.estimation.replicate.ReplicateKind;
import org.baryboot.estimation.replicate.SignFlips;
import org.baryboot.estimation.weights.Dependence;

/**
 * The one place where a method is chosen: the rule of the method auto, which the calibration study supports and which is the same
 * for sets, bands and comparisons; the defaults; and the remedies.
 *
 * <p>Auto takes wild under five observations, with a stratum of under four, or where one cluster of a table has a
 * tenth of the weight and 1.5 times the mean. In a comparison it counts each group as a stratum.
 *
 * @param reason why auto chose it, as the ending of a sentence
 */
public record MethodChoice(ReplicateKind kind, Optional<String> reason) {
    /** The default of confidence sets, which is the paper's method. */
    public static final MethodChoice FOR_SETS = named(ReplicateKind.REFIT);

    /** A unit with this many times the mean weight, and a tenth of all, has a leverage that matters. */
    private static final double UNEQUAL = 1.5;

    public static MethodChoice named(ReplicateKind kind) {
        return new MethodChoice(kind, Optional.empty());
    }

    private static MethodChoice because(ReplicateKind kind, String reason) {
        return new MethodChoice(kind, Optional.of(reason));
    }

    /** Returns the choice of the method auto. The effective dimension is the least of the fits, and is asked only for matrices. */
    public static MethodChoice automatic(
            List<? extends FittedModel<?>> fits,
            ResamplingUnits units,
            Dependence dependence,
            DoubleSupplier effectiveDimension) {
        if (!dependence.isNone()) {
            return because(ReplicateKind.REFIT, "it follows " + dependence);
        }
        if (!haveInfluence(fits)) {
            return because(ReplicateKind.REFIT, "this estimator has no influence values, which all others need");
        }
        if (areRegressions(fits)) {
            return because(ReplicateKind.WILD, "a regression's observations differ in leverage");
        }
        String nouns = ResamplingUnits.noun(fits.get(0).sample()) + "s";
        boolean isTable = fits.get(0).layout().isEmpty();
        double largest = IntStream.range(0, units.count())
                .mapToDouble(units::share)
                .max()
                .orElseThrow();
        if (units.count() < SampleSizes.FEWEST_TO_STUDENTISE
                || !SignFlips.suits(units)
                || (largest > 0.1 && largest > UNEQUAL / units.count() && isTable)) {
            return because(ReplicateKind.WILD, "the " + nouns + " are too few, or too unequal, to be resampled");
        }
        if (isTable) {
            return because(ReplicateKind.STUDENTIZED, "it allows for skewed values");
        }
        double dimension = effectiveDimension.getAsDouble();
        String directions = Words.format("the estimate varies as if in %.1f directions", dimension);
        return dimension < ResampledDraws.FEW_DIRECTIONS
                ? because(ReplicateKind.STUDENTIZED, directions + ", so a few large " + nouns + " can rule it")
                : because(
                        ReplicateKind.CALIBRATED,
                        directions + ", and random weights would add a spread that it does not have");
    }

    /** Returns the default of bands and comparisons, which need no refits where they can do without. */
    public static MethodChoice forContrasts(
            List<? extends FittedModel<?>> fits, ResamplingUnits units, Dependence dependence) {
        if (!dependence.isNone() || !haveInfluence(fits)) {
            return FOR_SETS;
        }
        if (units.count() <= SampleSizes.MOST_WILD_BY_DEFAULT && areRegressions(fits)) {
            return named(ReplicateKind.WILD);
        }
        return SignFlips.suits(units) ? named(ReplicateKind.CALIBRATED) : FOR_SETS;
    }

    /** Returns whether a choice rests on what a model or a scheme has left unsaid. Earlier releases guessed that by other rules. */
    public static boolean isInferred(FittedModel<?> fit, Dependence dependence) {
        Model<?, ?> model = fit.model().model();
        return dependence == Dependence.UNDECLARED
                || (!model.isLocation() && model.design().isEmpty());
    }

    /** Returns whether studentized intervals draw as the method wild does, and not as the method studentized. */
    static boolean hasWildPivots(Plan plan, FittedModel<?> fit) {
        return plan.kind().isPivotal() ? plan.kind() == ReplicateKind.WILD : fit.isRegression();
    }

    /** Returns the method that leaves no observation out, if refits have failed and it can take their place. */
    public static Optional<ReplicateKind> afterFailures(Plan plan, Outcomes outcomes, FittedModel<?> fit) {
        return plan.kind() == ReplicateKind.REFIT
                        && plan.isIndependent()
                        && !outcomes.failures().isEmpty()
                        && fit.hasInfluence()
                ? Optional.of(ReplicateKind.WILD)
                : Optional.empty();
    }

    /** Returns what a reader should know of how a plan has served some fits, beside its own failures. */
    public static List<String> warnings(
            Plan plan, Outcomes outcomes, ResamplingUnits units, List<? extends FittedModel<?>> fits) {
        return Stream.of(
                        afterFailures(plan, outcomes, fits.get(0))
                                .map(kind -> "Replicates often fail because observations were left out; the method "
                                        + kind + " leaves none out."),
                        SerialDependence.warning(plan, units, fits),
                        unknownLeverages(plan, fits))
                .flatMap(Optional::stream)
                .toList();
    }

    /** Returns a warning if the method rests on leverages that could not be had. */
    public static Optional<String> unknownLeverages(Plan plan, List<? extends FittedModel<?>> fits) {
        return fits.stream()
                .filter(fit -> plan.kind() == ReplicateKind.WILD)
                .flatMap(fit -> fit.leverages().caveat().stream())
                .findFirst();
    }

    public static boolean areRegressions(List<? extends FittedModel<?>> fits) {
        return fits.stream().anyMatch(FittedModel::isRegression);
    }

    private static boolean haveInfluence(List<? extends FittedModel<?>> fits) {
        return fits.stream().allMatch(FittedModel::hasInfluence);
    }
}
