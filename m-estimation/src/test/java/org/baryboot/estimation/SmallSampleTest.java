package org.baryboot.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.baryboot.estimation.Fixtures.MEAN;
import static org.baryboot.estimation.Fixtures.assertClose;
import static org.baryboot.estimation.Fixtures.assertRate;
import static org.baryboot.estimation.Fixtures.assertRefused;
import static org.baryboot.estimation.Fixtures.gaussian;
import static org.baryboot.estimation.Fixtures.labels;
import static org.baryboot.estimation.Fixtures.numbers;
import static org.baryboot.estimation.Fixtures.poisson;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.baryboot.api.Estimator;
import org.baryboot.api.OptionValues;
import org.baryboot.api.RegressionRow;
import org.baryboot.api.Row;
import org.baryboot.api.Sample;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.estimation.classical.Estimators;
import org.baryboot.estimation.classical.Table;
import org.baryboot.estimation.pivot.WildDraws;
import org.baryboot.estimation.weights.ReplicateRandom;
import org.baryboot.schemes.Schemes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Corrected standard errors against R, and the methods studentized, wild and auto against closed forms. */
class SmallSampleTest {
    private static final Map<String, double[]> R = Fixtures.reference("regression.csv");
    private static final int N = R.get("age").length;
    private static final Table TABLE = Table.sideBySide(Stream.of("y1", "count", "age", "arm")
                    .map(name -> Table.empty().withNumbers(name, R.get(name)))
                    .toList())
            .withNumbers(
                    "exposure", Arrays.stream(R.get("weight")).map(Math::log).toArray());
    private static final Sample<RegressionRow> LINE = TABLE.regression("y1", List.of("age", "arm"));
    private static final List<String> SUBJECTS = labels(N, i -> R.get("subject")[i]);
    private static final Estimator<double[], RegressionRow> LEAST_SQUARES = Estimators.leastSquares();

    private static Fit<double[]> withOffset(Estimator<double[], RegressionRow> regression, String response) {
        return Fit.of(
                Estimators.withOffset(regression, "exposure"),
                TABLE.regression(response, List.of("age", "exposure", "arm")));
    }

    private static List<Interval> studentized(Method method, Fit<?> fit) {
        return poisson(1).withMethod(method).run(fit).intervals().at(IntervalType.STUDENTIZED, 0.95);
    }

    private static double[] limits(List<Interval> intervals) {
        return intervals.stream()
                .flatMapToDouble(one -> DoubleStream.of(one.lower(), one.upper()))
                .toArray();
    }

    @ParameterizedTest
    @EnumSource
    void standardErrorsAreThoseOfSandwichAndClubSandwich(Sandwich type) {
        Sample<Row> values = numbers(R.get("y1"));
        Map.of(
                        "line",
                        Fit.of(LEAST_SQUARES, LINE),
                        "weighted",
                        Fit.of(LEAST_SQUARES, LINE.withWeights(R.get("weight"))),
                        "counts",
                        withOffset(Estimators.poissonRegression(), "count"),
                        "shifted",
                        withOffset(LEAST_SQUARES, "y1"),
                        "mean",
                        Fit.of(MEAN, values),
                        "clustered line",
                        Fit.of(LEAST_SQUARES, LINE.withClusters(SUBJECTS)),
                        "clustered mean",
                        Fit.of(MEAN, values.withClusters(SUBJECTS)))
                .forEach((name, fit) -> assertClose(fit.standardErrors(type), R.get(name + " " + type.name())));
    }

    @Test
    void anOffsetIsRs() {
        assertClose(withOffset(Estimators.poissonRegression(), "count").entries(), R.get("counts estimate"));
        assertClose(withOffset(LEAST_SQUARES, "y1").entries(), R.get("shifted estimate"));
        assertRefused(() -> Fit.of(Estimators.withOffset(LEAST_SQUARES, "time"), LINE), "offset time");
    }

    @Test
    void aRobustFitWithAnOffsetIsThatOfTheShiftedResponse() {
        Table shifted = TABLE.withNumbers("less", Vectors.minus(R.get("y1"), TABLE.numbers("exposure")));
        Fit<double[]> expected =
                Fit.of(Estimators.huberRegression(), shifted.regression("less", List.of("age", "arm")));
        Fit<double[]> fit = withOffset(Estimators.huberRegression(), "y1");

        assertClose(fit.entries(), expected.entries());
        assertThat(poisson(1).withReplicates(20).run(fit).statistics())
                .containsExactly(poisson(1).withReplicates(20).run(expected).statistics(), within(1e-3));
    }

