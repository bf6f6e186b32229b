package org.baryboot.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.baryboot.api.Estimator;
import org.baryboot.api.ReplicateRunner;
import org.baryboot.api.Row;
import org.baryboot.api.Sample;
import org.baryboot.api.Solution;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.estimation.classical.Estimators;
import org.baryboot.schemes.Schemes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class BootstrapTest {
    private static final Sample<Row> SAMPLE = Fixtures.gaussian(30, 3, new Random(1));

    @Test
    void givenWeightsGiveTheStatisticsOfTheDefinition() {
        double[][] rows = {{1, 0, 0, 0}, {1, 1, 1, 1}, {0, 0, 3, 1}, {0, 0, 0, 1e300}};
        ConfidenceSet<double[]> set = Bootstrap.usingWeights(rows).run(Fixtures.MEAN, Fixtures.numbers(0, 1, 2, 9));
        assertThat(set.statistics()).containsExactly(new double[] {6, 0, 1.5, 12}, within(1e-12));
        assertThat(set.radius(0.5)).isCloseTo(0.75, within(1e-12));
        assertThat(set.radius(0.51)).isCloseTo(3, within(1e-12));
        assertThat(set.ecdf(7)).isEqualTo(0.75);
        assertThat(set.contains(new double[] {5.9}, 0.75)).isTrue();
        assertThat(set.contains(new double[] {6.1}, 0.75)).isFalse();
    }

    @ParameterizedTest
    @EnumSource(Method.class)
    void threadsAndLengthChangeNoBit(Method method) {
        Bootstrap bootstrap = Fixtures.poisson(7).withMethod(method).withReplicates(200);
        double[] expected = bootstrap.run(Estimators.huber(), SAMPLE).statistics();
        for (int threads : new int[] {2, 7}) {
            assertThat(bootstrap
                            .withThreads(threads)
                            .run(Estimators.huber(), SAMPLE)
                            .statistics())
                    .isEqualTo(expected);
        }
        assertThat(expected)
                .startsWith(bootstrap
                        .withReplicates(50)
                        .run(Estimators.huber(), SAMPLE)
                        .statistics());
        assertThat(bootstrap.withSeed(8).run(Estimators.huber(), SAMPLE).statistics())
                .isNotEqualTo(expected);
    }

    @Property(tries = 40, seed = "1")
    void theLinearMethodIsExactForAMeanInAnyDesign(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 30) int dimension) {
        Random random = new Random(seed);
        Sample<Row> sample = Fixtures.gaussian(18, dimension, random)
                .withWeights(IntStream.range(0, 18)
                        .mapToDouble(i -> i == 4 ? 0 : 0.1 + random.nextDouble())
                        .toArray())
                .withClusters(Fixtures.labels(18, i -> i % 9))
                .withStrata(Fixtures.labels(18, i -> i % 9 < 4));
        Bootstrap bootstrap = Bootstrap.using(Schemes.mOutOfN(3))
                .withSeed(seed)
                .withThreads(1)
                .withReplicates(20);
        assertThat(bootstrap
                        .withMethod(Method.LINEAR)
                        .run(Fixtures.MEAN, sample)
                        .statistics())
                .containsExactly(bootstrap.run(Fixtures.MEAN, sample).statistics(), within(1e-9));
    }

    @ParameterizedTest
    @EnumSource(Method.class)
    void unitsScaleTheStatistics(Method method) {
        Bootstrap bootstrap = Fixtures.poisson(1).withMethod(method).withReplicates(50);
        double[] plain = bootstrap.run(Fixtures.MEAN, SAMPLE).statistics();
        for (double unit : new double[] {1e-12, 1e12}) {
            double[] scaled = bootstrap
                    .run(Fixtures.MEAN, SAMPLE.map(row -> Row.of(row.times(unit))))
                    .statistics();
            Vectors.scale(1 / unit, scaled);
            assertThat(scaled).containsExactly(plain, within(1e-9));
        }
    }

    @Test
    void theAsymptoticRadiusOfOneMeanIsTheNormalOne() {
        Fit<double[]> fit = Fit.of(Fixtures.MEAN, Fixtures.gaussian(500, 1, new Random(2)));
        ConfidenceSet<double[]> set = Fixtures.poisson(1)
                .withMethod(Method.ASYMPTOTIC)
                .withReplicates(40_000)
                .run(fit);
        double error = fit.standardErrors()[0];
        // The standard error of a quantile is √(p(1 − p) / M) over the density, here 2φ(1.96).
        double monteCarlo = error * Math.sqrt(0.95 * 0.05 / 40_000) / 0.11689;
        assertThat(set.radius(0.95)).isCloseTo(1.959964 * error, within(3.5 * monteCarlo));
        assertThat(set.radiusError(0.95)).isCloseTo(monteCarlo, withinPercentage(35));
    }

    @Test
    void aFailedReplicateKeepsItsCauseAndCountsAsInfinity() {
        double[][] rows = {{1, 2, 1}, {0, 1, 1}, {2, 1, 1}, {1, 1, 3}};
        ConfidenceSet<double[]> set = Bootstrap.usingWeights(rows)
                .run(Fixtures.failingMean(weights -> weights[0] == 0), Fixtures.numbers(1, 2, 4));
        assertThat(set.failures()).containsExactly(Map.entry(1, "It stalled."));
        assertThat(set.statistics()[1]).isInfinite();
        assertThat(set.radius(0.75)).isFinite();
        assertThat(set.radius(0.76)).isInfinite();
        assertThat(set.warnings()).anyMatch(warning -> warning.contains("1 of 4 replicates failed"));
        assertThat(set.intervals().failures()).containsExactly(1);
        assertThat(set.intervals().at(IntervalType.PERCENTILE, 0.9).get(0).upper())
                .isInfinite();
    }

    @Test
    void failuresUnderASchemeComeWithARemedyThatWorks() {
        Estimator<double[], Row> fragile = Fixtures.failingMean(weights -> weights[0] == 0);
        assertThat(Fixtures.poisson(1).run(fragile, SAMPLE).warnings())
                .anyMatch(warning -> warning.contains("method wild"));
        assertThat(Fixtures.poisson(1)
                        .withMethod(Method.WILD)
                        .run(fragile, SAMPLE)
                        .failures())
                .isEmpty();
    }

    @Test
    void allZeroWeightsAreDrawnAgainAndCounted() {
        ConfidenceSet<double[]> set = Bootstrap.using(Schemes.bernoulli())
                .withSeed(1)
                .withReplicates(9000)
                .run(Fixtures.MEAN, Fixtures.numbers(0, 1));
        assertThat(set.allZeroProbability()).isEqualTo(0.25);
        // Redraws are geometric, with mean 1/3 and standard deviation 2/3.
        assertThat((double) set.redraws()).isCloseTo(3000, within(3.5 * Math.sqrt(9000) * 2 / 3));
        assertThat(set.failures()).isEmpty();
    }

    @ParameterizedTest
    @EnumSource(Method.class)
    void constantDataGiveAPointAndSaySo(Method method) {
        double[] values = new double[7];
        Arrays.fill(values, 0.1);
        ConfidenceSet<double[]> set =
                Fixtures.poisson(1).withMethod(method).withReplicates(100).run(Fixtures.MEAN, Fixtures.numbers(values));
        assertThat(set.radius(0.95)).isLessThan(1e-15);
        assertThat(set.warnings()).anyMatch(warning -> warning.contains("single point"));
        for (IntervalType type : IntervalType.values()) {
            Interval interval = set.intervals().at(type, 0.95).get(0);
            assertThat(new double[] {interval.lower(), interval.upper()})
                    .containsExactly(new double[] {0.1, 0.1}, within(1e-15));
        }
    }

    @Test
    void progressCountsUpAndAnInterruptionCancels() {
        List<Integer> seen = new ArrayList<>();
        Fixtures.poisson(1)
                .withThreads(3)
                .withReplicates(40)
                .withProgress((done, total) -> seen.add(done))
                .run(Fixtures.MEAN, SAMPLE);
        assertThat(seen).isEqualTo(IntStream.rangeClosed(0, 40).boxed().toList());

        Thread caller = Thread.currentThread();
        AtomicInteger last = new AtomicInteger();
        Bootstrap cancelled = Fixtures.poisson(1).withProgress((done, total) -> {
            last.set(done);
            if (done == 10) {
                caller.interrupt();
            }
        });
        assertThatThrownBy(() -> cancelled.run(Fixtures.MEAN, SAMPLE)).isInstanceOf(CancellationException.class);
        assertThat(Thread.interrupted()).isTrue();
        assertThat(last).hasValue(10);
    }

    @Test
    void aLoopRethrowsTheFailureOfItsLowestIndex() {
        assertThatThrownBy(() -> new ThreadedRunner(7).loop().forEach(1000, index -> {
                    if (index >= 500) {
                        throw new IllegalStateException("step " + index);
                    }
                }))
                .hasMessage("step 500");
    }

    @Test
    void aRunnerThatDropsAReplicateIsCaught() {
        ReplicateRunner careless = (job, indices, sink) ->
                new ThreadedRunner(1).run(job, Arrays.copyOf(indices, indices.length - 1), sink);
        assertThatThrownBy(() -> Fixtures.poisson(1).withRunner(careless).run(Fixtures.MEAN, SAMPLE))
                .hasMessageContaining("999 of 1000");
    }

    @Test
    void badSettingsAreRefusedWithTheirCause() {
        Bootstrap bootstrap = Fixtures.poisson(1).withReplicates(5);
        Sample<Row> three = Fixtures.numbers(1, 2, 3);
        Fixtures.assertRefused(() -> bootstrap.run(Fixtures.MEAN, Fixtures.numbers(1)), "only one observation");
        Fixtures.assertRefused(() -> bootstrap.run(Fixtures.MEAN, three).radius(95), "between 0 and 1");
        Fixtures.assertRefused(() -> bootstrap.withReplicates(0), "at least 1");
        Fixtures.assertRefused(() -> bootstrap.withTolerance(Double.NaN), "tolerance");
        Fixtures.assertRefused(
                () -> bootstrap.withMethod(Method.CALIBRATED).run(Fixtures.MEAN, three), "at least 4 observations");
        Fixtures.assertRefused(
                () -> bootstrap.withMethod(Method.LINEAR).run(Estimators.quantile(0.5), three), "no Hessian");
        Fixtures.assertRefused(
                () -> bootstrap
                        .withKeptEstimates(false)
                        .run(Fixtures.MEAN, three)
                        .intervals(),
                "withKeptEstimates");
        Fixtures.assertRefused(
                () -> Bootstrap.using(Schemes.movingBlock()).withMethod(Method.ASYMPTOTIC), "block scheme");
        Fixtures.assertRefused(() -> Bootstrap.usingWeights(new double[][] {{1, 1}, {0, 0}}), "Row 2");
        Fixtures.assertRefused(
                () -> Bootstrap.usingWeights(new double[][] {{1, 1}}).run(Fixtures.MEAN, three),
                "2 values for 3 observations");
        Fixtures.assertRefused(
                () -> Bootstrap.using((weights, random) -> weights[0] = 1).run(Fixtures.MEAN, three), "every weight");
        Fixtures.assertRefused(
                () -> Bootstrap.using((weights, random) -> Arrays.fill(weights, 0))
                        .run(Fixtures.MEAN, three),
                "only zeros");
    }

    @Test
    void aLooseToleranceReachesTheInfluenceValuesOnceAndLeavesTheFitsOwn() {
        List<Double> asked = new ArrayList<>();
        Estimator<double[], Row> counting =
                sample -> Fixtures.MEAN.model(sample).withSolver((weights, loop) -> new Solution<>() {
                    @Override
                    public double[] estimate() {
                        return new double[] {2};
                    }

                    @Override
                    public Optional<double[][]> influence(double tolerance) {
                        asked.add(tolerance);
                        return Optional.of(new double[][] {{-2}, {0}, {2}});
                    }
                });
        Fit<double[]> fit = Fit.of(counting, Fixtures.numbers(1, 2, 3));
        Bootstrap bootstrap = Fixtures.poisson(1).withTolerance(0.01).withMethod(Method.LINEAR);

        assertThat(bootstrap.run(fit).fit().influence()[2][0]).isCloseTo(1, within(1e-9));
        assertThat(fit.withTolerance(0.01).influence()[2][0]).isEqualTo(2);
        assertThat(asked).containsExactly(0.01);
    }
}
