package org.baryboot.estimation.confidence;

import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.baryboot.api.internal.text.Words;
import org.baryboot.estimation.design.ResamplingUnits;
import org.baryboot.estimation.fit.FittedModel;
import org.baryboot.estimation.pivot.ResampledDraws;
import org.baryboot.estimation.replicate.ReplicateKind;
import org.baryboot.estimation.replicate.SignFlips;
import org.baryboot.estimation.weights.WeightSource;

/** The method that the committed calibration study supports for a sample, and the reason in a sentence's ending. */
public record MethodChoice(ReplicateKind kind, String reason) {
    /** With fewer units, too many resamples are one unit repeated. */
    private static final int FEWEST_RESAMPLED = 5;

    /** A unit with this many times the mean weight, and a tenth of all, has a leverage that matters. */
    private static final double UNEQUAL = 1.5;

    public static MethodChoice of(FittedModel<?> fit, WeightSource source, OptionalDouble effectiveDimension) {
        if (source.objectionToIndependence().isPresent()) {
            return new MethodChoice(ReplicateKind.REFIT, "it follows the block scheme or the given weights");
        }
        if (!fit.hasInfluence()) {
            return new MethodChoice(
                    ReplicateKind.REFIT, "this estimator has no influence values, which all others need");
        }
        if (fit.isRegression()) {
            return new MethodChoice(ReplicateKind.WILD, "a regression's observations differ in leverage");
        }
        ResamplingUnits units = fit.units();
        String nouns = ResamplingUnits.noun(fit.sample()) + "s";
        double largest = IntStream.range(0, units.count())
                .mapToDouble(units::share)
                .max()
                .orElseThrow();
        if (units.count() < FEWEST_RESAMPLED
                || !SignFlips.suits(units)
                || (largest > 0.1
                        && largest > UNEQUAL / units.count()
                        && fit.layout().isEmpty())) {
            return new MethodChoice(
                    ReplicateKind.WILD, "the " + nouns + " are too few, or too unequal, to be resampled");
        }
        if (fit.layout().isEmpty()) {
            return new MethodChoice(ReplicateKind.STUDENTIZED, "it allows for skewed values");
        }
        double dimension = effectiveDimension.orElse(1);
        String directions = Words.format("the estimate varies as if in %.1f directions", dimension);
        return dimension < ResampledDraws.FEW_DIRECTIONS
                ? new MethodChoice(ReplicateKind.STUDENTIZED, directions + ", so a few large " + nouns + " can rule it")
                : new MethodChoice(
                        ReplicateKind.CALIBRATED,
                        directions + ", and random weights would add a spread that it does not have");
    }
}
