package org.baryboot.estimation;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.Replicate;
import org.baryboot.api.ReplicateJob;
import org.jspecify.annotations.Nullable;

/**
 * The replicates of simultaneous bands. Influence values give the standard errors beforehand, so a replicate is one
 * number. Without them, its extras are the changes of all entries, from which the standard errors follow.
 */
final class BandsJob<P> implements ReplicateJob {
    /** A Student quantile that exceeds the Gaussian one by this share is worth a warning. */
    private static final double NOTABLE_EXCESS = 0.03;

    private final Groups<P> groups;
    private final int[] signs;
    private final Plan plan;
    private transient @Nullable Prepared prepared;

    private record Prepared(@Nullable Studentised entries, int extras, Supplier<Outcomes.Step> steps) {}

    /** Takes 1, −1 or 0 for each group. */
    BandsJob(Groups<P> groups, int[] signs, Plan plan) {
        this.groups = groups;
        this.signs = signs;
        this.plan = plan;
    }

    @Override
    public Supplier<IntFunction<Replicate>> prepare(ParallelLoop loop) {
        Prepared ready = prepared(loop);
        return () -> Outcomes.worker(ready.extras(), ready.steps().get());
    }

    private synchronized Prepared prepared(ParallelLoop loop) {
        if (prepared == null) {
            List<Fit<P>> fits = groups.fits(loop);
            EntrySums<P> sums = new EntrySums<>(groups, fits, signs);
            if (plan.method() == Method.CALIBRATED) {
                prepared = calibrated(fits, sums, loop);
            } else if (plan.method() == Method.REFIT && !fits.stream().allMatch(Fit::hasInfluence)) {
                prepared = keepingChanges(fits, sums);
            } else {
                prepared = studentised(fits, sums);
            }
        }
        return prepared;
    }

    private Prepared keepingChanges(List<Fit<P>> fits, EntrySums<P> sums) {
        ContrastReplicates.Judge keeper =
                (index, change, values) -> System.arraycopy(change, 0, values, Outcomes.EXTRAS, change.length);
        return new Prepared(
                null, sums.estimates().length, ContrastReplicates.refitted(groups, fits, sums, plan, keeper));
    }

    private Prepared studentised(List<Fit<P>> fits, EntrySums<P> sums) {
        Units units = Units.of(groups.design());
        double[][] influence = sums.influence();
        Studentised entries = new Studentised(
                sums.estimates(), Rows.columnLengths(units.contributions(influence)), sums.magnitudes());
        ContrastReplicates.Judge judge =
                (index, change, values) -> values[Outcomes.STATISTIC] = entries.largestT(change);
        return new Prepared(
                entries,
                0,
                plan.method() == Method.REFIT
                        ? ContrastReplicates.refitted(groups, fits, sums, plan, judge)
                        : ContrastReplicates.expanded(Expansion.of(plan, groups.design(), units, influence), judge));
    }

    private Prepared calibrated(List<Fit<P>> fits, EntrySums<P> sums, ParallelLoop loop) {
        Units units = Units.of(groups.design());
        double[][] contributions = units.contributions(sums.influence());
        Studentised entries = new Studentised(
                        sums.estimates(), ResampledT.standardErrors(units, contributions), sums.magnitudes())
                .lessBias(ContrastReplicates.bias(groups, fits, sums, plan, loop));
        ResampledT.standardise(contributions, entries.errors());
        double floor = ResampledT.varianceFloor(units, contributions);
        return new Prepared(entries, 0, () -> {
            ResampledT resampled = new ResampledT(units, contributions, floor);
            ReplicateRandom random = new ReplicateRandom();
            return (index, values) -> {
                random.restart(plan.seed(), index);
                values[Outcomes.STATISTIC] = resampled.largest(random);
            };
        });
    }

    Bands run(Bootstrap settings) {
        ParallelLoop loop = settings.runner().loop();
        List<Fit<P>> fits = groups.fits(loop);
        List<String> names = fits.get(0).space().entryNames();
        Studentised entries = prepared(loop).entries();
        if (entries == null) {
            EntrySums<P> sums = new EntrySums<>(groups, fits, signs);
            Deviations deviations = new Deviations(names, sums.estimates(), settings.replicates());
            Outcomes outcomes = settings.collect(this);
            outcomes.successes().forEach(m -> deviations.set(m, outcomes.extras(m)));
            return deviations.bands(sums.magnitudes(), plan.method(), outcomes);
        }
        Outcomes outcomes = settings.collect(this);
        Quantiles largest = new Quantiles(outcomes.statistics());
        return new Bands(names, entries, largest, plan.method(), outcomes, cautions(fits, largest));
    }

    private List<String> cautions(List<Fit<P>> fits, Quantiles largest) {
        int fewest = IntStream.range(0, signs.length)
                .filter(g -> signs[g] != 0)
                .map(g -> fits.get(g).units().count())
                .min()
                .orElseThrow();
        // The first term of the expansion of Student's quantile.
        double excess = (Math.pow(largest.at(0.95), 2) + 1) / (4 * (fewest - 1));
        return plan.method() == Method.CALIBRATED || excess < NOTABLE_EXCESS
                ? List.of()
                : List.of("The method " + plan.method() + " takes the standard errors as known, so with " + fewest
                        + " " + Units.noun(groups.design()) + "s its bands are probably too narrow. The method"
                        + " calibrated allows for that.");
    }
}
