package org.baryboot.cli.output;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import org.baryboot.api.Row;
import org.baryboot.api.Sample;
import org.baryboot.api.internal.math.Verdict;
import org.baryboot.api.internal.text.Words;
import org.baryboot.cli.console.Remedies;
import org.baryboot.cli.input.Data;
import org.baryboot.cli.result.Result;
import org.baryboot.estimation.Bootstrap;
import org.baryboot.estimation.Covariates;
import org.baryboot.estimation.Effect;
import org.baryboot.estimation.Regression;
import org.baryboot.estimation.TermTest;
import org.baryboot.estimation.classical.Estimators;
import org.baryboot.formats.remedy.ReadSetting;
import org.baryboot.schemes.Schemes;

/** Warns where the length of time series goes with what is tested. However little it differs, a large study can see it. */
public final class LengthCheck {
    private static final double LEVEL = 0.95;

    private LengthCheck() {}

    /** Takes the number of time points of each observation, and does nothing if there are none. */
    public static void ofTerms(int[] lengths, Data<?> data, Covariates covariates, Result result) {
        check(lengths, data, covariates, name -> name, result);
    }

    public static void ofGroups(int[] lengths, Data<?> data, Covariates groups, Result result) {
        check(lengths, data, groups, name -> "the groups", result);
    }

    private static void check(
            int[] lengths, Data<?> data, Covariates covariates, UnaryOperator<String> wording, Result result) {
        if (Arrays.stream(lengths).distinct().count() < 2) {
            return;
        }
        Sample<Row> weighted = Sample.<Row>of(Arrays.stream(lengths)
                        .mapToObj(length -> Row.of(length))
                        .toList())
                .withWeights(data.sample().weights());
        List<String> clusters = data.sample().clusters();
        // Its draws are its own, and so stay out of the run's checkpoint.
        Regression<double[]> regression = Bootstrap.using(Schemes.poisson())
                .withSeed(0)
                .withThreads(1)
                .regress(
                        Estimators.mean(), clusters.isEmpty() ? weighted : weighted.withClusters(clusters), covariates);
        for (TermTest test : regression.tests()) {
            if (Verdict.rejects(test.overallPValue(), LEVEL)) {
                Effect largest = Collections.max(
                        test.effects(), Comparator.comparingDouble(effect -> Math.abs(effect.estimates()[0])));
                result.warn(Remedies.explain(
                        "The length of the series goes with " + wording.apply(test.name()) + ", by "
                                + Words.brief(largest.estimates()[0]) + " time points (" + largest.description()
                                + "). Shorter series give noisier matrices, so the spread and a Bures-Wasserstein or other curved mean can change for that reason alone.",
                        List.of(ReadSetting.SHORTEST_SERIES_LENGTH.to("to cut all to one length"))));
            }
        }
    }
}
