package org.baryboot.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.TDistribution;
import org.baryboot.api.Estimator;
import org.baryboot.api.Model;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.ParameterSpace;
import org.baryboot.api.Row;
import org.baryboot.api.Sample;
import org.baryboot.estimation.classical.Estimators;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class BandsTest {
    @ParameterizedTest
    @EnumSource(Method.class)
    void independentEntriesGetSidaksCriticalValue(Method method) {
        Fit<double[]> fit = Fit.of(Fixtures.MEAN, Fixtures.gaussian(600, 10, new Random(1)));
        Bands bands =
                Fixtures.poisson(1).withMethod(method).withReplicates(4000).bands(fit);
        double sidak = new NormalDistribution().inverseCumulativeProbability((1 + Math.pow(0.95, 0.1)) / 2);
        assertThat(bands.criticalValue(0.95)).isCloseTo(sidak, within(0.09));
        assertThat(bands.standardErrors()).containsExactly(fit.standardErrors(), within(1e-4));
        assertThat(bands.warnings()).isEmpty();
    }

    @Test
    void skewedEntriesInASmallSampleHoldTheLevel() {
        Random random = new Random(2);
        Fixtures.assertRate(0.9, 400, trial -> {
            Sample<Row> sample = Sample.of(Stream.generate(() -> Row.of(DoubleStream.generate(random::nextExponential)
                            .limit(20)
                            .toArray()))
                    .limit(30)
                    .toList());
            return Fixtures.poisson(trial)
                    .withReplicates(200)
                    .bands(Fit.of(Fixtures.MEAN, sample, ParallelLoop.sequential()))
                    .at(0.9)
                    .stream()
                    .allMatch(band -> band.contains(1));
        });
    }

    @ParameterizedTest
    @ValueSource(ints = {4, 5, 8, 16})
    void tinyGaussianSamplesGetBandsNearStudents(int n) {
        Bands bands = Fixtures.poisson(1).bands(Fit.of(Fixtures.MEAN, Fixtures.gaussian(n, 500, new Random(n))));
        double exact = new TDistribution(n - 1).inverseCumulativeProbability((1 + Math.pow(0.95, 1.0 / 500)) / 2);
        assertThat(bands.criticalValue(0.95) / exact).isBetween(0.95, 2.0);
    }

    @Test
    void theBiasOfASquaredMeanIsTakenOut() {
        Estimator<double[], Row> squared = sample -> Model.<double[], Row>of(
                        ParameterSpace.euclidean(List.of("square")),
                        (theta, row) -> Math.pow(Math.sqrt(theta[0]) - row.get(0), 2))
                .withStart(new double[] {4});
        Sample<Row> sample = Sample.of(Fixtures.rows(10, 1, 3, 1, new Random(3)));
        double variance = Math.pow(Fit.of(Fixtures.MEAN, sample).standardErrors()[0], 2) * 10 / 9;
        Fit<double[]> fit = Fit.of(squared, sample, ParallelLoop.sequential());
        double correction = IntStream.range(0, 100)
                .mapToObj(seed -> Fixtures.poisson(seed)
                        .withReplicates(10)
                        .bands(fit)
                        .at(0.5)
                        .get(0))
                .mapToDouble(band -> band.estimate() - (band.lower() + band.upper()) / 2)
                .average()
                .orElseThrow();
        // The mean of 800 squares has a relative error of about √(2 / 800).
        assertThat(correction).isCloseTo(variance, withinPercentage(17));
    }

    @ParameterizedTest
    @EnumSource(Method.class)
    void anEntryThatVariesOnlyByRoundingChangesNothing(Method method) {
        Sample<Row> plain = Fixtures.gaussian(12, 1, new Random(4));
        Sample<Row> padded = plain.map(row -> Row.of(row.get(0), row.get(0) > 1 ? Math.nextUp(0.1) : 0.1, 0));
        Bootstrap bootstrap = Fixtures.poisson(1).withMethod(method).withReplicates(4000);
        Bands bands = bootstrap.bands(Fit.of(Fixtures.MEAN, padded));
        assertThat(bands.criticalValue(0.9))
                .isCloseTo(bootstrap.bands(Fit.of(Fixtures.MEAN, plain)).criticalValue(0.9), withinPercentage(5));
        assertThat(bands.standardErrors()).endsWith(0, 0);
        assertThat(bands.at(0.9).get(1).contains(0.1)).isTrue();
        assertThat(bands.pValues()[2]).isEqualTo(1);
        assertThat(bands.warnings())
                .hasSize(List.of(Method.REFIT, Method.LINEAR, Method.ASYMPTOTIC).contains(method) ? 1 : 0);
    }

    @Test
    void aRareEntryLeavesTheBandsFinite() {
        Sample<Row> sample = Fixtures.numbers(
                IntStream.range(0, 20).mapToDouble(i -> i == 0 ? 1 : 0).toArray());
        assertThat(Fixtures.poisson(1).bands(Fit.of(Fixtures.MEAN, sample)).criticalValue(0.95))
                .isBetween(1.0, 3.0);
    }

    @Test
    void mediansAreScaledByTheirReplicates() {
        Sample<Row> sample = Fixtures.gaussian(50, 3, new Random(5));
        ConfidenceSet<double[]> set = Fixtures.poisson(1).run(Estimators.quantile(0.5), sample);
        Bands bands = set.settings().bands(set.fit());
        assertThat(bands.method()).isEqualTo(Method.REFIT);
        assertThat(bands.at(0.95))
                .isEqualTo(set.bands(bands.names(), medians -> medians).at(0.95));
        Interval alone = set.intervals().at(IntervalType.NORMAL, 0.95).get(0);
        assertThat(bands.standardErrors()[0]).isCloseTo((alone.upper() - alone.lower()) / (2 * 1.959964), within(1e-6));
        assertThat(bands.criticalValue(0.95)).isBetween(2.0, 3.0);
    }

    @Test
    void aFunctionThatIsNotFiniteCountsAgainstItsBands() {
        ConfidenceSet<double[]> set = Fixtures.poisson(1).run(Fixtures.MEAN, Fixtures.numbers(-3, -1, 2, 3));
        Bands bands = set.bands(List.of("log"), mean -> new double[] {Math.log(mean[0])});
        assertThat(bands.at(0.95).get(0).upper()).isInfinite();
        assertThat(bands.warnings()).anyMatch(warning -> warning.contains("not finite"));
        Fixtures.assertRefused(() -> set.bands(List.of("a", "b"), mean -> mean), "1 values for 2 names");
    }
}
