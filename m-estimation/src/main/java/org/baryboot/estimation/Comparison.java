package org.baryboot.estimation;

import org.baryboot.api.internal.text.Words;
import org.baryboot.api.internal.math.Vectors;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SortedMap;
import org.baryboot.api.InvalidInputException;
import org.jspecify.annotations.Nullable;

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
    // Labels that give the same groups in another order give the same statistic only up to rounding.
    private static final double TIE = 1 - 1e-9;

    private final Bootstrap settings;
    private final Groups<P> groups;
    private final List<Fit<P>> fits;
    private final Fit<P> pooled;
    private final Plan plan;
    private final double[][] distances;
    private final Outcomes outcomes;
    private final @Nullable Outcomes permutations;
    private final Duration replicateTime;

    Comparison(Bootstrap settings, Groups<P> groups, Fit<P> pooled) {
        long start = System.nanoTime();
        this.settings = settings;
        this.groups = groups;
        this.pooled = pooled;
        fits = groups.fits(pooled.problem().loop());
        requireOneSpace(groups, fits, pooled);
        distances = distances(fits, pooled);
        plan = settings.plan(groups, fits);
        int[] groupOf = groups.labels();
        boolean permutes = !plan.resampling().isSerial() && new Relabelling(pooled.units(), groupOf).canChange();
        int count = settings.replicates();
        int total = permutes ? 2 * count + 1 : count;
        outcomes = settings.collect(new ComparisonJob<>(groups, pooled.shipped(), plan), count, 0, total);
        PermutationJob<P> job =
                new PermutationJob<>(pooled.shipped(), groupOf, groups.count(), plan.seed(), plan.tolerance());
        permutations = permutes ? settings.collect(job, count + 1, count, total) : null;
        replicateTime = Duration.ofNanos(System.nanoTime() - start);
    }

    private static <P> void requireOneSpace(Groups<P> groups, List<Fit<P>> fits, Fit<P> pooled) {
        List<String> entries = pooled.space().entryNames();
        for (int g = 0; g < fits.size(); g++) {
            if (fits.get(g).space().dimension() != pooled.space().dimension()
                    || !fits.get(g).space().entryNames().equals(entries)) {
                throw new InvalidInputException("Its estimate has other entries than that of the whole sample. Give"
                                + " all observations the same form, and the same labels in the same order.")
                        .at(Groups.place(groups.names().get(g)));
            }
        }
    }

    private static <P> double[][] distances(List<Fit<P>> fits, Fit<P> pooled) {
        double[][] centre = {pooled.space().coordinates(pooled.estimate())};
        double[] measured = pooled.inMetric(centre)[0];
        double rounding = Rows.ROUNDING * Math.sqrt(Vectors.dot(measured, measured));
        double[][] distances = new double[fits.size()][fits.size()];
        for (int g = 0; g < fits.size(); g++) {
            for (int h = 0; h < g; h++) {
                double distance = Problem.checkedDistance(pooled.space()
                        .distance(fits.get(g).estimate(), fits.get(h).estimate()));
                // Otherwise groups of equal constants, which have no spread, would differ beyond all doubt.
                distances[g][h] = distance <= rounding ? 0 : distance;
                distances[h][g] = distances[g][h];
            }
        }
        return distances;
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
        return distances[groups.indexOf(first)][groups.indexOf(second)];
    }

    /** Returns T. */
    public double statistic() {
        double sum = 0;
        for (int g = 0; g < distances.length; g++) {
            for (int h = 0; h < g; h++) {
                sum += groups.share(g) * groups.share(h) * distances[g][h] * distances[g][h];
            }
        }
        return pooled.size() * sum;
    }

    /** Returns the bootstrap's values of T if the groups do not differ, in order; infinity for a failed replicate. */
    public double[] statistics() {
        return outcomes.statistics();
    }

    /** Returns the p-value of the bootstrap test, which allows the groups to differ in size and spread. */
    public double pValue() {
        return new Quantiles(statistics()).pValue(statistic());
    }

    /**
     * Returns the p-value of the permutation test. It is exact if the groups have the same distribution, so a difference
     * in spread alone can make it small. Clusters and strata are respected. It is empty under a block scheme, and where
     * the strata leave no labels to exchange.
     */
    public OptionalDouble permutationPValue() {
        if (permutations == null || permutations.failures().containsKey(0)) {
            return OptionalDouble.empty();
        }
        double[] all = permutations.statistics();
        double observed = statistic() == 0 ? 0 : TIE * all[0];
        return OptionalDouble.of(new Quantiles(Arrays.copyOfRange(all, 1, all.length)).pValue(observed));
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
        return new BandsJob<>(groups, signs, plan).run(settings);
    }

    /** Returns the cause of each failed bootstrap replicate, by its index in {@link #statistics}. */
    public SortedMap<Integer, String> failures() {
        return outcomes.failures();
    }

    /** Returns the method of the bootstrap test and the bands. */
    public Method method() {
        return plan.method();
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
        List<String> warnings = new ArrayList<>(outcomes.warnings());
        plan.remedy(outcomes).ifPresent(warnings::add);
        warnings.addAll(plan.warnings(pooled.sample()));
        if (permutations == null) {
            warnings.add("There is no permutation test, because "
                    + (plan.resampling().isSerial()
                            ? "observations that depend on their neighbours cannot be exchanged."
                            : "each stratum holds only one group."));
        } else {
            permutations.warnings().forEach(warning -> warnings.add("In the permutation test: " + warning));
        }
        for (int g = 0; g < fits.size(); g++) {
            String place = Groups.place(groups().get(g)) + ": ";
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
                p * (outcomes.count() + 1) < 1.5
                        ? "No replicate is as large as the observed statistic; only more replicates can give a smaller"
                                + " p-value."
                        : Words.format(
                                "The Monte Carlo error of the p-value is about %.2g.",
                                Math.sqrt(p * (1 - p) / outcomes.count())));
        for (int g = 0; g < fits.size(); g++) {
            String place = Groups.place(groups().get(g)) + ": ";
            fits.get(g).diagnostics().summary().forEach(sentence -> sentences.add(place + sentence));
        }
        if (plan.method() == Method.CALIBRATED) {
            sentences.add(SignFlips.CAVEAT);
        }
        return List.copyOf(sentences);
    }
}