    /** The draws are made again here by refitting: y* = fit + sign · residual / (1 − h), judged by its own HC3 error. */
    @Test
    void aWildDrawIsARefitToFlippedResiduals() {
        Fit<double[]> fit = Fit.of(LEAST_SQUARES, LINE);
        RealMatrix x = MatrixUtils.createRealMatrix(LINE.observations().stream()
                .map(row -> row.predictors().toArray())
                .toArray(double[][]::new));
        RealMatrix hat =
                x.multiply(MatrixUtils.inverse(x.transpose().multiply(x))).multiply(x.transpose());
        ReplicateRandom random = new ReplicateRandom();
        random.restart(5, 3);
        Fit<double[]> refit = Fit.of(
                LEAST_SQUARES,
                Sample.of(IntStream.range(0, N)
                        .mapToObj(i -> new RegressionRow(
                                random.nextSign()
                                        * (LINE.get(i).response()
                                                - LINE.get(i).predictors().dot(fit.estimate()))
                                        / (1 - hat.getEntry(i, i)),
                                LINE.get(i).predictors()))
                        .toList()));
        double[] errors = refit.standardErrors(Sandwich.HC3);

        double[] t = WildDraws.of(fit.fitted(), rows -> rows, 5).newTValues().apply(3);

        assertClose(
                t,
                IntStream.range(0, 3)
                        .mapToDouble(j -> refit.estimate()[j] / errors[j])
                        .toArray());
    }

    @Property(seed = "1", tries = 10)
    void wildIntervalsIgnoreTheOriginAndHoldThoseOfHc3(@ForAll @IntRange(min = 0, max = 1_000_000) int origin) {
        Fit<double[]> fit = Fit.of(
                LEAST_SQUARES,
                TABLE.withNumbers(
                                "year",
                                Arrays.stream(R.get("age"))
                                        .map(age -> age + origin)
                                        .toArray())
                        .regression("y1", List.of("year", "arm")));

        List<Interval> slopes = studentized(Method.WILD, fit).subList(1, 3);

        assertClose(
                limits(slopes),
                limits(studentized(Method.WILD, Fit.of(LEAST_SQUARES, LINE)).subList(1, 3)));
        assertThat(slopes.get(0).upper() - slopes.get(0).estimate())
                .isGreaterThanOrEqualTo((1 - 1e-6)
                        * new TDistribution(null, N - 3).inverseCumulativeProbability(0.975)
                        * R.get("line HC3")[1]);
    }

    @Test
    void theOnlyMemberOfALevelChangesNoOtherIntervalAndIsNamed() {
        Sample<RegressionRow> sample =
                TABLE.withText("rare", labels(N, i -> i == 0)).regression("y1", List.of("age", "arm", "rare"));
        ConfidenceSet<double[]> set = poisson(1).withMethod(Method.WILD).run(LEAST_SQUARES, sample);
        double[] errors = set.fit().standardErrors(Sandwich.HC3);

        assertClose(
                Arrays.copyOf(errors, 3),
                Fit.of(LEAST_SQUARES, LINE.select(IntStream.range(1, N).toArray()))
                        .standardErrors(Sandwich.HC3));
        assertThat(errors[3]).as("as noisy as one observation").isBetween(1.0, 2.5);
        assertThat(set.warnings())
                .anyMatch(warning -> warning.contains("carries the coefficient raretrue (" + sample.name(0)));
        assertThat(poisson(1).run(LEAST_SQUARES, LINE).warnings()).noneMatch(warning -> warning.contains("carries"));
    }

    @ParameterizedTest
    @EnumSource(names = {"STUDENTIZED", "WILD"})
    void aGaussianMeanOfTenIsCoveredAsByStudent(Method method) {
        assertRate(
                0.95,
                1000,
                trial -> poisson(trial)
                        .withReplicates(199)
                        .withMethod(method)
                        .run(MEAN, gaussian(10, 1, new Random(trial)))
                        .intervals()
                        .at(IntervalType.STUDENTIZED, 0.95)
                        .get(0)
                        .contains(0));
    }

    @Test
    void aStudentizedIntervalReachesFurtherIntoTheLongTail() {
        Interval mean = studentized(Method.STUDENTIZED, Fit.of(MEAN, numbers(R.get("age"))))
                .get(0);

        assertThat(mean.upper() - mean.estimate()).isGreaterThan(1.2 * (mean.estimate() - mean.lower()));
    }

    @ParameterizedTest
    @EnumSource(names = {"STUDENTIZED", "WILD"})
    void aLinearFunctionHasItsEntrysInterval(Method method) {
        ConfidenceSet<double[]> set = poisson(1).withMethod(method).run(LEAST_SQUARES, LINE.withClusters(SUBJECTS));

        assertClose(
                limits(set.intervals("twice", beta -> 2 * beta[2]).at(IntervalType.STUDENTIZED, 0.9)),
                Vectors.times(
                        2,
                        limits(set.intervals().at(IntervalType.STUDENTIZED, 0.9).subList(2, 3))));
    }

