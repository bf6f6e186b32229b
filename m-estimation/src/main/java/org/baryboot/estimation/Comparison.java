package org.baryboot.estimation;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.SortedMap;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.Sample;
import org.baryboot.api.internal.text.Words;
import org.baryboot.estimation.checks.CheckedStudy;
import org.baryboot.estimation.comparison.EstimateComparison;
import org.baryboot.estimation.comparison.GroupTerm;
import org.baryboot.estimation.comparison.GroupTests;
import org.baryboot.estimation.fit.Attempt;
import org.baryboot.estimation.fit.GroupFits;
import org.baryboot.estimation.fit.Lazy;
import org.baryboot.estimation.replicate.SignFlips;
import org.baryboot.estimation.term.ObservedResponses;

/**
 * Tests whether groups estimate the same parameter, by T = Σ n_g n_h d²(θ̂_g, θ̂_h) / n over all pairs of groups. With
 * observation weights, n_g is n times the group's share of them. For matrices and graphs, {@link #observed} says first
 * whether the links themselves differ.
 *
 * <p>A p-value is (1 + the replicates at least as large as the observed value) / (1 + all replicates). A failed replicate
 * counts as larger.
 *
 * @param <P> the parameter
 */
public final class Comparison<P> {
    private final Bootstrap settings;
    private final GroupTerm term;
    private final Attempt<List<Fit<P>>> fits;
    private final Attempt<Fit<P>> pooled;
    private final Attempt<EstimateComparison<P>> estimates;
    private final Optional<Lazy<ObservedTest>> observed;
    private final Attempt<Bootstrap.Chosen> chosen;
    private final Duration replicateTime;

    Comparison(
            Bootstrap settings,
            GroupTerm term,
            Attempt<GroupFits<P>> groups,
            Lazy<Fit<P>> whole,
            Optional<ObservedResponses<?>> responses,
            Optional<CheckedStudy> study) {
        long start = System.nanoTime();
        this.settings = settings;
        this.term = term;
        pooled = groups.map(fitted -> whole.get());
        fits = groups.map(fitted ->
                fitted.fits(settings.runner().loop()).stream().map(Fit::new).toList());
        chosen = groups.map(fitted -> settings.plan(fitted, fits.get()));
        estimates = groups.map(fitted -> new EstimateComparison<>(
                term,
                fitted,
                whole.get().fitted(),
                responses.map(ObservedResponses::offered),
                chosen.get().plan(),
                settings.localisation(),
                settings.schedule()));
        observed = responses.map(
                entries -> new Lazy<>(() -> new ObservedTest(entries, term.design(), term.effects(), study, settings)));
        replicateTime = Duration.ofNanos(System.nanoTime() - start);
    }

    /**
     * Computes, on first use, whether the observed links and their spread differ; report that first. It is empty unless
     * the estimator offers them, and under a block scheme or given weights, which its draws would ignore.
     */
    public Optional<ObservedTest> observed() {
        return observed.map(Lazy::get);
    }

    /** Returns whether there is an {@link #observed} test, without computing it. */
    public boolean hasObserved() {
        return observed.isPresent();
    }

    /**
     * Returns why there are no estimates, as for indefinite matrices: an {@link InvalidInputException} or a {@link
     * org.baryboot.api.NumericalException}. Only the {@link #observed()} entries can then be compared, and every method that
     * needs an estimate throws this.
     */
    public Optional<RuntimeException> obstacle() {
        return estimates.obstacle();
    }

    /** Returns the observations, with their weights, clusters and strata. */
    public Sample<?> sample() {
        return term.sample();
    }

    /** Returns the names of the groups, in the order in which they first appear, but any reference last. */
    public List<String> groups() {
        return term.names();
    }

    /** Returns the number of observations in each of the {@link #groups}. */
    public List<Integer> sizes() {
        return term.sizes();
    }

    /** Returns the fit of one group alone. */
    public Fit<P> fit(String group) {
        return fits.get().get(indexOf(group));
    }

    /** Returns the fit of all groups together. */
    public Fit<P> pooled() {
        return pooled.get();
    }

    private int indexOf(String group) {
        return estimates.get().groups().indexOf(group);
    }

    private GroupTests<P> tests() {
        return estimates.get().tests();
    }

    /** Returns the distance between two groups' estimates. */
    public double distance(String first, String second) {
        return tests().distance(indexOf(first), indexOf(second));
    }

    /** Returns T. */
    public double statistic() {
        return tests().statistic();
    }

    /** Returns the bootstrap's values of T if the groups do not differ, in order; infinity for a failed replicate. */
    public double[] statistics() {
        return tests().outcomes().statistics();
    }

    /**
     * Computes, on first use, the p-value for the estimates: one test that joins the distance, the largest t of any entry and pair
     * of groups and, for few dimensions, Wald's statistic. It allows the groups to differ in size and spread, and finds a
     * difference that the distance alone misses because other directions vary more.
     */
    public double overallPValue() {
        return estimates.get().overallPValue();
    }

