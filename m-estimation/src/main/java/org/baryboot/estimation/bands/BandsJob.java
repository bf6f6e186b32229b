package org.baryboot.estimation.bands;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.Replicate;
import org.baryboot.api.ReplicateJob;
import org.baryboot.api.Sample;
import org.baryboot.estimation.confidence.MethodChoice;
import org.baryboot.estimation.design.ResamplingUnits;
import org.baryboot.estimation.fit.FittedModel;
import org.baryboot.estimation.fit.GroupFits;
import org.baryboot.estimation.math.Quantiles;
import org.baryboot.estimation.math.Rows;
import org.baryboot.estimation.pivot.PivotDraws;
import org.baryboot.estimation.pivot.ResampledDraws;
import org.baryboot.estimation.pivot.WildDraws;
import org.baryboot.estimation.replicate.ContrastReplicates;
import org.baryboot.estimation.replicate.Deviations;
import org.baryboot.estimation.replicate.LinearReplicates;
import org.baryboot.estimation.replicate.Outcomes;
import org.baryboot.estimation.replicate.Plan;
import org.baryboot.estimation.replicate.ReplicateKind;
import org.baryboot.estimation.replicate.Schedule;
import org.jspecify.annotations.Nullable;

/**
 * The replicates of simultaneous bands. Influence values give the standard errors beforehand, so a replicate is its
 * largest t and, for a difference, its counts for q-values. Without them, its extras are the changes of all entries, from which the standard errors follow.
 *
 * <p>Under wild the bands are centred on the estimate, and widen the HC3 error of an entry that few observations
 * carry. Under calibrated and studentized they are the bootstrap-t, with a floor on its errors, centred on the
 * estimate less the bias that 16 fixed refits measure. The other methods take the errors as known, which is warned of
 * in small samples. Without a Hessian the replicates' standard deviations scale them.
 */
public final class BandsJob<P> implements ReplicateJob {
    /** A Student quantile that exceeds the Gaussian one by this share is worth a warning. */
    private static final double NOTABLE_EXCESS = 0.03;

    private final GroupFits<P> groups;
    private final int[] signs;
    private final Plan plan;
    private transient @Nullable Prepared prepared;

    private record Prepared(
            @Nullable StudentisedEntries entries,
            Optional<WelchLimits> guard,
            int extras,
            Supplier<Outcomes.Step> steps) {}

