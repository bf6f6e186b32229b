package org.baryboot.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.baryboot.estimation.Fixtures.MEAN;
import static org.baryboot.estimation.Fixtures.assertClose;
import static org.baryboot.estimation.Fixtures.gaussian;
import static org.baryboot.estimation.Fixtures.labels;
import static org.baryboot.estimation.Fixtures.poisson;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.baryboot.api.Estimator;
import org.baryboot.api.Model;
import org.baryboot.api.ParameterSpace;
import org.baryboot.api.RegressionRow;
import org.baryboot.api.Replicate;
import org.baryboot.api.ReplicateRunner;
import org.baryboot.api.Row;
import org.baryboot.api.Sample;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.estimation.classical.Estimators;
import org.baryboot.estimation.classical.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A regression whose coefficients change with covariates is R's model with all their products. */
class LiftedRegressionTest {
    private static final Map<String, double[]> R = Fixtures.reference("interactions.csv");
    private static final int N = R.get("x").length;
    private static final List<String> GROUPS = labels(N, i -> (int) R.get("g")[i]);
    private static final Covariates ALL = Covariates.of(
                    Table.empty().withText("g", GROUPS).withNumbers("age", R.get("age")))
            .testing("g", "age");
    private static final Covariates GROUP = ALL.testing("g");
    private static final Sample<RegressionRow> LINES = rows(R.get("y"), R.get("x"));
    private static final Sample<RegressionRow> SUCCESSES = rows(R.get("success"), R.get("x"));
    private static final Estimator<double[], RegressionRow> LEAST_SQUARES = Estimators.leastSquares();
    private static final Estimator<double[], RegressionRow> HUBER = Estimators.huberRegression(1.345, 1);
    private static final Bootstrap BOOTSTRAP = poisson(1).withReplicates(199);

    private static Sample<RegressionRow> rows(double[] y, double[] x) {
        return Table.empty().withNumbers("y", y).withNumbers("x", x).regression("y", List.of("x"));
    }

    private static double[] column(IntToDoubleFunction value) {
        return IntStream.range(0, N).mapToDouble(value).toArray();
    }

    private static void assertNear(double[] actual, double[] expected, double percent) {
        assertThat(actual).hasSameSizeAs(expected);
        IntStream.range(0, actual.length)
                .forEach(j -> assertThat(actual[j]).isCloseTo(expected[j], withinPercentage(percent)));
    }

    private static void assertAgrees(String key, Regression<?> regression, double percent) {
        assertThat(regression.tests()).noneMatch(TermTest::isFirstOrder);
        assertThat(regression.warnings()).noneMatch(warning -> warning.contains("first-order"));
        regression.tests().stream().flatMap(test -> test.effects().stream()).forEach(effect -> {
            assertNear(effect.estimates(), R.get(key + " " + effect.name() + " estimates"), percent);
            assertNear(effect.standardErrors(), R.get(key + " " + effect.name() + " errors"), percent);
        });
    }

    @Test
    void effectsAndErrorsAreThoseOfR() {
        List<String> subjects = labels(N, i -> R.get("subject")[i]);
        assertAgrees("plain", BOOTSTRAP.regress(LEAST_SQUARES, LINES, ALL), 1e-6);
        assertAgrees("weighted", BOOTSTRAP.regress(LEAST_SQUARES, LINES.withWeights(R.get("weight")), ALL), 1e-6);
        assertAgrees("clustered", BOOTSTRAP.regress(LEAST_SQUARES, LINES.withClusters(subjects), ALL), 1e-6);
        assertAgrees("logistic", BOOTSTRAP.regress(Estimators.logistic(), SUCCESSES, ALL), 1e-6);
        // The outliers are lent a millionth of the curvature.
        assertAgrees("huber", BOOTSTRAP.regress(HUBER, LINES, ALL), 1e-3);
    }

    @ParameterizedTest
    @ValueSource(strings = {"loss", "gradient", "equations", "negated equations"})
    void fewerDerivativesGiveTheSameNumbers(String parts) {
        UnaryOperator<Model<double[], RegressionRow>> stripped = full -> switch (parts) {
            case "loss" -> Model.of(full.space(), full.loss());
            case "gradient" ->
                Model.of(full.space(), full.loss()).withGradient(full.gradient().orElseThrow());
            case "equations" -> Model.ofEquations(full.space(), full.gradient().orElseThrow());
            default ->
                Model.ofEquations(
                        full.space(),
                        (beta, row) ->
                                Vectors.times(-1, full.gradient().orElseThrow().at(beta, row)));
        };
        Map.of("plain", LEAST_SQUARES, "logistic", Estimators.logistic(), "huber", HUBER)
                .forEach((key, estimator) -> {
                    Sample<RegressionRow> sample = key.equals("logistic") ? SUCCESSES : LINES;
                    Regression<double[]> full = BOOTSTRAP.regress(estimator, sample, ALL);
                    Estimator<double[], RegressionRow> plugin = own -> stripped.apply(estimator.model(own))
                            .withStart(full.fit().estimate());
                    Regression<double[]> bare = BOOTSTRAP.regress(plugin, sample, ALL);
                    assertAgrees(key, bare, 1e-3);
                    assertThat(bare.overallPValues()).as(key).isEqualTo(full.overallPValues());
                });
    }

