package org.baryboot.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.TDistribution;
import org.baryboot.api.Estimator;
import org.baryboot.api.Loss;
import org.baryboot.api.Model;
import org.baryboot.api.ParameterSpace;
import org.baryboot.api.Row;
import org.baryboot.api.Sample;
import org.baryboot.api.WeightScheme;
import org.baryboot.api.description.Fact;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.api.spaces.Spaces;
import org.baryboot.estimation.classical.Estimators;
import org.baryboot.estimation.solver.Solvers;
import org.baryboot.schemes.Schemes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Products of spaces, prepared losses, facts, and the check of a scheme that does not declare itself. */
class BuildingBlocksTest {
    private static final Bootstrap BOOTSTRAP =
            Bootstrap.using(Schemes.poisson()).withSeed(1);

    @SuppressWarnings("ArrayRecordComponent")
    private record Pair(double[] first, double[] second) {}

    private static Sample<Row> rows(int n) {
        Random random = new Random(1);
        return Sample.of(Stream.generate(
                        () -> Row.of(2 + random.nextGaussian(), 1 + random.nextGaussian(), random.nextExponential()))
                .limit(n)
                .toList());
    }

    private static ParameterSpace<Pair> product(ParameterSpace<double[]> first, ParameterSpace<double[]> second) {
        return Spaces.product(first, second, Pair::new, Pair::first, Pair::second);
    }

    @Test
    void aSumOfLossesOnAProductIsEachByItself() {
        Model<double[], Row> direction =
                Model.of(Spaces.sphere(List.of("a", "b")), (unit, row) -> -row.get(0) * unit[0] - row.get(1) * unit[1]);
        Model<double[], Row> rate =
                Model.of(Spaces.positive(List.of("rate")), (theta, row) -> theta[0] * row.get(2) - Math.log(theta[0]));
        Model<Pair, Row> both = Model.of(
                product(direction.space(), rate.space()),
                (pair, row) ->
                        direction.loss().at(pair.first, row) + rate.loss().at(pair.second, row));
        Bootstrap exact = BOOTSTRAP.withReplicates(20).withTolerance(1e-6);
        ConfidenceSet<Pair> joint = exact.run(sample -> both, rows(40));
        ConfidenceSet<double[]> first = exact.run(sample -> direction, rows(40));
        ConfidenceSet<double[]> second = exact.run(sample -> rate, rows(40));
        for (Sandwich type : List.of(Sandwich.HC0, Sandwich.HC3)) {
            assertThat(joint.fit().standardErrors(type))
                    .containsExactly(
                            Vectors.joined(
                                    first.fit().standardErrors(type),
                                    second.fit().standardErrors(type)),
                            within(1e-5));
        }
        assertThat(joint.statistics())
                .containsExactly(
                        IntStream.range(0, 20)
                                .mapToDouble(m -> Math.hypot(first.statistics()[m], second.statistics()[m]))
                                .toArray(),
                        within(1e-4));
    }

    /** It has a distance of its own, and not the local metric that goes with it. */
    private record Doubled(int dimension, List<String> entryNames) implements ParameterSpace<double[]> {
        @Override
        public double[] coordinates(double[] point) {
            return point.clone();
        }

        @Override
        public double[] point(double[] coordinates) {
            return coordinates.clone();
        }

        @Override
        public double distance(double[] a, double[] b) {
            return 2 * Math.abs(a[0] - b[0]);
        }
    }

    @Test
    void aProductLacksWhatItsPartsLackAndIsAsFlatAsTheyAre() {
        ParameterSpace<Pair> space = product(ParameterSpace.euclidean(List.of("a")), new Doubled(1, List.of("b")));
        Estimator<Pair, Row> means = sample -> Model.of(
                space,
                (pair, row) -> Math.pow(pair.first[0] - row.get(0), 2) + Math.pow(pair.second[0] - row.get(1), 2));
        assertThat(BOOTSTRAP.withMethod(Method.LINEAR).run(means, rows(30)).statistics())
                .containsExactly(BOOTSTRAP.run(means, rows(30)).statistics(), within(1e-3));
        assertThat(Solvers.isFlat(space)).isTrue();
        assertThatThrownBy(() -> product(new Doubled(1, List.of("b")), new Doubled(1, List.of("b"))))
                .hasMessageContaining("an entry called b");
    }

