package org.baryboot.estimation.comparison;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.Replicate;
import org.baryboot.api.ReplicateJob;
import org.baryboot.estimation.bands.BandReplicates;
import org.baryboot.estimation.bands.EntrySums;
import org.baryboot.estimation.fit.FittedModel;
import org.baryboot.estimation.fit.GroupFits;
import org.baryboot.estimation.math.Rows;
import org.baryboot.estimation.math.SmallestPValue;
import org.baryboot.estimation.replicate.Contrast;
import org.baryboot.estimation.replicate.ContrastReplicates;
import org.baryboot.estimation.replicate.LinearReplicates;
import org.baryboot.estimation.replicate.Outcomes;
import org.baryboot.estimation.replicate.Plan;
import org.baryboot.estimation.replicate.ReplicateKind;
import org.baryboot.estimation.replicate.Schedule;
import org.baryboot.estimation.term.TermStatistics;

/**
 * The overall test where {@link GroupTerm} does not apply. Replicate m of the distance test, of every pair's bands and
 * of Wald's statistic has the same weights, so they are joined on those.
 */
public final class ResampledOverallTest {

    private static final int REPLICATES_PER_DIMENSION = 20;

    private ResampledOverallTest() {}

    public static <P> double pValue(
            GroupFits<P> groups, GroupTests<P> tests, List<BandReplicates> pairs, Plan plan, Schedule schedule) {
        double[] largest = new double[schedule.replicates()];
        Arrays.setAll(
                largest,
                m -> pairs.stream().mapToDouble(pair -> pair.drawn()[m]).max().orElseThrow());
        double[] wald = wald(groups, plan, schedule);
        double joint = SmallestPValue.of(
                new double[] {
                    tests.statistic(),
                    pairs.stream().mapToDouble(BandReplicates::largestT).max().orElseThrow(),
                    wald[largest.length]
                },
                new double[][] {tests.outcomes().statistics(), largest, Arrays.copyOf(wald, largest.length)},
                1);
        return tests.isGuarded() ? Math.max(joint, tests.pValue()) : joint;
    }

    /** Returns the statistic of each replicate, and then the observed one; all zero if there are too many dimensions. */
    private static <P> double[] wald(GroupFits<P> groups, Plan plan, Schedule schedule) {
        ChangesJob<P> job = new ChangesJob<>(groups, plan);
        double[] observed =
                new AgainstFirst<>(groups, groups.fits(schedule.runner().loop())).estimates();
        double[] statistics = new double[schedule.replicates() + 1];
        int most = Math.min(groups.units().count() / 10, schedule.replicates() / REPLICATES_PER_DIMENSION);
        if (observed.length < 2 || observed.length > Math.min(TermStatistics.MOST_WALD_DIMENSIONS, most)) {
            return statistics;
        }
        Outcomes outcomes = schedule.collect(job);
        // The observed differences count as one more replicate, so that all are treated alike.
        double[][] covariance =
                Rows.crossProduct(Stream.concat(outcomes.successes().mapToObj(outcomes::extras), Stream.of(observed))
                        .toArray(double[][]::new));
        Arrays.fill(statistics, Double.POSITIVE_INFINITY);
        outcomes.successes().forEach(m -> statistics[m] = Rows.inverseForm(covariance, outcomes.extras(m)));
        statistics[schedule.replicates()] = Rows.inverseForm(covariance, observed);
        return statistics;
    }

    /** Its extras are the changes of {@link AgainstFirst}. */
    private record ChangesJob<P>(GroupFits<P> groups, Plan plan) implements ReplicateJob {
        @Override
        public Supplier<IntFunction<Replicate>> prepare(ParallelLoop loop) {
            List<FittedModel<P>> fits = groups.fits(loop);
            AgainstFirst<P> contrast = new AgainstFirst<>(groups, fits);
            Supplier<Outcomes.Step> steps = plan.kind() == ReplicateKind.REFIT
                    ? ContrastReplicates.refitted(groups, fits, contrast, plan, ContrastReplicates.KEEPER)
                    : ContrastReplicates.expanded(
                            LinearReplicates.of(plan, groups.design(), groups.units(), contrast.influence()),
                            ContrastReplicates.KEEPER);
            return () -> Outcomes.worker(contrast.estimates().length, steps.get());
        }
    }

    /** The entries of each later group less the first one's, end to end. */
    private static final class AgainstFirst<P> implements Contrast<P> {
        private final List<EntrySums<P>> pairs;
        private final int size;

        AgainstFirst(GroupFits<P> groups, List<FittedModel<P>> fits) {
            pairs = IntStream.range(1, groups.count())
                    .mapToObj(g -> new EntrySums<>(groups, fits, groups.signs(g, 0)))
                    .toList();
            size = groups.design().size();
        }

        double[] estimates() {
            return pairs.stream()
                    .map(EntrySums::estimates)
                    .flatMapToDouble(Arrays::stream)
                    .toArray();
        }

        @Override
        public double[] change(int group, P replicate, double[] weights) {
            return pairs.stream()
                    .map(pair -> pair.change(group, replicate, weights))
                    .flatMapToDouble(Arrays::stream)
                    .toArray();
        }

        double[][] influence() {
            List<double[][]> parts = pairs.stream().map(EntrySums::influence).toList();
            return IntStream.range(0, size)
                    .mapToObj(i -> parts.stream()
                            .flatMapToDouble(part -> Arrays.stream(part[i]))
                            .toArray())
                    .toArray(double[][]::new);
        }
    }
}