    /** Returns whether the overall test draws random signs of residuals, and not the replicates of the {@link #method}. */
    public boolean overallTestDrawsSigns() {
        return estimates.get().drawsSigns();
    }

    /**
     * Returns the p-value of the bootstrap test of T, which allows the groups to differ in size and spread. Where they are
     * too small for resampling, it is at least that of Welch's approximation; where one has no spread, at least that of
     * the permutation test.
     */
    public double pValue() {
        return tests().pValue();
    }

    /**
     * Returns the p-value of the permutation test. It is exact if the groups have the same distribution, so a difference
     * in spread alone can make it small. Clusters and strata are respected. It is empty under a block scheme, and where
     * the strata leave no labels to exchange.
     */
    public OptionalDouble permutationPValue() {
        return tests().permutationPValue();
    }

    /**
     * Computes simultaneous bands for the entries of the first group's estimate minus the second's. They hold over all
     * entries of this pair, not over several pairs.
     */
    public Bands bands(String first, String second) {
        requireTwo(first, second);
        return new Bands(estimates.get().bands(indexOf(first), indexOf(second)));
    }

    /**
     * Computes, on the signs of {@link #overallPValue}, where the first group differs from the second: false discovery
     * rates, and any networks and components. It is empty without influence values, under a block scheme or given weights,
     * and for more than 12 groups. The differences are {@linkplain TermTest#isFirstOrder exact} where a regression's would
     * be, except under strata; those of the {@link #bands} always are.
     */
    public Optional<Effect> effect(String first, String second) {
        requireTwo(first, second);
        int g = indexOf(first);
        int h = indexOf(second);
        OptionalInt index = estimates.get().effectOf(Math.min(g, h), Math.max(g, h));
        if (index.isEmpty()) {
            return Optional.empty();
        }
        String name = first + " minus " + second;
        return Optional.of(new Effect(
                        name,
                        name,
                        pooled().space().entryNames(),
                        estimates.get().term(),
                        index.getAsInt(),
                        g < h ? 1 : -1)
                .withEntries(() -> estimates.get().differences(index.getAsInt())));
    }

    /**
     * Computes for each entry the false discovery rate, within this pair, at which its difference would be a finding. It
     * comes from the replicates of the {@link #bands}.
     */
    public double[] qValues(String first, String second) {
        requireTwo(first, second);
        return estimates.get().bands(indexOf(first), indexOf(second)).qValues();
    }

    /** Computes intervals for the first group's facts minus the second's, as {@link ConfidenceSet#factIntervals} does for one sample. */
    public List<Interval> factIntervals(String first, String second, double level) {
        requireTwo(first, second);
        return Intervals.ofFacts(
                estimates.get().facts(), estimates.get().groups().signs(indexOf(first), indexOf(second)), level);
    }

    private static void requireTwo(String first, String second) {
        if (first.equals(second)) {
            throw new InvalidInputException("A difference needs two groups, but both are '" + first + "'.");
        }
    }

    /** Returns the cause of each failed bootstrap replicate, by its index in {@link #statistics}. */
    public SortedMap<Integer, String> failures() {
        return tests().outcomes().failures();
    }

    /** Returns the method of the bootstrap test and the bands. */
    public Method method() {
        return Method.of(estimates.get().plan().kind());
    }

    /** Returns why {@link Method#AUTO} chose this method, in words that follow "because"; empty if it did not choose. */
    public Optional<String> reason() {
        return chosen.get().reason();
    }

    /** Returns the length of the blocks, if the scheme has any. */
    public OptionalInt blockLength() {
        return chosen.get().plan().source().blockLength(estimates.get().groups().units());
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
        if (obstacle().isPresent()) {
            return List.of();
        }
        List<String> warnings = new ArrayList<>(tests().warnings());
        for (int g = 0; g < groups().size(); g++) {
            String place = GroupFits.place(groups().get(g)) + ": ";
            fits.get().get(g).warnings().forEach(warning -> warnings.add(place + warning));
            fits.get()
                    .get(g)
                    .diagnostics()
                    .warnings(estimates.get().plan())
                    .forEach(warning -> warnings.add(place + warning));
        }
        return List.copyOf(warnings);
    }

    /** Returns the diagnostics in whole sentences. They add to the {@link #warnings}. */
    public List<String> summary() {
        if (obstacle().isPresent()) {
            return List.of();
        }
        List<String> sentences = new ArrayList<>();
        double p = pValue();
        sentences.add(
                p * (tests().outcomes().count() + 1) < 1.5
                        ? "No replicate is as large as the observed distance statistic; only more replicates can give a smaller"
                                + " p-value."
                        : Words.format(
                                "The Monte Carlo error of the distance test's p-value is about %.2g.",
                                Math.sqrt(p * (1 - p) / tests().outcomes().count())));
        for (int g = 0; g < groups().size(); g++) {
            String place = GroupFits.place(groups().get(g)) + ": ";
            fits.get().get(g).diagnostics().summary().forEach(sentence -> sentences.add(place + sentence));
        }
        if (method() == Method.CALIBRATED) {
            sentences.add(SignFlips.CAVEAT);
        }
        return List.copyOf(sentences);
    }
}
