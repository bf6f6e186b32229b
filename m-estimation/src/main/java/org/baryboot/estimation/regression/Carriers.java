package org.baryboot.estimation.regression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.Sample;
import org.baryboot.api.internal.text.Words;
import org.baryboot.estimation.design.ResamplingUnits;
import org.baryboot.estimation.design.SampleSizes;
import org.baryboot.estimation.linear.ResidualMaker;
import org.baryboot.estimation.linear.TermDesign;
import org.baryboot.estimation.math.Mode;

/** Finds the observations on which a term's effects rest alone, and those that tell it nothing. */
final class Carriers {

    private Carriers() {}

    /** Returns warnings, and refuses an effect that cannot be tested. */
    static List<String> check(Hypothesis term, Sample<?> sample, ResamplingUnits units) {
        TermDesign design = term.design();
        List<String> warnings = new ArrayList<>();
        ResidualMaker with = design.with();
        String noun = ResamplingUnits.noun(sample);
        for (int effect = 0; effect < design.effects(); effect++) {
            double[] slopes = design.slopes(effect);
            double[] shares = design.clusterSums(row -> slopes[row] * slopes[row]);
            int leader = IntStream.range(0, shares.length)
                    .boxed()
                    .max(Comparator.comparingDouble(cluster -> shares[cluster]))
                    .orElseThrow();
            String subject = "The effect " + term.effects().get(effect).name();
            String name = units.name(sample, leader);
            if (with.isBlindTo(slopes)) {
                throw new InvalidInputException(subject + " rests on one " + noun + " alone (" + name
                        + ", whose leverage is 1), so its noise is unknown. Merge a level that has only one " + noun
                        + " with another, or leave that one out.");
            }
            if (design.effectiveClusters(effect) < SampleSizes.FEWEST_CARRYING_AN_EFFECT) {
                warnings.add(
                        subject + " rests mostly on very few " + noun + "s: " + name + " alone carries "
                                + Words.wholePercent(
                                        shares[leader] / Arrays.stream(shares).sum())
                                + " of it. The test has little power, and a finding says little of others. Transform a covariate with outliers, or merge rare levels.");
            }
        }
        ResidualMaker without = design.without();
        List<String> idle = IntStream.range(0, design.rows())
                .filter(row -> without.leverage(row) > 1 - Mode.NO_RESIDUAL)
                .mapToObj(row -> sample.name(design.observation(row)))
                .toList();
        if (!idle.isEmpty()) {
            warnings.add("The other covariates fit " + Words.some(idle)
                    + " exactly, as they do the only member of a level, so "
                    + (idle.size() == 1 ? "it plays" : "these play") + " no part in the test of " + term.name() + ".");
        }
        return warnings;
    }
}
