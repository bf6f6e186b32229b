package org.baryboot.estimation.checks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.api.internal.math.Verdict;
import org.baryboot.estimation.cohort.CohortFit;
import org.baryboot.estimation.cohort.NearbyModel;
import org.baryboot.estimation.cohort.ResponseVectors;
import org.baryboot.estimation.design.Partition;
import org.baryboot.estimation.design.ResamplingUnits;
import org.baryboot.estimation.entries.EntryEffects;
import org.baryboot.estimation.entries.Localisation;
import org.baryboot.estimation.fit.Attempt;
import org.baryboot.estimation.linear.TermColumns;
import org.baryboot.estimation.linear.TermDesign;
import org.baryboot.estimation.math.Quantiles;
import org.baryboot.estimation.replicate.Schedule;
import org.baryboot.estimation.review.Check;
import org.baryboot.estimation.term.DistanceJob;
import org.baryboot.estimation.term.Responses;
import org.baryboot.estimation.term.TermFindings;
import org.baryboot.estimation.term.TermJob;

/**
 * Tests a term again in each variation. One overturns the verdict only if it reaches the other verdict and also moves the effect
 * by more than chance would. A finding near the level fails in many a variation by chance alone, and a warning of that would
 * come in most sound studies.
 *
 * <p>Where the model is right, the difference of the two estimates has the mean 0, and is uncorrelated with the first (Hausman
 * 1978). It is the effect of one more column, and so is tested as any term is.
 *
 * <p>The check within subjects is left out where a factor that is fitted by its means varies within them.
 */
public final class ModelChecks {
    /** A difference counts as more than chance at this p-value. Chosen on the study's tuning settings. */
    private static final double BEYOND_CHANCE = 0.05;

    /** A single subject cannot be tested. It stands out if it contributes this many times as much as any other. */
    private static final double OUTSTANDING = 2.5;

    /** All sites are ranked by their contributions, and the model is fitted again without each of the first so many. */
    private static final int SITES_REFITTED = 3;

    /** Two estimates whose factors differ by less than this share are the same, as in a balanced design. */
    private static final double SAME = 1e-6;

    /** A test of more sites than this would cost more than the study; they are then taken to differ. */
    private static final int MOST_TESTED_SITES = 200;

    private final CheckedStudy study;
    private final Responses responses;
    private final TermFindings findings;
    private final Schedule schedule;
    private final ParallelLoop loop;
    private final long seed;
    private final double level;
    private final TermDesign design;
    private final boolean found;
    private final Variations variations;
    private final Evidence evidence;

    public ModelChecks(
            CheckedStudy study,
            Responses responses,
            TermFindings findings,
            Schedule schedule,
            long seed,
            double level) {
        this.study = study;
        this.responses = responses;
        this.findings = findings;
        this.schedule = schedule.local();
        this.seed = seed;
        this.level = Quantiles.checkedLevel(level);
        loop = schedule.runner().loop();
        design = study.design();
        found = Verdict.rejects(findings.overallPValue(), level);
        variations = new Variations(study);
        evidence = new Evidence(design, findings, responses.vectors(loop), found, loop);
    }

    /** Returns the results of the variations that apply. */
    public List<Check> results() {
        List<Check> results = new ArrayList<>();
        Stream.of(variations.curvedAdjusters(), variations.withinSubjects(), variations.seriesLength())
                .flatMap(Optional::stream)
                .forEach(variation ->
                        judged(variation, varied -> differs(varied, 1)).ifPresent(results::add));
        withoutSubject().ifPresent(results::add);
        variations.siteColumns().forEach(column -> withoutSites(column).ifPresent(results::add));
        variations.sitesAsClusters().forEach(variation -> results.add(inClusters(variation)));
        return results;
    }

    private Optional<Check> withoutSubject() {
        Partition subjects = Partition.clusters(study.sample());
        List<Evidence.Part> ranked = evidence.ranked(subjects);
        double next = ranked.stream()
                .skip(1)
                .mapToDouble(part -> Math.abs(part.support()))
                .max()
                .orElseThrow();
        return judged(
                variations.withoutSubject(subjects.members()[ranked.get(0).label()][0]),
                varied -> ranked.get(0).support() > OUTSTANDING * next);
    }

    private Optional<Check> withoutSites(String column) {
        Partition sites = Partition.of(study.table().text(column));
        return evidence.ranked(sites).stream()
                .limit(SITES_REFITTED)
                .flatMap(part -> judged(
                        variations.withoutSite(column, sites.names().get(part.label())),
                        varied -> differs(varied, sites.count()))
                        .stream())
                .min(Comparator.comparing(Check::agrees)
                        .thenComparingDouble(result -> found ? -result.pValue() : result.pValue()));
    }

    /** Where the sites are too few for any test, nothing tells the term from them. Fewer clusters never make a finding. */
    private Check inClusters(Variation variation) {
        double p = variation.design().flatMap(this::fullPValue).orElse(1.0);
        return variation.judged(
                p, !(found && isOtherVerdict(p) && sitesDiffer(Partition.clusters(variation.sample()))));
    }

