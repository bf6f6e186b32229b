package org.baryboot.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.baryboot.api.Estimator;
import org.baryboot.api.Model;
import org.baryboot.api.Row;
import org.baryboot.api.Sample;
import org.baryboot.api.description.MatrixLayout;
import org.baryboot.api.description.ObservedEntries;
import org.baryboot.estimation.classical.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The engine's tests of observed entries, as a plugin of its own offers them. */
class ObservedEntriesTest {
    /** Takes each row for the edges of a graph. */
    private record EdgeMean(int nodes) implements Estimator<double[], Row> {
        @Override
        public Model<double[], Row> model(Sample<Row> sample) {
            return Fixtures.MEAN.model(sample);
        }

        @Override
        public Optional<ObservedEntries> observed(Sample<Row> sample) {
            return Optional.of(ObservedEntries.of(
                    MatrixLayout.ofGraph(nodes, List.of()), i -> sample.get(i).toArray()));
        }
    }

    private static ObservedTest test(int nodes, Sample<Row> sample, List<String> groups, long seed) {
        return Fixtures.poisson(seed)
                .withReplicates(199)
                .withEstimateEffects(false)
                .regress(
                        new EdgeMean(nodes),
                        sample,
                        Covariates.of(Table.empty().withText("g", groups)).testing("g"))
                .test("g")
                .observed()
                .orElseThrow();
    }

    @Test
    void aNullFactorOfManyLevelsSeldomHasAnyDiscovery() {
        List<String> groups = Fixtures.labels(90, i -> i % 15);

        Fixtures.assertRate(
                0.05,
                200,
                seed -> test(4, Fixtures.gaussian(90, 6, new Random(seed)), groups, seed).effects().stream()
                        .flatMapToDouble(effect -> Arrays.stream(effect.qValues()))
                        .anyMatch(q -> q <= 0.05));
    }

    /** The last three edges are a constant in single precision, nothing, and nothing. */
    @Test
    void whatNeverVariesChangesNoAnswerAndIsNotTested() {
        Sample<Row> three = Fixtures.gaussian(30, 3, new Random(1));
        Sample<Row> six = three.map(
                row -> Row.of(row.get(0), row.get(1), row.get(2), row.get(0) > 0 ? 1 : Math.nextDown(1f), 0, 0));
        List<String> groups = Fixtures.labels(30, i -> three.get(i).get(0) > 0);
        Effect plain = test(3, three, groups, 1).effects().get(0);
        Effect padded = test(4, six, groups, 1).effects().get(0);

        assertThat(padded.qValues()).startsWith(plain.qValues()).endsWith(1, 1, 1);
        assertThat(padded.pValues()).startsWith(plain.pValues()).endsWith(1, 1, 1);
        assertThat(IntStream.range(0, 6).filter(padded::isTested)).containsExactly(0, 1, 2);
    }

    @Test
    void anEdgeThatOnlyAThirdGroupHasDoesNotTellTwoApart() {
        Random random = new Random(1);
        Sample<Row> sample = Sample.of(IntStream.range(0, 33)
                .mapToObj(i -> Row.of(random.doubles(45)
                        .map(weight -> i % 3 == 2 ? weight : 0)
                        .toArray()))
                .toList());
        List<Effect> effects =
                test(10, sample, Fixtures.labels(33, i -> i % 3), 1).effects();

        assertThat(effects.get(0).tValues()).containsOnly(0);
        assertThat(effects.get(0).means().values())
                .allSatisfy(mean -> assertThat(mean).containsOnly(0));
        assertThat(Arrays.stream(effects.get(1).tValues()).min().orElseThrow()).isGreaterThan(2);
    }

    /**
     * Half of the rows are shifted by 0.2 in each of 6 edges and have 1.44 times the variance. Beyond 2,000 rows no n × n matrix is
     * formed.
     */
    @ParameterizedTest
    @ValueSource(ints = {2000, 2002})
    void theShareAndTheSpreadAreThePopulations(int n) {
        Random random = new Random(n);
        Sample<Row> sample = Sample.of(Stream.concat(
                        Fixtures.rows(n / 2, 6, 0, 1, random).stream(),
                        Fixtures.rows(n / 2, 6, 0.2, 1.2, random).stream())
                .toList());
        ObservedTest test = test(4, sample, Fixtures.labels(n, i -> 2 * i / n), 1);
        Interval share = test.shareLimits(0.95);
        // The explained sum of squares is 1.22 times a noncentral chi-squared with 6 degrees of freedom.
        double error = 1.22 * Math.sqrt(12 + 4 * n * 0.06 / 1.22) / (n * 6 * 1.23);

        assertThat(share.estimate()).isCloseTo(0.01 / 1.23, within(3.5 * error));
        assertThat((share.upper() - share.estimate()) / 1.96).isCloseTo(error, withinPercentage(30));
        assertThat(test.spreadSlopes()[0]).isCloseTo(0.44 / 1.22, within(3.5 * 2 * Math.sqrt(2.0 / 6 / n)));
    }

    /** The groups hold the same rows, so the share is as far below 0 as it can be. */
    @Test
    void aShareBelowZeroDoesNotRuleOutEveryEffect() {
        List<Row> rows = Fixtures.rows(30, 45, 0, 1, new Random(1));
        Sample<Row> twice =
                Sample.of(Stream.concat(rows.stream(), rows.stream()).toList());
        Interval share = test(10, twice, Fixtures.labels(60, i -> i / 30), 1).shareLimits(0.95);

        assertThat(share.estimate()).isCloseTo(-1.0 / 58, withinPercentage(1e-6));
        assertThat(share.upper()).isPositive().isCloseTo(share.estimate() - share.lower(), withinPercentage(1e-9));
    }

    @Test
    void aSpreadThatPairsCannotShowIsNotAnswered() {
        Table table = Table.empty()
                .withText("visit", Fixtures.labels(20, i -> i % 2))
                .withText("subject", Fixtures.labels(20, i -> i / 2));
        ObservedTest test = Fixtures.poisson(1)
                .regress(
                        new EdgeMean(4),
                        Fixtures.gaussian(20, 6, new Random(1)),
                        Covariates.of(table).testing("visit").adjustingFor("subject"))
                .test("visit")
                .observed()
                .orElseThrow();

        assertThat(test.spreadPValue()).isEmpty();
        assertThat(test.spreadSlopes()).isEmpty();
    }

    @Test
    void entriesThatDoNotFitTheLayoutAreRefused() {
        Fixtures.assertRefused(
                () -> test(4, Fixtures.gaussian(10, 5, new Random(1)), Fixtures.labels(10, i -> i % 2), 1),
                "Estimator.observed");
    }
}
