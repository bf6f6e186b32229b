package org.baryboot.estimation.diagnosis;

import java.util.ArrayList;
import java.util.List;
import org.baryboot.api.internal.text.Words;
import org.baryboot.estimation.design.ResamplingUnits;
import org.baryboot.estimation.fit.FittedModel;
import org.baryboot.estimation.fit.Lazy;

/** The reasons to distrust inference from a sample. */
public final class SampleWarnings {
    private static final int FEW_UNITS = 20;
    private static final int MOST_THAT_DOMINATE = 5;

    private final ResamplingUnits units;
    private final String noun;
    private final VarianceShares shares;
    private final List<String> warnings = new ArrayList<>();

    private SampleWarnings(FittedModel<?> fit, VarianceShares shares) {
        this.shares = shares;
        units = fit.units();
        noun = ResamplingUnits.noun(fit.sample());
    }

    /** Returns them in whole sentences. */
    public static List<String> of(FittedModel<?> fit, RoughContributions rough, VarianceShares shares) {
        SampleWarnings found = new SampleWarnings(fit, shares);
        rough.obstacle().ifPresent(found.warnings::add);
        found.warnOfFewUnits();
        found.warnOfDominance(rough);
        return List.copyOf(found.warnings);
    }

    private void warnOfFewUnits() {
        if (units.count() < FEW_UNITS) {
            warnings.add("With only " + units.count() + " " + noun
                    + "s, the true confidence level can be far from the stated one.");
        }
        double kept = (double) (units.count() - units.strata()) / units.count();
        if (units.strata() > 1 && kept < 0.9) {
            warnings.add("The strata are small (" + units.count() + " " + noun + "s in " + units.strata() + "), so"
                    + " resampling within them shows only about " + Words.wholePercent(kept)
                    + " of the variance. Merge similar strata.");
        }
    }

    private void warnOfDominance(RoughContributions rough) {
        // One half if the contributions point in many directions, rising to three quarters if in one. Lengths are
        // left out, as an outlier has its own.
        Lazy<Double> dominantShare =
                new Lazy<>(() -> 0.5 + 0.25 / rough.directions().effectiveDimension());
        List<String> names = new ArrayList<>();
        double carried = 0;
        for (int unit : shares.largest(Math.min(MOST_THAT_DOMINATE, Math.round(units.count() / 10f)))) {
            names.add(shares.name(unit));
            carried += shares.share(unit);
            if (carried > 0.5 && carried > dominantShare.get()) {
                warnings.add(
                        Words.wholePercent(carried) + " of the variance of the estimate comes from " + names.size()
                                + " of the " + units.count() + " " + noun + "s (" + String.join(", ", names)
                                + "). Check for artefacts: on data with such heavy tails, confidence sets tend to be too small.");
                return;
            }
        }
    }
}
