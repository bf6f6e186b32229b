package org.baryboot.estimation;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SortedMap;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.internal.text.Words;
import org.baryboot.estimation.bands.BandsJob;
import org.baryboot.estimation.comparison.GroupTests;
import org.baryboot.estimation.fit.GroupFits;
import org.baryboot.estimation.replicate.Plan;
import org.baryboot.estimation.replicate.SignFlips;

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

    Comparison(Bootstrap settings, GroupFits<P> groups, Fit<P> pooled) {
        long start = System.nanoTime();
        this.settings = settings;
        this.groups = groups;
        this.pooled = pooled;
        fits = groups.fits(pooled.fitted().loop()).stream().map(Fit::new).toList();
        plan = settings.plan(groups);
        tests = new GroupTests<>(groups, pooled.fitted(), plan, settings.schedule());
        replicateTime = Duration.ofNanos(System.nanoTime() - start);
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

    /** Returns the p-value of the bootstrap test, which allows the groups to differ in size and spread. */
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
        int[] signs = new int[groups.count()];
        signs[groups.indexOf(first)] = 1;
        signs[groups.indexOf(second)] = -1;
        if (first.equals(second)) {
            throw new InvalidInputException("Bands for a difference need two groups, but both are '" + first + "'.");
        }
        return new Bands(new BandsJob<>(groups, signs, plan).run(settings.schedule()));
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
            fits.get(g).diagnostics().warnings().forEach(warning -> warnings.add(place + warning));
        }
        return List.copyOf(warnings);
    }

    /** Returns the diagnostics in whole sentences. They add to the {@link #warnings}. */
    public List<String> summary() {
        List<String> sentences = new ArrayList<>();
        double p = pValue();
        sentences.add(
                p * (tests.outcomes().count() + 1) < 1.5
                        ? "No replicate is as large as the observed statistic; only more replicates can give a smaller"
                                + " p-value."
                        : Words.format(
                                "The Monte Carlo error of the p-value is about %.2g.",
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
