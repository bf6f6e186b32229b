package org.baryboot.estimation.diagnosis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.random.Well19937c;
import org.baryboot.api.internal.text.Words;
import org.baryboot.estimation.design.ResamplingUnits;
import org.baryboot.estimation.design.SampleSizes;
import org.baryboot.estimation.fit.FittedModel;
import org.baryboot.estimation.fit.Lazy;
import org.baryboot.estimation.math.Quantiles;
import org.baryboot.estimation.weights.ReplicateRandom;

/** The reasons to distrust inference from a sample. */
public final class SampleWarnings {
    private static final int MOST_THAT_DOMINATE = 5;
    private static final int SIMULATIONS = 1000;
    private static final int MOST_SIMULATED_UNITS = 500;
    private static final double SELDOM = 0.995;

    private final ResamplingUnits units;
    private final String noun;
    private final FittedModel<?> fit;

    private final VarianceShares shares;
    private final List<String> warnings = new ArrayList<>();

    private SampleWarnings(FittedModel<?> fit, VarianceShares shares) {
        this.shares = shares;
        units = fit.units();
        this.fit = fit;
        noun = ResamplingUnits.noun(fit.sample());
    }

    /** Returns them in whole sentences. */
    public static List<String> of(FittedModel<?> fit, ContributionSizes rough, VarianceShares shares) {
        SampleWarnings found = new SampleWarnings(fit, shares);
        rough.obstacle.ifPresent(found.warnings::add);
        found.warnOfFewUnits();
        found.warnOfDominance(rough.directions);
        return List.copyOf(found.warnings);
    }

    private void warnOfFewUnits() {
        if (units.count() - units.strata() + 1 < SampleSizes.FEWEST_UNWARNED) {
            warnings.add("With only " + units.count() + " " + noun + "s"
                    + (units.strata() > 1 ? " in " + units.strata() + " strata" : "")
                    + ", the true confidence level can be far from the stated one.");
        }
    }

    private void warnOfDominance(Lazy<Double> directions) {
        List<String> names = new ArrayList<>();
        double carried = 0;
        for (int unit : shares.largest(Math.min(MOST_THAT_DOMINATE, Math.round(units.count() / 10f)))) {
            names.add(shares.name(unit));
            carried += shares.share(unit);
            if (carried > 0.5
                    && carried > 0.5 + 0.25 / directions.get()
                    && carried > cleanShare(names.size(), directions.get())) {
                warnings.add(Words.wholePercent(carried) + " of the variance of the estimate comes from " + names.size()
                        + " of the " + Words.whole(units.count()) + " " + noun + "s (" + String.join(", ", names)
                        + "). Check for artefacts: on data with such heavy tails, confidence sets tend to be too small."
                        + fit.robustAlternative()
                                .map(name -> " The estimator " + name + " resists them.")
                                .orElse(""));
                return;
            }
        }
    }

    /**
     * Returns the share that so many units seldom exceed in Gaussian data of so many directions, by a seeded simulation.
     * A regression's contributions are a residual times a predictor, and so have heavier tails even then.
     */
    private double cleanShare(int leaders, double directions) {
        boolean isRegression = fit.isRegression();
        ReplicateRandom random = new ReplicateRandom();
        GammaDistribution squares = new GammaDistribution(new Well19937c(1), directions / 2, 1);
        double[] carried = new double[SIMULATIONS];
        double[] sizes = new double[Math.min(units.count(), MOST_SIMULATED_UNITS)];
        for (int m = 0; m < carried.length; m++) {
            random.restart(0, m);
            for (int k = 0; k < sizes.length; k++) {
                sizes[k] = squares.sample() * (isRegression ? Math.pow(random.nextGaussian(), 2) : 1);
            }
            Arrays.sort(sizes);
            double total = 0;
            for (int k = 0; k < sizes.length; k++) {
                total += sizes[k];
                carried[m] += k < sizes.length - leaders ? 0 : sizes[k];
            }
            carried[m] /= total;
        }
        return new Quantiles(carried).at(SELDOM);
    }
}