    private boolean sitesDiffer(Partition sites) {
        return sites.count() > MOST_TESTED_SITES
                || added(IntStream.range(1, sites.count())
                                        .mapToObj(site -> Arrays.stream(sites.ids())
                                                .mapToDouble(id -> id == site ? 1 : 0)
                                                .toArray())
                                        .toList())
                                .flatMap(this::wholePValue)
                                .orElse(0.0)
                        <= BEYOND_CHANCE;
    }

    /** A quick test serves, unless it would overturn the verdict; that one is confirmed by the draws that the model itself would get. */
    private Optional<Check> judged(Variation variation, Predicate<TermDesign> isBeyondChance) {
        return variation
                .design()
                .flatMap(varied -> quickPValue(varied).map(quick -> {
                    if (!isOtherVerdict(quick) || !isBeyondChance.test(varied)) {
                        return variation.judged(quick, true);
                    }
                    double full = fullPValue(varied).orElse(quick);
                    return variation.judged(full, !isOtherVerdict(full));
                }));
    }

    /** A finding that only a variation makes is one of several tries, and must pass a fifth of the level. */
    private boolean isOtherVerdict(double pValue) {
        return found ? !Verdict.rejects(pValue, level) : Verdict.rejects(5 * pValue, level);
    }

    /** Joins the test on the Gram matrix, by Bonferroni's rule, with the largest t among the first model's draws. */
    private Optional<Double> quickPValue(TermDesign varied) {
        ResponseVectors vectors = responses.vectors(loop);
        return findings.cohortVariances()
                .filter(own -> CohortFit.isLight(varied, vectors))
                .map(own -> nearbyPValue(new NearbyModel(design, own, varied, vectors, loop)))
                .or(() -> refittedPValue(varied));
    }

    private double nearbyPValue(NearbyModel other) {
        double largest = IntStream.range(0, design.effects())
                .mapToDouble(effect ->
                        other.largestT(effect, findings.effect(effect).entries().errors()))
                .max()
                .orElseThrow();
        return joined(new Quantiles(findings.distance().draws()).pValue(other.distance()), largest);
    }

    private double joined(double wholePValue, double largestT) {
        return Math.min(
                1, 2 * Math.min(wholePValue, findings.effect(0).entries().pValue(largestT)));
    }

    private Optional<Double> refittedPValue(TermDesign varied) {
        EntryEffects entries = new EntryEffects(varied, responses.entries(loop), responses.centre(loop), loop);
        double largest = IntStream.range(0, varied.effects())
                .mapToDouble(effect -> Vectors.largestSize(entries.tValues(effect)))
                .max()
                .orElseThrow();
        return wholePValue(varied).map(whole -> joined(whole, largest));
    }

    private Optional<Double> wholePValue(TermDesign varied) {
        return Attempt.of(() ->
                        new DistanceJob(responses, varied, seed).run(schedule).pValue())
                .onAnyMachine()
                .value();
    }

    private Optional<Double> fullPValue(TermDesign varied) {
        return Attempt.of(() -> new TermJob(responses, varied, Localisation.NONE, seed)
                        .run(schedule, true)
                        .overallPValue())
                .onAnyMachine()
                .value();
    }

    /** Returns whether the two estimates differ, as a whole or in the clearest entry, where this is one of so many tries. */
    private boolean differs(TermDesign varied, int tries) {
        double[] weights = study.sample().weights();
        List<double[]> differences = new ArrayList<>();
        for (int effect = 0; effect < design.effects(); effect++) {
            double[] own = design.factors(effect, weights.length);
            double[] difference = Vectors.minus(own, varied.factors(effect, weights.length));
            if (Vectors.length(difference) > SAME * Vectors.length(own)) {
                Arrays.setAll(difference, i -> weights[i] > 0 ? difference[i] / weights[i] : 0);
                differences.add(difference);
            }
        }
        // Among many sites the draws could not reach the corrected level, so their least p-value counts too.
        double least = 1.0 / (schedule.replicates() + 1);
        return added(differences)
                .filter(extended -> tries * evidence.inClearestEntry(extended) <= BEYOND_CHANCE
                        || wholePValue(extended).orElse(1.0) <= Math.max(BEYOND_CHANCE / tries, tries > 1 ? least : 0))
                .isPresent();
    }

    /** Returns the test of more columns, given the whole model; nothing if they add none. */
    private Optional<TermDesign> added(List<double[]> columns) {
        List<double[]> model = study.columns().all();
        List<double[]> more = Variation.independent(
                study.columns().factor(), model, columns, study.sample().weights());
        return more.isEmpty()
                ? Optional.empty()
                : Optional.of(TermColumns.of(study.columns().factor(), model, more)
                        .design(ResamplingUnits.of(study.sample())));
    }
}
