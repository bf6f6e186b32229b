package org.baryboot.estimation;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.stream.IntStream;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.internal.text.Words;
import org.baryboot.estimation.bands.BandReplicates;
import org.baryboot.estimation.bands.BandsJob;
import org.baryboot.estimation.comparison.GroupTerm;
import org.baryboot.estimation.comparison.GroupTests;
import org.baryboot.estimation.comparison.ResampledOverallTest;
import org.baryboot.estimation.entries.Localisation;
import org.baryboot.estimation.fit.GroupFits;
import org.baryboot.estimation.fit.Lazy;
import org.baryboot.estimation.replicate.Plan;
import org.baryboot.estimation.replicate.SignFlips;
import org.baryboot.estimation.term.TermFindings;

/**
 * Tests whether groups estimate the same parameter, by T = Σ n_g n_h d²(θ̂_g, θ̂_h) / n over all pairs of groups. With
 * observation weights, n_g is n times the group's share of them.
 *
 * <p>A p-value is (1 + the replicates at least as large as the observed value) / (1 + all replicates). A failed replicate
 * counts as larger.
 *
 * @param <P> the parameter
 */
public final class Comparison<P> {
    private final Bootstrap settings;
    private final GroupFits<P> groups;
    private final List<Fit<P>> fits;
    private final Fit<P> pooled;
    private final Plan plan;
    private final GroupTests<P> tests;
    private final Duration replicateTime;
    private final Map<List<Integer>, BandReplicates> bands = new HashMap<>();
    private final Lazy<TermFindings> term;
    private final Lazy<Double> overallPValue;

    Comparison(Bootstrap settings, GroupFits<P> groups, Fit<P> pooled) {
        long start = System.nanoTime();
        this.settings = settings;
        this.groups = groups;
        this.pooled = pooled;
        fits = groups.fits(pooled.fitted().loop()).stream().map(Fit::new).toList();
        plan = settings.plan(groups);
        requireLocatable();
        tests = new GroupTests<>(groups, pooled.fitted(), plan, settings.schedule());
        term = new Lazy<>(() ->
                GroupTerm.run(groups, pooled.fitted(), settings.localisation(), plan.seed(), settings.schedule()));
        overallPValue = new Lazy<>(() -> objection().isEmpty()
                ? linearOverallPValue()
                : ResampledOverallTest.pValue(groups, tests, allBands(), plan, settings.schedule()));

        replicateTime = Duration.ofNanos(System.nanoTime() - start);
    }

    private Optional<String> objection() {
        return GroupTerm.objection(pooled.fitted(), plan);
    }

    private void requireLocatable() {
        if (!settings.localisation().equals(Localisation.NONE)) {
            settings.localisation().check(pooled.fitted());
            if (objection().isPresent()
                    || GroupTerm.effectOf(groups.count(), 0, 1).isEmpty()) {
                throw new InvalidInputException("Networks and components cannot be tested, because "
                        + objection().orElse("there are too many pairs of groups") + ". Leave them out.");
            }
        }
    }

    /**
     * Draws understate the spread of a tiny group, and have too few patterns for a small p-value. There Welch's tests of
     * the distance and of the bands bound the result: from below alone, and from above by Bonferroni's rule.
     */
    private double linearOverallPValue() {
        double drawn = term.get().overallPValue();
        if (!term.get().restsOnFewClusters() && !tests.isGuarded()) {
            return drawn;
        }
        if (groups.count() == 2 && pooled.entries().length == 1) {
            return pValue();
        }
        List<BandReplicates> pairs = allBands();
        double clearest = pairs.stream()
                .flatMapToDouble(pair -> Arrays.stream(new Bands(pair).pValues()))
                .min()
                .orElseThrow();
        double smaller = Math.min(pValue(), clearest * pairs.size());
        return Math.max(smaller, Math.min(drawn, 2 * smaller));
    }

    private List<BandReplicates> allBands() {
        return IntStream.range(0, groups.count())
                .boxed()
                .flatMap(g -> IntStream.range(g + 1, groups.count()).mapToObj(h -> bands(g, h)))
                .toList();
    }

    /** Returns the names of the groups, in the order in which they first appear. */
    public List<String> groups() {
        return groups.names();
    }

    /** Returns the fit of one group alone. */
    public Fit<P> fit(String group) {
        return fits.get(groups.indexOf(group));
    }

    /** Returns the fit of all groups together. */
    public Fit<P> pooled() {
        return pooled;
    }

    /** Returns the distance between two groups' estimates. */
    public double distance(String first, String second) {
        return tests.distance(groups.indexOf(first), groups.indexOf(second));
    }

    /** Returns T. */
    public double statistic() {
        return tests.statistic();
    }

    /** Returns the bootstrap's values of T if the groups do not differ, in order; infinity for a failed replicate. */
    public double[] statistics() {
        return tests.outcomes().statistics();
    }