    @Test
    void thePredictionAndTheShareAreThoseOfR() {
        Regression<double[]> regression = BOOTSTRAP.regress(LEAST_SQUARES, LINES, ALL);
        assertClose(regression.predict(Map.of("g", "2", "age", "30")).estimate(), R.get("at 30 in 2"));
        assertClose(new double[] {regression.test("g").share()}, R.get("g share"));
    }

    @Test
    void outliersDoNotDrownTheShareAndScoresRiseAlongAnEffect() {
        TermTest test = BOOTSTRAP.regress(HUBER, LINES, ALL).test("g");
        assertThat(test.share()).isBetween(R.get("g share")[0] / 2, R.get("g share")[0] * 3);
        List<TermTest.Score> scores = test.scores(0);
        double mean = scores.stream().mapToDouble(TermTest.Score::adjusted).sum() / N;
        assertThat(scores).hasSize(N);
        assertThat(scores.stream()
                        .mapToDouble(score -> (score.adjusted() - mean) * score.score())
                        .sum())
                .isPositive();
    }

    @Test
    void aComparisonHasTheDifferencesOfTheGroupsOwnFits() {
        assertClose(
                BOOTSTRAP
                        .compare(LEAST_SQUARES, LINES, GROUPS)
                        .effect("1", "2")
                        .orElseThrow()
                        .estimates(),
                R.get("1 minus 2"));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-9, 1e9})
    void unitsChangeNoPValue(double unit) {
        TermTest plain = BOOTSTRAP.regress(LEAST_SQUARES, LINES, ALL).test("g");
        TermTest changed = BOOTSTRAP
                .regress(
                        LEAST_SQUARES,
                        rows(column(i -> (R.get("y")[i] + 1000) / unit), Vectors.times(unit, R.get("x"))),
                        ALL)
                .test("g");
        assertThat(changed.overallPValue()).isEqualTo(plain.overallPValue());
        assertThat(changed.effects().get(1).pValues())
                .isEqualTo(plain.effects().get(1).pValues());
        assertThat(changed.effects().get(1).qValues())
                .isEqualTo(plain.effects().get(1).qValues());
    }

    @Test
    void aPredictorFarFromItsOriginKeepsItsSlopes() {
        Effect effect = BOOTSTRAP
                .regress(LEAST_SQUARES, rows(R.get("y"), column(i -> R.get("x")[i] + 1e6)), ALL)
                .test("g")
                .effects()
                .get(0);
        assertThat(effect.estimates()[1]).isCloseTo(R.get("plain g2 estimates")[1], withinPercentage(1e-3));
        assertThat(effect.standardErrors()[1]).isCloseTo(R.get("plain g2 errors")[1], withinPercentage(1e-3));
    }

    @Test
    void aLocationWithSeveralRootsHasTheDifferenceOfTheGroupsOwnFits() {
        List<Row> noise = gaussian(N, 3, new Random(1)).observations();
        Sample<Row> sample = Sample.of(IntStream.range(0, N)
                .mapToObj(i -> Row.of(Vectors.plus(noise.get(i).toArray(), R.get("g")[i], new double[] {3, 0, 1})))
                .toList());
        for (Estimator<double[], Row> estimator : List.of(Estimators.geometricMedian(), Estimators.huber(1.345, 1))) {
            TermTest test = BOOTSTRAP.regress(estimator, sample, GROUP).test("g");
            double[] first = Fit.of(
                            estimator, sample.select(IntStream.range(0, 60).toArray()))
                    .estimate();
            double[] second = Fit.of(
                            estimator, sample.select(IntStream.range(60, 110).toArray()))
                    .estimate();
            assertThat(test.isFirstOrder()).isFalse();
            assertNear(test.effects().get(0).estimates(), Vectors.minus(second, first), 1e-4);
        }
    }

    @Test
    void aMeanIsLinearHoweverItIsGivenButItsLogarithmIsNot() {
        Sample<Row> sample = Fixtures.numbers(column(i -> Math.exp(R.get("x")[i])));
        ParameterSpace<double[]> line = ParameterSpace.euclidean(List.of("level"));
        Estimator<double[], Row> ofLoss = own -> Model.of(line, (theta, row) -> Math.pow(theta[0] - row.get(0), 2));
        Estimator<double[], Row> logarithm =
                own -> Model.of(line, (theta, row) -> Math.exp(theta[0]) - row.get(0) * theta[0]);
        TermTest mean = BOOTSTRAP.regress(MEAN, sample, GROUP).test("g");
        TermTest plugin = BOOTSTRAP.regress(ofLoss, sample, GROUP).test("g");
        assertThat(mean.isFirstOrder()).isFalse();
        assertThat(plugin.statistic()).isCloseTo(mean.statistic(), withinPercentage(1e-3));

        double first =
                IntStream.range(0, 60).mapToDouble(i -> sample.get(i).get(0)).sum() / 60;
        double third =
                IntStream.range(110, N).mapToDouble(i -> sample.get(i).get(0)).sum() / 40;
        assertNear(
                BOOTSTRAP
                        .regress(logarithm, sample, GROUP)
                        .test("g")
                        .effects()
                        .get(1)
                        .estimates(),
                new double[] {Math.log(third / first)},
                1e-4);
    }

    @Test
    void aFailedFitSaysWhyAndThatNothingCouldBeChecked() {
        double[] separated = column(i -> R.get("g")[i] == 2 ? (R.get("x")[i] > 0 ? 1 : 0) : R.get("success")[i]);
        Regression<?> diverged = BOOTSTRAP.regress(Estimators.logistic(), rows(separated, R.get("x")), GROUP);
        assertThat(diverged.test("g").isFirstOrder()).isTrue();
        assertThat(diverged.warnings()).anyMatch(warning -> warning.contains("separate the responses"));

        double[] constant = column(i -> R.get("g")[i] == 2 ? 1 : R.get("x")[i]);
        Regression<?> singular = BOOTSTRAP.regress(
                LEAST_SQUARES,
                rows(R.get("y"), constant),
                Covariates.of(Table.empty().withText("g", labels(N, i -> R.get("g")[i] == 2)))
                        .testing("g"));
        assertThat(singular.test("g").isFirstOrder()).isTrue();
        assertThat(singular.warnings())
                .anyMatch(warning -> warning.contains("constant within a group"))
                .anyMatch(warning -> warning.contains("unchecked"));
    }

    @Test
    void aGroupThatItsLineFitsExactlyIsTooSmall() {
        Covariates pair = Covariates.of(Table.empty().withText("g", labels(N, i -> i < 2)))
                .testing("g");
        assertThat(BOOTSTRAP.regress(LEAST_SQUARES, LINES, pair).warnings())
                .anyMatch(warning -> warning.contains("too few observations"));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 10})
    void instrumentsStayFirstOrderAndAreWarnedOfWhereThatLeaks(double shift) {
        Random random = new Random(1);
        double[] z = column(i -> random.nextGaussian(R.get("g")[i], 1));
        double[] x = column(i -> z[i] + random.nextGaussian(0, 0.5));
        double[] y = column(i -> x[i] + (R.get("g")[i] == 3 ? shift : 0) + random.nextGaussian());
        Table table = Table.empty().withNumbers("y", y).withNumbers("x", x).withNumbers("z", z);
        Regression<?> regression = BOOTSTRAP.regress(
                Estimators.instrumentalVariables(), table.instrumented("y", List.of("x"), List.of("z"), true), GROUP);
        assertThat(regression.test("g").isFirstOrder()).isTrue();
        assertThat(regression.warnings())
                .filteredOn(warning -> warning.contains("first-order"))
                .hasSize(shift == 0 ? 0 : 1)
                .allMatch(warning -> warning.contains("Believe the exact fits"));
    }

    @Test
    void theDrawsOfAnOlderCheckpointAreComputedAgain() {
        List<Integer> calls = new ArrayList<>();
        ReplicateRunner older = (job, indices, sink) -> {
            calls.add(indices.length);
            Arrays.stream(indices).forEach(index -> sink.accept(Replicate.of(index, new double[9])));
        };
        assertThat(BOOTSTRAP
                        .withRunner(older)
                        .regress(LEAST_SQUARES, LINES, ALL)
                        .test("age")
                        .statistics())
                .isEqualTo(
                        BOOTSTRAP.regress(LEAST_SQUARES, LINES, ALL).test("age").statistics());
        assertThat(calls).containsExactly(199, 199);
    }
}
