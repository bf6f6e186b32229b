package org.baryboot.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.baryboot.estimation.Fixtures.assertRefused;
import static org.baryboot.estimation.Fixtures.poisson;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.baryboot.api.Estimator;
import org.baryboot.api.Loss;
import org.baryboot.api.Model;
import org.baryboot.api.NumericalException;
import org.baryboot.api.ParameterSpace;
import org.baryboot.api.RegressionRow;
import org.baryboot.api.Row;
import org.baryboot.api.Sample;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.api.observations.InstrumentedRow;
import org.baryboot.api.spaces.Spaces;
import org.baryboot.estimation.classical.Estimators;
import org.baryboot.schemes.Schemes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Equations, curved spaces, corners and quick refits, against closed forms and the built-in estimators. */
class GenericModelsTest {
    private static final ParameterSpace<double[]> THREE = ParameterSpace.euclidean(List.of("a", "b", "c"));

    private static <X> Fit<double[]> fit(Model<double[], X> model, Sample<X> sample) {
        return Fit.<double[], X>of(same -> model, sample);
    }

    private static void assertFails(ThrowingCallable fit, String words) {
        assertThatThrownBy(fit).isInstanceOf(NumericalException.class).hasMessageContaining(words);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-9, 1, 1e9})
    void stackedEquationsGiveTheDeltaMethod(double unit) {
        Sample<Row> sample =
                Sample.of(Fixtures.rows(50, 2, 4, 1, new Random(1))).map(row -> Row.of(row.get(0) * unit, row.get(1)));
        Fit<double[]> means = Fit.of(Fixtures.MEAN, sample);
        double ratio = means.estimate()[0] / means.estimate()[1];
        double error = Fit.of(Fixtures.MEAN, sample.map(row -> Row.of(row.get(0) - ratio * row.get(1))))
                        .standardErrors()[0]
                / means.estimate()[1];
        Model<double[], Row> stacked = Model.ofEquations(THREE, (t, row) ->
                new double[] {row.get(0) - t[0], row.get(1) - t[1], t[0] - t[1] * t[2]});

        Fit<double[]> fit = fit(stacked, sample);

        assertThat(fit.estimate()[2]).isCloseTo(ratio, withinPercentage(1e-8));
        assertThat(fit.standardErrors()[2]).isCloseTo(error, withinPercentage(1e-4));
        assertThat(List.of(poisson(1).withReplicates(50).run(fit).intervals().values()))
                .allSatisfy(t -> assertThat(t[2]).isCloseTo(t[0] / t[1], within(1e-4 * error)));
    }

    private static Sample<RegressionRow> regression(int n, int p, double rareShare) {
        Random random = new Random(2);
        return Sample.of(IntStream.range(0, n)
                .mapToObj(i -> {
                    double[] x =
                            DoubleStream.generate(random::nextGaussian).limit(p).toArray();
                    x[0] = 1;
                    x[1] = i < rareShare * n ? 1 : 0;
                    return new RegressionRow(1 / (1 + Math.exp(-x[2] - random.nextGaussian())), Row.of(x));
                })
                .toList());
    }

    @Test
    void equationsWithoutOneRootFail() {
        Sample<Row> sample = Fixtures.gaussian(31, 1, new Random(1));
        ParameterSpace<double[]> line = ParameterSpace.euclidean(List.of("a"));

        assertThatThrownBy(() -> fit(
                        Model.ofEquations(line, (t, row) -> new double[] {t[0] * t[0] + Math.exp(row.get(0))}), sample))
                .isInstanceOf(NumericalException.class);
        assertFails(
                () -> fit(Model.ofEquations(line, (t, row) -> new double[] {Math.signum(row.get(0) - t[0])}), sample),
                "jump");
        assertFails(
                () -> fit(Model.ofEquations(line, (t, row) -> new double[] {row.get(0) / t[0]}), sample),
                "Model.withStart");
        assertRefused(
                () -> fit(Model.ofEquations(line, (t, row) -> new double[2]), sample), "equations returned 2 numbers");
        assertFails(
                () -> fit(
                        Model.<double[], RegressionRow>ofEquations(
                                THREE,
                                (t, row) -> row.predictors()
                                        .times(row.response() - row.predictors().dot(t))),
                        collinear()),
                "collinear");
    }

    private static Sample<RegressionRow> collinear() {
        return regression(30, 3, 0)
                .map(row -> new RegressionRow(
                        row.response(),
                        Row.of(
                                1,
                                row.predictors().get(2),
                                0.1 * row.predictors().get(2) + 7)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"loss", "gradient", "hessian", "equations"})
    void theMeanDirectionIsTheNormalisedMean(String given) {
        Sample<Row> sample = Sample.of(Fixtures.rows(40, 3, -1, 0.8, new Random(3)));
        ParameterSpace<double[]> sphere = Spaces.sphere(THREE.entryNames());
        Model<double[], Row> loss = Model.of(sphere, (t, row) -> -row.dot(t));
        Model<double[], Row> model = switch (given) {
            case "loss" -> loss;
            case "gradient" -> loss.withGradient((t, row) -> row.times(-1));
            case "hessian" -> loss.withGradient((t, row) -> row.times(-1)).withHessian((t, row) -> v -> new double[3]);
            default ->
                Model.<double[], Row>ofEquations(sphere, (t, row) -> row.toArray())
                        .withStart(new double[] {-1, -1, 0});
        };
        double[] mean = Fit.of(Fixtures.MEAN, sample).estimate();
        double[] direction = sphere.point(mean);

        Fit<double[]> fit = fit(model, sample);

        assertThat(fit.estimate()).containsExactly(direction, within(1e-9));
        assertThat(fit.influence()[0])
                .containsExactly(
                        sphere.tangent(direction).apply(sample.get(0).times(1 / Vectors.length(mean))), within(1e-6));
        double[] angles = Arrays.stream(poisson(1)
                        .withReplicates(30)
                        .run(Fixtures.MEAN, sample)
                        .intervals()
                        .values())
                .mapToDouble(other -> Math.sqrt(40) * Math.acos(Vectors.dot(other, direction) / Vectors.length(other)))
                .toArray();
        assertWithin(1e-4, poisson(1).withReplicates(30).run(fit).statistics(), angles);
        assertThat(List.of(
                        poisson(1).withMethod(Method.WILD).run(fit).intervals().values()))
                .allSatisfy(point -> assertThat(Vectors.length(point)).isCloseTo(1, within(1e-12)));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-12, 1, 1e12})
    void aPositiveNumberNeverLeavesItsSpace(double unit) {
        Sample<Row> sample = Fixtures.numbers(unit, 2 * unit, unit, 36 * unit);
        Fit<double[]> fit =
                fit(Model.of(Spaces.positive(List.of("mean")), (t, row) -> Math.log(t[0]) + row.get(0) / t[0]), sample);

        assertThat(fit.estimate()[0]).isCloseTo(10 * unit, withinPercentage(1e-6));
        assertThat(fit.influence()[3][0]).isCloseTo(26 * unit, withinPercentage(1e-4));
        assertThat(List.of(poisson(1)
                        .withMethod(Method.ASYMPTOTIC)
                        .run(fit)
                        .intervals()
                        .values()))
                .allSatisfy(t -> assertThat(t[0]).isPositive());
    }

    private static Model<double[], RegressionRow> withoutSolver(Model<double[], RegressionRow> own) {
        return Model.of(own.space(), own.loss()).withGradient(own.gradient().orElseThrow());
    }

    @Test
    void cornersAreRefittedAsTheInteriorPointDoes() {
        Sample<RegressionRow> sample = regression(41, 3, 0.4);
        Estimator<double[], RegressionRow> own = Estimators.quantileRegression(0.7);
        Bootstrap bootstrap = Bootstrap.using(Schemes.exponential()).withSeed(1).withReplicates(20);

        assertWithin(
                1e-6,
                bootstrap
                        .run(fit(withoutSolver(own.model(sample)).nonSmooth(), sample))
                        .statistics(),
                bootstrap.run(own, sample).statistics());
    }

    @Test
    void theRouteForCornersSaysWhereItEnds() {
        Model<double[], RegressionRow> median = withoutSolver(
                        Estimators.quantileRegression(0.5).model(collinear()))
                .nonSmooth();
        Sample<RegressionRow> wide = regression(50, 21, 0.5);

        assertFails(() -> fit(median, collinear()), "not unique");
        assertFails(() -> Fit.of(Estimators.quantileRegression(0.5), collinear()), "predictor x3");
        assertRefused(
                () -> fit(
                        withoutSolver(Estimators.quantileRegression(0.5).model(wide))
                                .nonSmooth(),
                        wide),
                "Model.withSolver");
        assertRefused(
                () -> fit(median.withGradient((t, row) -> row.predictors().toArray()), regression(30, 3, 0.5)),
                "not convex");
    }

    /** Ties, exact fits, outliers and offsets: no point that fits two rows exactly has a lower loss. */
    @Test
    void aQuantileRegressionBeatsEveryVertex() {
        Random random = new Random(4);
        for (int trial = 0; trial < 200; trial++) {
            int levels = 1 + random.nextInt(5);
            double offset = trial % 3 * 1000;
            double outlier = trial % 5 == 0 ? 1e7 : 0;
            Sample<RegressionRow> sample = Sample.of(IntStream.range(0, 3 + random.nextInt(20))
                    .mapToObj(i -> new RegressionRow(
                            offset + random.nextInt(levels) + (i == 2 ? outlier : 0), Row.of(1, offset + i % 4)))
                    .toList());
            Estimator<double[], RegressionRow> estimator =
                    Estimators.quantileRegression(List.of(0.02, 0.5, 0.75, 0.5).get(trial % 4));
            Loss<double[], RegressionRow> loss = estimator.model(sample).loss();
            ToDoubleFunction<double[]> total = beta -> sample.observations().stream()
                    .mapToDouble(row -> loss.at(beta, row))
                    .sum();
            double found = total.applyAsDouble(Fit.of(estimator, sample).estimate());

            for (RegressionRow a : sample.observations()) {
                for (RegressionRow b : sample.observations()) {
                    double slope = (a.response() - b.response())
                            / Math.max(1, a.predictors().get(1) - b.predictors().get(1));
                    assertThat(found)
                            .isLessThanOrEqualTo(total.applyAsDouble(new double[] {
                                                a.response()
                                                        - slope * a.predictors().get(1),
                                                slope
                                            })
                                            * (1 + 1e-9)
                                    + 1e-8);
                }
            }
        }
    }

    @Test
    void weakOrMissingInstrumentsAreNamed() {
        Sample<RegressionRow> rows = regression(80, 5, 0.5);
        Function<int[], Sample<InstrumentedRow>> with = columns -> rows.map(row -> new InstrumentedRow(
                new RegressionRow(
                        row.response(),
                        Row.of(
                                List.of("one", "dose"),
                                1,
                                row.predictors().get(2) + row.predictors().get(3))),
                Row.of(
                        Arrays.stream(columns)
                                .mapToObj(j -> j == 0 ? "one" : "z" + j)
                                .toList(),
                        Arrays.stream(columns)
                                .mapToDouble(row.predictors()::get)
                                .toArray())));

        assertThat(Fit.of(Estimators.instrumentalVariables(), with.apply(new int[] {0, 3}))
                        .warnings())
                .isEmpty();
        assertThat(Fit.of(Estimators.instrumentalVariables(), with.apply(new int[] {0, 4}))
                        .warnings())
                .singleElement()
                .asString()
                .contains("dose are weak", "one instrument needs 16");
        assertRefused(() -> Fit.of(Estimators.instrumentalVariables(), with.apply(new int[] {0})), "fewer instruments");
    }

    @ParameterizedTest
    @CsvSource({"500, 55, 1e-4, 10", "60, 4, 1e-2, 10", "60, 4, 1e-4, 10", "60, 4, 1e-7, 15"})
    void aRefitTakesFewGradientsAndMeetsItsTolerance(int n, int p, double tolerance, double most) {
        Sample<RegressionRow> sample = regression(n, p, 0.3);
        Model<double[], RegressionRow> own = Estimators.logistic().model(sample);
        AtomicLong calls = new AtomicLong();
        Fit<double[]> fit = fit(
                withoutSolver(own).withGradient((beta, row) -> {
                    calls.incrementAndGet();
                    return own.gradient().orElseThrow().at(beta, row);
                }),
                sample);
        Bootstrap bootstrap = poisson(1).withReplicates(100);
        calls.set(0);

        double[] statistics = bootstrap.withTolerance(tolerance).run(fit).statistics();

        assertThat(calls.get() / (100.0 * n)).isLessThan(most);
        assertWithin(
                tolerance,
                statistics,
                bootstrap
                        .withTolerance(1e-10)
                        .run(Estimators.logistic(), sample)
                        .statistics());
    }

    @Test
    void aQuickRefitFailsWhereTheBuiltInOneDoes() {
        for (Sample<RegressionRow> sample : List.of(
                regression(40, 3, 0.05),
                regression(40, 3, 0.025),
                regression(30, 3, 0.4).map(row -> new RegressionRow(Math.rint(row.response()), row.predictors())))) {
            Bootstrap bootstrap = poisson(1).withReplicates(200);

            assertThat(bootstrap
                            .run(fit(withoutSolver(Estimators.logistic().model(sample)), sample))
                            .failures()
                            .keySet())
                    .isNotEmpty()
                    .isEqualTo(bootstrap
                            .run(Estimators.logistic(), sample)
                            .failures()
                            .keySet());
        }
    }

    private static void assertWithin(double tolerance, double[] actual, double[] expected) {
        assertThat(IntStream.range(0, expected.length)
                        .mapToDouble(m -> Math.abs(actual[m] / expected[m] - 1))
                        .max()
                        .orElseThrow())
                .isLessThan(tolerance);
    }
}
