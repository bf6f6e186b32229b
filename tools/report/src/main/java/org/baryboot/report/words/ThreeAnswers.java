package org.baryboot.report.words;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.baryboot.api.internal.math.Verdict;
import org.baryboot.api.internal.text.Words;
import org.baryboot.estimation.Comparison;
import org.baryboot.estimation.Effect;
import org.baryboot.estimation.Interval;
import org.baryboot.estimation.ObservedTest;
import org.baryboot.estimation.Regression;
import org.baryboot.estimation.TermTest;

/** What a study of matrices or graphs says of their links, their spread and their estimate, and by which procedures. */
public final class ThreeAnswers {
    private final Judge judge;
    private final String estimate;

    /** By the term's name, or by those of the groups. */
    private final Map<String, ObservedTest> observed;

    /** Likewise; empty if there is no estimate. */
    private final Map<String, Double> estimatePValues;

    private final String estimateProcedure;
    private final int failed;

    private ThreeAnswers(
            Judge judge,
            String estimate,
            Map<String, ObservedTest> observed,
            Map<String, Double> estimatePValues,
            String estimateProcedure,
            int failed) {
        this.judge = judge;
        this.estimate = estimate;
        this.observed = observed;
        this.estimatePValues = estimatePValues;
        this.estimateProcedure = estimateProcedure;
        this.failed = failed;
    }

    /** Returns them, if the observed entries were tested. The estimate is what a sentence calls it. */
    public static Optional<ThreeAnswers> of(Regression<?> regression, String estimate, double level) {
        Map<String, ObservedTest> observed = new LinkedHashMap<>();
        Map<String, Double> pValues = new LinkedHashMap<>();
        for (TermTest test : regression.tests()) {
            test.observed().ifPresent(found -> observed.put(test.name(), found));
            if (regression.obstacle().isEmpty()) {
                pValues.put(test.name(), test.pValue());
            }
        }
        return observed.isEmpty()
                ? Optional.empty()
                : Optional.of(new ThreeAnswers(
                        new Judge(false, level, regression.settings().replicates()),
                        estimate,
                        observed,
                        pValues,
                        "wild bootstrap of the distances between the observations' tangent vectors",
                        0));
    }

    public static Optional<ThreeAnswers> of(Comparison<?> comparison, String estimate, double level) {
        String groups = (comparison.groups().size() > 2 ? "the groups " : "") + Words.some(comparison.groups());
        boolean fitted = comparison.obstacle().isEmpty();
        return comparison
                .observed()
                .map(test -> new ThreeAnswers(
                        new Judge(true, level, comparison.settings().replicates()),
                        estimate,
                        Map.of(groups, test),
                        fitted ? Map.of(groups, comparison.pValue()) : Map.of(),
                        fitted
                                ? "bootstrap of the distances between the groups' estimates, by the method "
                                        + comparison.method()
                                : "",
                        fitted ? comparison.failures().size() : 0));
    }

    private ObservedTest first() {
        return observed.values().iterator().next();
    }

    /** Returns the headline: the answer for the links, and any check that overturns it. */
    public String headline() {
        List<String> sentences = new ArrayList<>(List.of(links()));
        observed.forEach((term, test) -> {
            List<String> against = test.checks(judge.level()).stream()
                    .filter(check -> !check.agrees())
                    .map(check -> check.name() + " (p = " + Words.chance(check.pValue()) + ")")
                    .toList();
            if (!against.isEmpty()) {
                sentences.add("But " + (observed.size() > 1 ? "for " + term + " " : "")
                        + (isFound(test.pValue()) ? "that does not hold " : "a change appears ")
                        + Words.list(against, isFound(test.pValue()) ? "or" : "and") + ".");
            }
        });
        return String.join(" ", sentences);
    }

    /** Returns how large the changes of the links are. A share below 0 is chance, and is told as 0. */
    public String size() {
        List<String> sentences = new ArrayList<>();
        observed.forEach((term, test) -> {
            Interval share = test.shareLimits(judge.level());
            sentences.add("Beyond chance, " + (judge.comparesGroups() ? "the groups explain " : term + " explains ")
                    + percent(share.estimate()) + " of the variance (" + Words.percent(judge.level()) + " limits: "
                    + percent(share.lower()) + " to " + percent(share.upper()) + ").");
        });
        return String.join(" ", sentences);
    }

    private static String percent(double share) {
        return Words.number(100 * Math.max(0, Math.min(1, share)), 2) + "%";
    }