    @Test
    void aPreparedLossIsPreparedOnceForAllObservations() {
        AtomicInteger preparations = new AtomicInteger();
        AtomicInteger losses = new AtomicInteger();
        Loss<double[], Row> loss = Loss.prepared(theta -> {
            preparations.incrementAndGet();
            double logarithm = Math.log(theta[0]);
            return row -> {
                losses.incrementAndGet();
                return theta[0] * row.get(2) - logarithm;
            };
        });
        Sample<Row> sample = rows(500);
        ConfidenceSet<double[]> set =
                BOOTSTRAP.withReplicates(10).run(all -> Model.of(Spaces.positive(List.of("rate")), loss), sample);
        assertThat(set.warnings()).isEmpty();
        assertThat(set.fit().standardErrors(Sandwich.HC3)[0]).isPositive();
        assertThat(set.estimate()[0])
                .isCloseTo(1 / Fit.of(Estimators.mean(), sample).estimate()[2], within(1e-8));
        assertThat(losses.get() / preparations.get()).isGreaterThan(200);
    }

    private static final class MeanWithVariance implements Estimator<double[], Row> {
        @Override
        public Model<double[], Row> model(Sample<Row> sample) {
            return Estimators.mean().model(sample);
        }

        @Override
        public List<Fact> facts(Sample<Row> sample, double[] mean) {
            double[] weights = sample.weights();
            return List.of(Fact.of("rows", sample.size())
                    .and("twice", 2 * mean[0])
                    .and(
                            "variance",
                            IntStream.range(0, weights.length)
                                    .mapToDouble(i ->
                                            weights[i] * Math.pow(sample.get(i).get(0) - mean[0], 2))
                                    .sum()));
        }
    }

    /** The plain variance has the bias −σ²/n, whatever the scale of the weights. Narrow limits show where they are centred. */
    @ParameterizedTest
    @ValueSource(doubles = {1, 4})
    void factsGetTheirErrorAndTheirBias(double shape) {
        int n = 50;
        int replicates = 40_000;
        ConfidenceSet<double[]> set = Bootstrap.using(Schemes.gamma(shape))
                .withSeed(1)
                .withReplicates(replicates)
                .withMethod(Method.CALIBRATED)
                .run(new MeanWithVariance(), rows(n));
        Interval twice = set.factIntervals(0.95).get(0);
        double student = new TDistribution(n - 1).inverseCumulativeProbability(0.975)
                * 2
                * set.fit().standardErrors(Sandwich.HC2)[0];
        assertThat(set.factIntervals(0.95)).extracting(Interval::name).containsExactly("twice", "variance");
        assertThat(Math.min(twice.upper() - twice.estimate(), twice.estimate() - twice.lower()))
                .isCloseTo(student, withinPercentage(4));
        Interval variance = set.factIntervals(1e-9).get(1);
        double error = variance.estimate() * Math.sqrt(2.0 / n);
        assertThat(variance.lower() - variance.estimate())
                .isCloseTo(variance.estimate() / n, within(4 * Math.sqrt(shape) * error / Math.sqrt(replicates)));
        assertThat(variance.upper()).isGreaterThan(variance.lower() + 0.01 * error);
    }

    @ParameterizedTest
    @ValueSource(ints = {4, 7, 30, 400})
    @SuppressWarnings("UnnecessaryMethodReference")
    void onlyRelatedWeightsAreTakenForSuch(int n) {
        Fit<double[]> fit = Fit.of(Estimators.mean(), rows(n));
        Function<WeightScheme, Boolean> isTakenAsRelated =
                scheme -> !Bootstrap.using(scheme::fill).intervalTypes(fit).contains(IntervalType.BCA);
        assertThat(Stream.of(
                                Schemes.poisson(),
                                Schemes.bernoulli(),
                                Schemes.multinomial(),
                                Schemes.gamma(0.05),
                                Schemes.jackknife(1),
                                Schemes.mOutOfN(1),
                                Schemes.subsampling())
                        .map(isTakenAsRelated))
                .containsOnly(false);
        WeightScheme pairs = (weights, random) -> {
            Schemes.exponential().fill(weights, random);
            Arrays.setAll(weights, i -> weights[i - i % 2]);
        };
        assertThat(isTakenAsRelated.apply(pairs)).isTrue();
    }
}
