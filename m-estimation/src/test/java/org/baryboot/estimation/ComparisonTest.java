package org.baryboot.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.inference.TTest;
import org.baryboot.api.Estimator;
import org.baryboot.api.Row;
import org.baryboot.api.Sample;
import org.baryboot.estimation.classical.Estimators;
import org.baryboot.estimation.design.Relabelling;
import org.baryboot.estimation.design.ResamplingUnits;
import org.baryboot.schemes.Schemes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ComparisonTest {
    private static Sample<Row> joined(List<Row> first, List<Row> second) {
        return Sample.of(Stream.concat(first.stream(), second.stream()).toList());
    }

    private static List<String> split(int first, int n) {
        return Fixtures.labels(n, i -> i < first ? "a" : "b");
    }

    @ParameterizedTest
    @EnumSource(Method.class)
    void twoLargeGroupsOfNumbersGetWelchsPValue(Method method) {
        Random random = new Random(1);
        Sample<Row> sample = joined(Fixtures.rows(150, 1, 0.4, 3, random), Fixtures.rows(400, 1, 0, 1, random));
        double[] values =
                sample.observations().stream().mapToDouble(row -> row.get(0)).toArray();
        double welch = new TTest().tTest(Arrays.copyOf(values, 150), Arrays.copyOfRange(values, 150, 550));
        Comparison<double[]> comparison = Fixtures.poisson(1)
                .withMethod(method)
                .withReplicates(4000)
                .compare(Fixtures.MEAN, sample, split(150, 550));
        double allowance = 3.5 * Math.sqrt(welch * (1 - welch) / 4000) + 0.003;
        assertThat(comparison.pValue()).isCloseTo(welch, within(allowance));
        assertThat(comparison.bands("b", "a").pValues()[0]).isCloseTo(welch, within(allowance));
    }

    @Test
    void theStatisticIsTheSumOfSquaresBetweenGroups() {
        Comparison<double[]> comparison = Fixtures.poisson(1)
                .withReplicates(6000)
                .compare(Fixtures.MEAN, Fixtures.numbers(0, 10, 2, 12, 4, 6), List.of("z", "y", "z", "y", "x", "x"));
        assertThat(comparison.groups()).containsExactly("z", "y", "x");
        assertThat(comparison.method()).isEqualTo(Method.REFIT);
        assertThat(comparison.distance("z", "y")).isCloseTo(10, within(1e-12));
        assertThat(comparison.statistic()).isCloseTo(2 * (1 + 121 + 25) - 34.0 * 34 / 6, within(1e-9));
        assertThat(comparison.bands("x", "y").at(0.9).get(0).estimate()).isCloseTo(-6, within(1e-12));
        // No other of the 15 ways to pair six numbers separates them as well.
        assertThat(comparison.permutationPValue().orElseThrow()).isCloseTo(1.0 / 15, within(0.012));
    }

    @Test
    void threeUnequalGroupsAreResampledAsTheDefinitionSays() {
        Sample<Row> sample = Fixtures.numbers(0, 2, 10, 13, 16, 20, 28);
        List<String> groups = List.of("a", "a", "b", "b", "b", "c", "c");
        // The means move by 1, −3 and 4, whose mean under the sizes 2, 3 and 2 is 1/7.
        Bootstrap bootstrap = Bootstrap.usingWeights(new double[][] {{0, 2, 3, 0, 0, 0, 2}});
        for (Method method : List.of(Method.REFIT, Method.LINEAR)) {
            assertThat(bootstrap
                            .withMethod(method)
                            .compare(Fixtures.MEAN, sample, groups)
                            .statistics()[0])
                    .isCloseTo(2 + 27 + 32 - 1.0 / 7, within(1e-9));
        }
    }

    @Test
    void aSmallWideGroupMisleadsOnlyThePermutationTest() {
        Random random = new Random(2);
        List<Comparison<double[]>> trials = IntStream.range(0, 400)
                .mapToObj(trial -> Fixtures.poisson(trial)
                        .withReplicates(99)
                        .compare(
                                Fixtures.MEAN,
                                joined(Fixtures.rows(12, 15, 0, 3, random), Fixtures.rows(30, 15, 0, 1, random)),
                                split(12, 42)))
                .toList();
        Fixtures.assertRate(0.1, 400, trial -> trials.get(trial).pValue() <= 0.1);
        assertThat(trials.stream()
                        .filter(trial -> trial.permutationPValue().orElseThrow() <= 0.1)
                        .count())
                .isGreaterThan(200);
        // The bands are cautious in groups this small.
        assertThat(trials.stream()
                        .filter(trial -> !trial.bands("a", "b").at(0.9).stream().allMatch(band -> band.contains(0)))
                        .count())
                .isBetween(8L, 61L);
    }

    @Test
    void pairsAreResampledAndPermutedWithinSubjects() {
        Random random = new Random(3);
        Fixtures.assertRate(0.1, 400, trial -> paired(0, trial, random).pValue() <= 0.1);
        Fixtures.assertRate(
                0.1, 400, trial -> paired(0, trial, random).permutationPValue().orElseThrow() <= 0.1);
        Comparison<double[]> shifted = paired(2, 1, random);
        assertThat(shifted.pValue()).isEqualTo(0.01);
        assertThat(shifted.permutationPValue()).hasValue(0.01);
        assertThat(shifted.bands("a", "b").at(0.95).get(0).lower()).isPositive();
    }

    /** Subjects differ a hundred times more than conditions do. */
    private static Comparison<double[]> paired(double effect, int seed, Random random) {
        double[] subjects = DoubleStream.generate(() -> 100 * random.nextGaussian())
                .limit(25)
                .toArray();
        double[] values = IntStream.range(0, 50)
                .mapToDouble(i -> subjects[i % 25] + random.nextGaussian(i < 25 ? effect : 0, 1))
                .toArray();
        return Fixtures.poisson(seed)
                .withReplicates(99)
                .compare(
                        Fixtures.MEAN,
                        Fixtures.numbers(values).withClusters(Fixtures.labels(50, i -> i % 25)),
                        split(25, 50));
    }

    @Test
    void wholeClustersTradeLabelsWithinTheirStrata() {
        Sample<Row> sample = Fixtures.numbers(new double[16])
                .withClusters(Fixtures.labels(16, i -> i / 2))
                .withStrata(Fixtures.labels(16, i -> i / 8));
        Relabelling relabelling = new Relabelling(
                ResamplingUnits.of(sample),
                IntStream.range(0, 16).map(i -> i < 2 || i >= 12 ? 1 : 0).toArray());
        Random random = new Random(4);
        int[] labels = relabelling.observed();
        List<List<Integer>> seen = Stream.generate(() -> {
                    relabelling.shuffle(random, labels);
                    return IntStream.range(0, 16)
                            .mapToObj(i -> labels[relabelling.slotOf(i)])
                            .toList();
                })
                .limit(500)
                .distinct()
                .toList();
        // One cluster of four in the first stratum, and two of four in the second.
        assertThat(seen).hasSize(4 * 6);
    }

    @Test
    void onlyTheEntryThatDiffersStandsOut() {
        Random random = new Random(5);
        List<Row> shifted = Fixtures.rows(30, 20, 0, 1, random).stream()
                .map(row -> {
                    double[] values = row.toArray();
                    values[7] += 2;
                    return Row.of(values);
                })
                .toList();
        Sample<Row> sample = joined(shifted, Fixtures.rows(45, 20, 0, 1, random));
        for (Estimator<double[], Row> estimator : List.of(Fixtures.MEAN, Estimators.quantile(0.5))) {
            Comparison<double[]> comparison =
                    Fixtures.poisson(1).withReplicates(300).compare(estimator, sample, split(30, 75));
            assertThat(comparison.permutationPValue().orElseThrow()).isLessThan(0.01);
            assertThat(comparison.pValue()).isLessThan(0.05);
            assertThat(comparison.bands("a", "b").at(0.99))
                    .filteredOn(band -> !band.contains(0))
                    .extracting(Interval::name)
                    .containsExactly("x8");
        }
    }

    @ParameterizedTest
    @EnumSource(Method.class)
    void equalConstantsDoNotDiffer(Method method) {
        double[] values = new double[17];
        Arrays.fill(values, 0.1);
        Comparison<double[]> comparison = Fixtures.poisson(1)
                .withMethod(method)
                .withReplicates(50)
                .compare(Fixtures.MEAN, Fixtures.numbers(values), split(6, 17));
        assertThat(comparison.pValue()).isEqualTo(1);
        assertThat(comparison.permutationPValue()).hasValue(1);
        assertThat(comparison.bands("a", "b").pValues()).containsExactly(1);
    }

    @Test
    void aBlockSchemeHasNoPermutationTest() {
        Comparison<double[]> comparison = Bootstrap.using(Schemes.movingBlock(2))
                .withReplicates(20)
                .compare(Fixtures.MEAN, Fixtures.gaussian(20, 1, new Random(6)), split(10, 20));
        assertThat(comparison.permutationPValue()).isEmpty();
        assertThat(comparison.warnings()).anyMatch(warning -> warning.contains("no permutation test"));
    }

    @Test
    void badGroupsAreNamed() {
        Sample<Row> sample = Fixtures.numbers(1, 2, 3, 4, 5);
        Bootstrap bootstrap = Fixtures.poisson(1).withReplicates(5);
        Fixtures.assertRefused(() -> bootstrap.compare(Fixtures.MEAN, sample, split(2, 4)), "4 group labels for 5");
        Fixtures.assertRefused(() -> bootstrap.compare(Fixtures.MEAN, sample, split(5, 5)), "at least two groups");
        Fixtures.assertRefused(
                () -> bootstrap.compare(Fixtures.MEAN, sample, split(4, 5)),
                "Group 'b': There is only one observation");
        Comparison<double[]> comparison = bootstrap.compare(Fixtures.MEAN, sample, split(2, 5));
        Fixtures.assertRefused(() -> comparison.fit("c"), "'a', 'b'");
        Fixtures.assertRefused(() -> comparison.bands("a", "a"), "two groups");
    }
}