    /** Takes 1, −1 or 0 for each group. */
    public BandsJob(GroupFits<P> groups, int[] signs, Plan plan) {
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
            List<FittedModel<P>> fits = groups.fits(loop);
            EntrySums<P> sums = new EntrySums<>(groups, fits, signs);
            if (plan.kind() == ReplicateKind.WILD) {
                prepared = wild(fits, sums);
            } else if (plan.kind() == ReplicateKind.CALIBRATED || plan.kind() == ReplicateKind.STUDENTIZED) {
                prepared = calibrated(fits, sums, loop);
            } else if (plan.kind() == ReplicateKind.REFIT && !fits.stream().allMatch(FittedModel::hasInfluence)) {
                prepared = keepingChanges(fits, sums);
            } else {
                prepared = studentised(fits, sums);
            }
        }
        return prepared;
    }

    private Prepared keepingChanges(List<FittedModel<P>> fits, EntrySums<P> sums) {
        return new Prepared(
                null,
                Optional.empty(),
                sums.estimates().length,
                ContrastReplicates.refitted(groups, fits, sums, plan, ContrastReplicates.KEEPER));
    }

    private Prepared studentised(List<FittedModel<P>> fits, EntrySums<P> sums) {
        ResamplingUnits units = groups.units();
        double[][] influence = sums.influence();
        double[][] contributions = units.contributions(influence);
        StudentisedEntries entries = new StudentisedEntries(
                sums.estimates(), Rows.columnLengths(contributionsOfAllClusters(influence)), sums.magnitudes());
        DrawRecord record = record(entries);
        ContrastReplicates.Judge judge = (index, change, values) -> record.write(entries.tValues(change), values);
        return new Prepared(
                entries,
                guard(fits, sums, influence, contributions),
                record.width(),
                plan.kind() == ReplicateKind.REFIT
                        ? ContrastReplicates.refitted(groups, fits, sums, plan, judge)
                        : ContrastReplicates.expanded(
                                LinearReplicates.of(plan, groups.design(), units, influence), judge));
    }

    /** Crossed clusters add the variance of their other kind, as the weights do. */
    private double[][] contributionsOfAllClusters(double[][] influence) {
        Sample<?> design = groups.design();
        double[][] rows = groups.units().correctedContributions(influence);
        return design.crossedClusters().isEmpty()
                ? rows
                : Stream.of(
                                rows,
                                ResamplingUnits.of(design.withClusters(design.crossedClusters()))
                                        .contributions(influence))
                        .flatMap(Arrays::stream)
                        .toArray(double[][]::new);
    }

    private Prepared calibrated(List<FittedModel<P>> fits, EntrySums<P> sums, ParallelLoop loop) {
        ResamplingUnits units = groups.units();
        double[][] influence = sums.influence();
        double[][] contributions = units.contributions(influence);
        Optional<WelchLimits> guard = guard(fits, sums, influence, contributions);
        StudentisedEntries entries = new StudentisedEntries(
                        sums.estimates(), units.unbiasedErrors(contributions), sums.magnitudes())
                .lessBias(ContrastReplicates.bias(groups, fits, sums, plan, loop));
        return pivotal(entries, guard, ResampledDraws.ofBands(units, contributions, entries.errors(), plan.seed()));
    }

    private Prepared wild(List<FittedModel<P>> fits, EntrySums<P> sums) {
        WildDraws draws = new WildDraws(groups, fits, sums::involves, sums::image, plan.seed());
        StudentisedEntries entries =
                new StudentisedEntries(sums.estimates(), draws.cautiousErrors(), sums.magnitudes());
        double[][] influence = sums.influence();
        return pivotal(entries, guard(fits, sums, influence, groups.units().contributions(influence)), draws);
    }

    private Prepared pivotal(StudentisedEntries entries, Optional<WelchLimits> guard, PivotDraws draws) {
        DrawRecord record = record(entries);
        return new Prepared(entries, guard, record.width(), () -> {
            IntFunction<double[]> tValues = draws.newTValues();
            return (index, values) -> record.write(entries.ofVarying(tValues.apply(index)), values);
        });
    }

    private DrawRecord record(StudentisedEntries entries) {
        return groups.count() > 1 ? new DrawRecord(entries.discoveries()) : DrawRecord.LARGEST_ONLY;
    }

    private Optional<WelchLimits> guard(
            List<FittedModel<P>> fits, EntrySums<P> sums, double[][] influence, double[][] contributions) {
        return groups.count() > 1 && plan.isIndependent()
                ? Optional.of(new WelchLimits(groups, fits, sums, influence, contributions))
                : Optional.empty();
    }

    public BandReplicates run(Schedule plain) {
        Schedule schedule = plan.schedule(plain, groups.units());
        ParallelLoop loop = schedule.runner().loop();
        List<FittedModel<P>> fits = groups.fits(loop);
        List<String> names = fits.get(0).space().entryNames();
        StudentisedEntries entries = prepared(loop).entries();
        if (entries == null) {
            EntrySums<P> sums = new EntrySums<>(groups, fits, signs);
            Deviations deviations = new Deviations(names, sums.estimates(), schedule.replicates());
            Outcomes outcomes = schedule.collect(this);
            outcomes.successes().forEach(m -> deviations.set(m, outcomes.extras(m)));
            return BandReplicates.of(deviations, sums.magnitudes(), plan.kind(), outcomes);
        }
        // A checkpoint of version 0.1.0 has no counts.
        Outcomes outcomes = (groups.count() > 1 ? plain.marked(2) : schedule).collect(this);
        Quantiles largest = new Quantiles(outcomes.statistics());
        return new BandReplicates(
                names,
                entries,
                outcomes.statistics(),
                DrawRecord.totals(
                        outcomes.successes().mapToObj(outcomes::extras),
                        outcomes,
                        entries.errors(),
                        prepared(loop).extras()),
                prepared(loop).guard(),
                plan.kind(),
                outcomes,
                cautions(fits, largest));
    }

    private List<String> cautions(List<FittedModel<P>> fits, Quantiles largest) {
        int fewest = IntStream.range(0, signs.length)
                .filter(g -> signs[g] != 0)
                .map(g -> fits.get(g).units().count())
                .min()
                .orElseThrow();
        // Under dependence the standard errors are too small, so a Gaussian bound stands for the critical value.
        double bound = plan.isIndependent()
                ? Double.POSITIVE_INFINITY
                : Math.sqrt(2 * Math.log(fits.get(0).entries().length / 0.025));
        // The first term of the expansion of Student's quantile.
        double excess = (Math.pow(Math.min(largest.at(0.95), bound), 2) + 1) / (4 * (fewest - 1));
        boolean isGuarded = prepared(fits.get(0).loop()).guard().isPresent()
                && groups.units().resolution() == 1;
        if (plan.kind() == ReplicateKind.WILD) {
            return MethodChoice.unknownLeverages(plan, fits).stream().toList();
        }
        boolean isRegression = MethodChoice.areRegressions(fits);
        boolean allows =
                !isRegression && (plan.kind() == ReplicateKind.CALIBRATED || plan.kind() == ReplicateKind.STUDENTIZED);
        return allows || excess < NOTABLE_EXCESS || isGuarded
                ? List.of()
                : List.of("The method " + plan.kind()
                        + (isRegression ? " ignores leverage" : " takes the standard errors as known") + ", so with "
                        + fewest + " " + ResamplingUnits.noun(groups.design())
                        + "s its bands are probably too narrow."
                        + (plan.isIndependent()
                                ? " The method " + (isRegression ? "wild" : "calibrated") + " allows for that."
                                : ""));
    }
}
