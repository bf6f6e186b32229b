package org.baryboot.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.baryboot.api.Sample;
import org.baryboot.api.internal.text.Words;
import org.baryboot.estimation.Bootstrap;
import org.baryboot.estimation.ObservedTest;
import org.baryboot.estimation.Regression;
import org.baryboot.estimation.TermTest;
import org.baryboot.estimation.review.Check;
import org.baryboot.report.words.EntryWords;

/** The paragraph that says in a paper how a regression was done. */
final class MethodsText {
    private MethodsText() {}

    static String of(Regression<?> regression, double level, Details details) {
        Bootstrap settings = regression.settings();
        Sample<?> sample = regression.sample();
        boolean clustered = !sample.clusters().isEmpty();
        List<String> sentences = new ArrayList<>(List.of(details.preparation));
        Optional<ObservedTest> observed = regression.tests().get(0).observed();
        String model = " on " + Words.list(regression.terms(), "and") + " by "
                + (Arrays.stream(sample.weights()).distinct().count() > 1 ? "weighted " : "") + "least squares.";
        sentences.add(
                observed.isPresent()
                        ? "We regressed every entry of " + details.sample(sample.size())
                                + ", as observed and without shrinkage," + model
                        : "We computed the " + details.estimate + " of " + details.sample(sample.size())
                                + ", represented each observation by its tangent vector there, and regressed these vectors"
                                + model);
        regression
                .tests()
                .forEach(test -> EntryWords.groups(test)
                        .ifPresent(groups ->
                                sentences.add("The observations by " + test.name() + " were " + groups + ".")));
        if (regression.terms().stream().anyMatch(term -> term.contains("spline("))) {
            sentences.add("A spline is natural and cubic, with knots at the quartiles.");
        }
        sentences.add("We tested "
                + Words.list(regression.tests().stream().map(TermTest::name).toList(), "and")
                + (regression.terms().size() > 1 ? ", given all other terms," : "") + " by a wild bootstrap with "
                + Words.count(settings.replicates(), "draw") + " (seed " + settings.seed()
                + "), which gives random signs to the residuals of "
                + (clustered
                        ? "each of the "
                                + Words.whole(Set.copyOf(sample.clusters()).size())
                                + (regression.blockLength().isPresent()
                                        ? " blocks of consecutive observations"
                                        : " clusters")
                        : "each observation")
                + " under the model without the term, and so allows unequal variances.");
        sentences.add("The test combines the sum of squares that the term explains"
                + observed.map(test -> " in " + test.entries().metricWords() + ",")
                        .orElse("")
                + (observed.isEmpty() && regression.tests().stream().anyMatch(TermTest::usesWald)
                        ? ", the largest t value of any entry and, where the dimension allows, Wald's statistic."
                        : " and the largest t value of any entry."));
        sentences.add("The smallest of their p-values was referred to its own distribution over the draws.");
        if (observed.isPresent()) {
            sentences.add(
                    "The share of variance is that sum of squares, less what chance would give, over the sum that the other terms leave.");
        }
        addGuard(
                regression,
                test -> test.observed().map(ObservedTest::usesShuffles).orElseGet(test::usesShuffles),
                "permuting those residuals",
                sentences);
        addGuard(
                regression,
                test -> test.observed().filter(ObservedTest::usesResamples).isPresent(),
                "resampling the residuals of each group",
                sentences);
        sentences.add(
                "Effects on single entries have "
                        + (clustered ? "cluster-robust (CR2)" : "heteroskedasticity-robust (HC2)")
                        + " t values; we held the family-wise error at " + Words.percent(1 - level)
                        + " by the largest t value of each draw, and estimated false discovery rates by the rule of Benjamini and Hochberg on the same draws.");
        if (!settings.networks().isEmpty()) {
            sentences.add("Mean effects within and between "
                    + Words.count(Set.copyOf(settings.networks()).size(), "network") + " were tested in the same way.");
        }
        List<Double> thresholds = settings.componentThresholds();
        if (!thresholds.isEmpty()) {
            sentences.add("Connected components of links with t above " + EntryWords.thresholds(thresholds)
                    + ", or below its negative, were tested by their number of links against the largest component of each draw"
                    + (thresholds.size() > 1
                            ? ", and the thresholds were joined by their smallest p-value on those draws."
                            : "."));
        }
        observed.ifPresent(test -> {
            sentences.add(
                    "Nodes were tested by the summed squares of their links' t values, against the largest of each draw.");
            sentences.add(
                    "Whether the spread changes was tested on each observation's variance around its fitted mean, by the permutations of Freedman and Lane.");
            if (regression.obstacle().isEmpty() && !test.entries().isAveragedByEstimate()) {
                sentences.add(
                        "Whether the " + details.estimate
                                + " changes was tested by the same wild bootstrap, on the observations' tangent vectors there.");
            }
        });
        if (regression.tests().size() > 1) {
            sentences.add(
                    "P-values over all tested terms come from the smallest p-value of each draw (Westfall and Young).");
        }
        List<String> checks = regression.tests().stream()
                .flatMap(test -> test.observed().stream())
                .flatMap(test -> test.checks(level).stream())
                .map(MethodsText::inWords)
                .distinct()
                .toList();
        if (!checks.isEmpty()) {
            sentences.add(
                    "As checks, we tested the links again " + Words.list(checks, "and")
                            + "; a check counted against the result if it changed the verdict and moved the effect by more than chance would.");
        }
        sentences.add("All was computed with " + details.facts.getOrDefault("Version", "baryboot") + ".");
        return String.join(" ", sentences).strip();
    }

    private static String inWords(Check check) {
        return switch (check.kind()) {
            case CURVED_ADJUSTERS -> "with natural splines of " + Words.list(check.columns(), "and");
            case WITHOUT_SUBJECT -> "without the most influential subject";
            case WITHOUT_SITE ->
                "without each of the most influential values of "
                        + check.columns().get(0);
            default -> check.name();
        };
    }

    private static void addGuard(
            Regression<?> regression, Predicate<TermTest> uses, String how, List<String> sentences) {
        List<String> guarded =
                regression.tests().stream().filter(uses).map(TermTest::name).toList();
        if (!guarded.isEmpty()) {
            sentences.add("To guard against skewness, the tests of " + Words.list(guarded, "and")
                    + " were also calibrated by " + how
                    + ", and the larger p-value was kept for the term and its entries.");
        }
    }
}