    /** The design's variance of a mean of strata of two is Σ (y₁ − y₂)² / n². */
    @ParameterizedTest
    @CsvSource({
        "REFIT, poisson",
        "REFIT, exponential",
        "REFIT, multinomial",
        "LINEAR, bayesian",
        "ASYMPTOTIC, poisson",
        "STUDENTIZED, poisson",
        "WILD, poisson"
    })
    void strataOfTwoShowTheirWholeVariance(Method method, String scheme) {
        double[] y = R.get("y1");
        double expected = Math.sqrt(IntStream.range(0, N / 2)
                        .mapToDouble(h -> Math.pow(y[2 * h] - y[2 * h + 1], 2))
                        .sum())
                / N;

        ConfidenceSet<double[]> set = Bootstrap.using(Catalog.load().scheme(scheme, OptionValues.none()))
                .withSeed(1)
                .withMethod(method)
                .withReplicates(4000)
                .run(MEAN, numbers(y).withStrata(labels(N, i -> i / 2)));

        assertThat(set.fit().standardErrors()[0]).isCloseTo(expected, withinPercentage(1e-8));
        assertThat(set.intervals().standardErrors()[0]).isCloseTo(expected, withinPercentage(4));
    }

    /** With weights of variance 1 / 4, the square of a mean is biased by s² / n all the same. */
    @Test
    void theBiasDoesNotDependOnTheScaleOfTheWeights() {
        Sample<Row> sample =
                numbers(IntStream.range(0, 100).mapToDouble(i -> i % 2 - 0.5).toArray());

        double bias = Bootstrap.using(Schemes.gamma(4))
                .withSeed(1)
                .withReplicates(4000)
                .run(MEAN, sample)
                .intervals("square", mean -> mean[0] * mean[0])
                .bias()[0];

        assertThat(bias).isCloseTo(0.25 / 100, withinPercentage(8));
    }

    @Test
    void bandsHaveOneCentreForEverySeed() {
        Fit<double[]> line = Fit.of(LEAST_SQUARES, LINE);
        Fit<double[]> robust = Fit.of(Estimators.geometricMedian(), gaussian(15, 3, new Random(1)));
        BiFunction<Fit<?>, Integer, double[]> centres = (fit, seed) -> poisson(seed).bands(fit).at(0.95).stream()
                .mapToDouble(band -> (band.lower() + band.upper()) / 2)
                .toArray();

        assertClose(centres.apply(line, 2), line.entries());
        assertClose(centres.apply(robust, 2), centres.apply(robust, 3));
    }

    @Test
    void autoSaysWhatItChose() {
        Bootstrap auto = poisson(1).withReplicates(20).withMethod(Method.AUTO);
        Sample<Row> values = numbers(R.get("y1"));

        assertThat(auto.run(LEAST_SQUARES, LINE).method()).isEqualTo(Method.WILD);
        assertThat(auto.run(MEAN, values).method()).isEqualTo(Method.STUDENTIZED);
        assertThat(auto.run(MEAN, values.withClusters(labels(N, i -> Math.min(i, 20))))
                        .reason()
                        .orElseThrow())
                .contains("too unequal");
        assertThat(auto.run(Estimators.quantile(0.5), values).method()).isEqualTo(Method.REFIT);
        assertThat(poisson(1).withReplicates(20).run(MEAN, values).reason()).isEmpty();
    }

    @ParameterizedTest
    @EnumSource(names = {"STUDENTIZED", "WILD"})
    void constantDataGiveASinglePoint(Method method) {
        ConfidenceSet<double[]> set = poisson(1).withMethod(method).run(MEAN, numbers(3, 3, 3, 3, 3));

        assertThat(set.radius(0.95)).isZero();
        assertThat(limits(set.intervals().at(IntervalType.STUDENTIZED, 0.95))).containsOnly(3);
    }

    /** Each pair shares most of its noise, which only the paired test cancels. */
    @ParameterizedTest
    @EnumSource(names = {"STUDENTIZED", "WILD"})
    void aPairedComparisonKeepsItsLevel(Method method) {
        assertRate(0.1, 400, trial -> {
            Random random = new Random(trial);
            double[] shared = random.doubles(25, 0, 20).toArray();
            Sample<Row> sample = numbers(IntStream.range(0, 50)
                            .mapToDouble(i -> shared[i / 2] + random.nextGaussian())
                            .toArray())
                    .withClusters(labels(50, i -> i / 2));
            return poisson(trial)
                            .withReplicates(99)
                            .withMethod(method)
                            .compare(MEAN, sample, labels(50, i -> i % 2))
                            .pValue()
                    <= 0.1;
        });
    }
}