    /**
     * Computes, on first use, the p-value to report: one test that joins the distance, the largest t of any entry and pair
     * of groups and, for few dimensions, Wald's statistic. It allows the groups to differ in size and spread, and finds a
     * difference that the distance alone misses because other directions vary more.
     */
    public double overallPValue() {
        return overallPValue.get();
    }

    /**
     * Returns the p-value of the bootstrap test of T, which allows the groups to differ in size and spread. Where they are
     * too small for resampling, it is at least that of Welch's approximation; where one has no spread, at least that of
     * the permutation test.
     */
    public double pValue() {
        return tests.pValue();
    }

    /**
     * Returns the p-value of the permutation test. It is exact if the groups have the same distribution, so a difference
     * in spread alone can make it small. Clusters and strata are respected. It is empty under a block scheme, and where
     * the strata leave no labels to exchange.
     */
    public OptionalDouble permutationPValue() {
        return tests.permutationPValue();
    }

    /**
     * Computes simultaneous bands for the entries of the first group's estimate minus the second's. They hold over all
     * entries of this pair, not over several pairs.
     */
    public Bands bands(String first, String second) {
        requireTwo(first, second);
        return new Bands(bands(groups.indexOf(first), groups.indexOf(second)));
    }

    private BandReplicates bands(int first, int second) {
        synchronized (bands) {
            return bands.computeIfAbsent(
                    List.of(first, second),
                    pair -> new BandsJob<>(groups, groups.signs(first, second), plan).run(settings.schedule()));
        }
    }

    /**
     * Computes, on the draws of {@link #overallPValue}, where the first group differs from the second: false discovery
     * rates, and any networks and components. It is empty without influence values, under a block scheme or given weights,
     * and for more than 12 groups.
     */
    public Optional<Effect> effect(String first, String second) {
        requireTwo(first, second);
        int g = groups.indexOf(first);
        int h = groups.indexOf(second);
        OptionalInt index = GroupTerm.effectOf(groups.count(), Math.min(g, h), Math.max(g, h));
        if (objection().isPresent() || index.isEmpty()) {
            return Optional.empty();
        }
        String name = first + " minus " + second;
        return Optional.of(
                new Effect(name, name, pooled.space().entryNames(), term.get(), index.getAsInt(), g < h ? 1 : -1));
    }

    /**
     * Computes for each entry the false discovery rate at which its difference would be a finding: that of the {@link
     * #effect}, within the bounds that the family-wise p-value of its band sets. Without an effect it is that p-value.
     */
    public double[] qValues(String first, String second) {
        double[] rates = bands(first, second).pValues();
        effect(first, second)
                .map(Effect::qValues)
                .ifPresent(q -> Arrays.setAll(rates, j -> Math.max(rates[j] / rates.length, Math.min(rates[j], q[j]))));
        return rates;
    }

    private static void requireTwo(String first, String second) {
        if (first.equals(second)) {
            throw new InvalidInputException("A difference needs two groups, but both are '" + first + "'.");
        }
    }

    /** Returns the cause of each failed bootstrap replicate, by its index in {@link #statistics}. */
    public SortedMap<Integer, String> failures() {
        return tests.outcomes().failures();
    }

    /** Returns the method of the bootstrap test and the bands. */
    public Method method() {
        return Method.of(plan.kind());
    }

    /** Returns the settings, seed included. Running them again gives this result again. */
    public Bootstrap settings() {
        return settings;
    }

    /** Returns the time of all the work after the fits. */
    public Duration replicateTime() {
        return replicateTime;
    }

    /** Returns all reasons for caution, in whole sentences: the replicates' and each group's. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>(tests.warnings());
        for (int g = 0; g < fits.size(); g++) {
            String place = GroupFits.place(groups().get(g)) + ": ";
            fits.get(g).warnings().forEach(warning -> warnings.add(place + warning));
            fits.get(g).diagnostics().warnings(plan).forEach(warning -> warnings.add(place + warning));
        }
        return List.copyOf(warnings);
    }

    /** Returns the diagnostics in whole sentences. They add to the {@link #warnings}. */
    public List<String> summary() {
        List<String> sentences = new ArrayList<>();
        double p = pValue();
        sentences.add(
                p * (tests.outcomes().count() + 1) < 1.5
                        ? "No replicate is as large as the observed distance statistic; only more replicates can give a smaller"
                                + " p-value."
                        : Words.format(
                                "The Monte Carlo error of the distance test's p-value is about %.2g.",
                                Math.sqrt(p * (1 - p) / tests.outcomes().count())));
        for (int g = 0; g < fits.size(); g++) {
            String place = GroupFits.place(groups().get(g)) + ": ";
            fits.get(g).diagnostics().summary().forEach(sentence -> sentences.add(place + sentence));
        }
        if (method() == Method.CALIBRATED) {
            sentences.add(SignFlips.CAVEAT);
        }
        return List.copyOf(sentences);
    }
}