    /** Returns a row for each check: its name, its p-value, and what it says. */
    public List<List<String>> checks() {
        List<List<String>> rows = new ArrayList<>();
        observed.forEach((term, test) -> test.checks(judge.level())
                .forEach(check -> rows.add(List.of(
                        (observed.size() > 1 ? term + ", " : "") + check.name(),
                        Words.chance(check.pValue()),
                        !check.agrees()
                                ? "OVERTURNS"
                                : isFound(check.pValue()) == isFound(test.pValue())
                                        ? "agrees"
                                        : "differs, as chance may"))));
        return rows;
    }

    /** Where variances vary, a finding may be of them alone. */
    private String links() {
        Map<String, Double> pValues = new LinkedHashMap<>();
        observed.forEach((term, test) -> pValues.put(term, test.pValue()));
        boolean anyFound = pValues.values().stream().anyMatch(this::isFound);
        return judge.answer(
                EntryWords.testsVariances(first().layout(), first().effects().get(0))
                        ? "links " + (anyFound ? "or" : "and") + " variances"
                        : "links",
                true,
                pValues);
    }

    private boolean isFound(double pValue) {
        return judge.verdict(pValue) == Verdict.FOUND;
    }

    public String spread() {
        Map<String, Double> pValues = new LinkedHashMap<>();
        List<String> sentences = new ArrayList<>();
        observed.forEach((term, test) -> test.spreadPValue()
                .ifPresentOrElse(
                        p -> {
                            pValues.put(term, p);
                            if (isFound(p)) {
                                sentences.add(largestSlope(test));
                            }
                        },
                        () -> sentences.add("Whether the spread changes " + judge.relation() + " " + term
                                + " cannot be tested: the observations' own variances cannot be told apart.")));
        if (!pValues.isEmpty()) {
            sentences.add(0, judge.answer("spread of the observations", false, pValues));
        }
        return String.join(" ", sentences);
    }

    private static String largestSlope(ObservedTest test) {
        double[] slopes = test.spreadSlopes();
        int largest = IntStream.range(0, slopes.length)
                .boxed()
                .max(Comparator.comparingDouble(k -> Math.abs(slopes[k])))
                .orElseThrow();
        Effect effect = test.effects().get(largest);
        List<String> groups = List.copyOf(effect.means().keySet());
        String size = Words.number(100 * Math.abs(slopes[largest]), 2) + "% of the overall variance";
        return groups.size() == 2
                ? "Their variance is " + (slopes[largest] > 0 ? "higher" : "lower") + " in " + groups.get(0)
                        + " than in " + groups.get(1) + ", by " + size + "."
                : "Their variance " + (slopes[largest] > 0 ? "rises" : "falls") + " by " + size + " ("
                        + effect.description() + ").";
    }

    /** Returns whether the estimate is anything but the mean of the entries. */
    public boolean asksOfEstimate() {
        return !first().entries().isAveragedByEstimate();
    }

    /** Returns the answer for the estimate, and why it can disagree with that for the links, if it does. */
    public String estimate() {
        if (estimatePValues.isEmpty()) {
            return "The " + estimate + " could not be computed, so it was not tested.";
        }
        List<String> sentences = new ArrayList<>(List.of(judge.answer(estimate, false, estimatePValues, failed)));
        if (disagrees(false)) {
            sentences.add(
                    "That can be so where no link changes, because this estimate is not linear in the observations: it also moves with their spread, as when some recordings are shorter or noisier.");
        }
        if (disagrees(true)) {
            sentences.add(
                    "That can be so where links change, because its test spreads its power over all directions and weighs them differently, and so misses some effects.");
        }
        return String.join(" ", sentences);
    }

    private boolean disagrees(boolean linksChange) {
        return estimatePValues.entrySet().stream()
                .anyMatch(term -> isFound(Objects.requireNonNull(observed.get(term.getKey()))
                                        .pValue())
                                == linksChange
                        && Verdict.of(term.getValue(), judge.level(), judge.replicates(), failed)
                                == (linksChange ? Verdict.NOT_FOUND : Verdict.FOUND));
    }

    /** Returns the procedure behind each answer, by a word for the question. */
    public Map<String, String> procedures() {
        Map<String, String> procedures = new LinkedHashMap<>();
        procedures.put(
                "Links",
                "wild bootstrap, which allows unequal spreads; it joins the largest t with a test of "
                        + first().entries().metricWords());
        procedures.put("Share", "of the variance in that test, which differs from the variance of single links");
        procedures.put("Spread", "Freedman-Lane test of how far each observation lies from its fitted mean");
        if (asksOfEstimate() && !estimatePValues.isEmpty()) {
            procedures.put("Estimate", estimateProcedure);
        }
        return procedures;
    }
}
