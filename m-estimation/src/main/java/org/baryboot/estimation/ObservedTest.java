package org.baryboot.estimation;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleFunction;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.baryboot.api.description.MatrixLayout;
import org.baryboot.api.description.ObservedEntries;
import org.baryboot.estimation.checks.CheckedStudy;
import org.baryboot.estimation.checks.ModelChecks;
import org.baryboot.estimation.linear.TermDesign;
import org.baryboot.estimation.math.Quantiles;
import org.baryboot.estimation.review.Check;
import org.baryboot.estimation.term.NamedEffect;
import org.baryboot.estimation.term.ObservedResponses;
import org.baryboot.estimation.term.SpreadTest;
import org.baryboot.estimation.term.TermFindings;
import org.baryboot.estimation.term.TermJob;

/**
 * Whether the links of matrices or graphs, as they were observed, change with a term or between groups, and whether their
 * spread does. Unlike a test of their barycenter, the first does not react to the second.
 *
 * <p>A p-value is (1 + the draws at least as large as the observed value) / (1 + all draws).
 */
public final class ObservedTest {
    private final ObservedEntries entries;
    private final TermFindings findings;
    private final List<Effect> effects = new ArrayList<>();

    private final DoubleFunction<List<Check>> checking;
    private final Map<Double, List<Check>> checks = new ConcurrentHashMap<>();

    /** Takes no study where the checks' models would not respect the sample's design. */
    ObservedTest(
            ObservedResponses<?> responses,
            TermDesign design,
            List<NamedEffect> named,
            Optional<CheckedStudy> study,
            Bootstrap settings) {
        entries = responses.offered();
        findings =
                new TermJob(responses, design, settings.localisation(), settings.seed()).run(settings.schedule(), true);
        checking = level -> study.stream()
                .flatMap(known -> new ModelChecks(
                                known, responses, findings, settings.schedule(), settings.seed(), level)
                        .results().stream())
                .toList();
        List<String> names = layout().entryNames();

        for (NamedEffect effect : named) {
            Map<String, double[]> means = new LinkedHashMap<>();
            effect.groups()
                    .forEach((group, members) -> means.put(
                            group, responses.mean(members, settings.runner().loop())));
            effects.add(new Effect(effect.name(), effect.description(), names, findings, effects.size(), 1)
                    .observedIn(layout(), means));
        }
    }

    /** Returns the p-value to report for the links: one test that joins the test of the whole with the largest t of any entry. */
    public double pValue() {
        return findings.overallPValue();
    }

    /** Returns the p-value of the test of the whole alone, which finds a wide and weak effect. */
    public double wholePValue() {
        return findings.distance().pValue();
    }

    /** Returns the sum of squares that the term explains in the {@linkplain ObservedEntries#metric metric}, less what chance would. */
    public double statistic() {
        return findings.distance().statistic();
    }

    /** Returns the {@link #statistic} as a share of what the other terms leave. Without an effect it is as often negative as not. */
    public double share() {
        return findings.variation().share();
    }

    /**
     * Returns normal limits for the {@link #share}, in the population from which the observations and their covariates were drawn.
     * The upper one starts from 0 if the share is below that: chance has then lowered the share, and made it no more precise.
     */
    public Interval shareLimits(double level) {
        double halfWidth = findings.variation().shareError()
                * new NormalDistribution(null, 0, 1)
                        .inverseCumulativeProbability((1 + Quantiles.checkedLevel(level)) / 2);
        return new Interval("share", share(), share() - halfWidth, Math.max(0, share()) + halfWidth);
    }

    /**
     * Returns one effect for each of a term's coefficients, or for each pair of groups: the earlier minus the later. Of
     * more than 12 groups, each is set against the mean of all groups instead.
     */
    public List<Effect> effects() {
        return List.copyOf(effects);
    }

    /**
     * Returns the p-value of the test whether the observations' own variances around their means change. It is empty where
     * those cannot be told apart, as when each pair of scans has a column of its own.
     */
    public OptionalDouble spreadPValue() {
        return findings.variation().spread().stream()
                .mapToDouble(SpreadTest::pValue)
                .findFirst();
    }

    /** Returns for each of the {@link #effects} the change of that variance, as a share of its mean; none without a p-value. */
    public double[] spreadSlopes() {
        return findings.variation()
                .spread()
                .map(spread -> spread.slopes().clone())
                .orElse(new double[0]);
    }

    /**
     * Computes, on first use, the variations of the model that apply, and whether each agrees with the verdict on the links
     * at a level such as 0.95. They also see the columns of the covariates that no term names. There are none under strata.
     */
    public List<Check> checks(double level) {
        return checks.computeIfAbsent(level, checking::apply);
    }

    /** Returns whether findings also had to stand against shuffled observations, as they do where skewness could mislead signs. */
    public boolean usesShuffles() {
        return findings.isShuffled();
    }

    /** Returns whether they had to stand against resampled groups instead, as they do where a wider group is strongly skewed. */
    public boolean usesResamples() {
        return findings.isResampled();
    }

    /** Returns where the entries stand. */
    public MatrixLayout layout() {
        return entries.layout();
    }

    /** Returns what was tested, as the estimator offered it. */
    public ObservedEntries entries() {
        return entries;
    }

    TermFindings findings() {
        return findings;
    }
}
