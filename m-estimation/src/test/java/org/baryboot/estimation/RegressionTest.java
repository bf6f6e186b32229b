package org.baryboot.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.baryboot.estimation.Fixtures.MEAN;
import static org.baryboot.estimation.Fixtures.assertClose;
import static org.baryboot.estimation.Fixtures.assertRate;
import static org.baryboot.estimation.Fixtures.assertRefused;
import static org.baryboot.estimation.Fixtures.gaussian;
import static org.baryboot.estimation.Fixtures.labels;
import static org.baryboot.estimation.Fixtures.poisson;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.baryboot.api.Row;
import org.baryboot.api.Sample;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.api.internal.math.Verdict;
import org.baryboot.estimation.classical.Estimators;
import org.baryboot.estimation.classical.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The mean's tangent vectors are the observations less a constant, so its regression is R's lm. */
class RegressionTest {
    private static final Map<String, double[]> R = Fixtures.reference("regression.csv");
    private static final int N = R.get("age").length;
    private static final Table TABLE = Table.empty()
            .withNumbers("age", R.get("age"))
            .withText("site", text("site"))
            .withNumbers("arm", R.get("arm"));
    private static final Sample<Row> SAMPLE = Sample.of(IntStream.range(0, N)
            .mapToObj(i -> Row.of(R.get("y1")[i], R.get("y2")[i]))
            .toList());
    private static final Covariates ALL = Covariates.of(TABLE).testing("age", "site", "arm");

    private static List<String> text(String column) {
        return labels(N, i -> (int) R.get(column)[i]);
    }

    private static Regression<double[]> regress(Sample<Row> sample, Covariates covariates) {
        return poisson(1).withReplicates(199).regress(MEAN, sample, covariates);
    }

    private static void assertAgrees(String key, Regression<?> regression) {
        regression.tests().stream().flatMap(test -> test.effects().stream()).forEach(effect -> {
            assertClose(effect.estimates(), R.get(key + " " + effect.name() + " estimates"));
            assertClose(effect.standardErrors(), R.get(key + " " + effect.name() + " errors"));
        });
    }

    @Test
    void effectsAndErrorsAreThoseOfR() {
        assertAgrees("plain", regress(SAMPLE, ALL));
        assertAgrees("weighted", regress(SAMPLE.withWeights(R.get("weight")), ALL));
        assertAgrees("clustered", regress(SAMPLE.withClusters(text("subject")), ALL));
    }

    @Test
    void aProductBringsItsLowerTerms() {
        Regression<?> regression = regress(SAMPLE, Covariates.of(TABLE).testing("age:site"));

        assertAgrees("product", regression);
        assertThat(regression.terms()).containsExactlyInAnyOrder("age:site", "age", "site");
    }

    @Test
    void aTermOfSeveralColumnsHasTheStatisticOfItsDefinition() {
        TermTest site = regress(SAMPLE, ALL).test("site");

        assertClose(
                new double[] {site.statistic(), site.share()},
                new double[] {R.get("site statistic")[0], R.get("site share")[0]});
    }

    @Test
    void aPredictionAveragesOverTheCovariatesThatAreNotSet() {
        Regression<double[]> regression = regress(SAMPLE, ALL);
        Regression.Prediction<double[]> inside = regression.predict(Map.of("age", "30", "site", "2"));

        assertClose(inside.estimate(), R.get("at 30 in site 2"));
        assertThat(inside.warnings()).isEmpty();
        assertThat(regression.predict(Map.of("age", "5")).warnings())
                .singleElement()
                .asString()
                .contains("outside the range");
        assertRefused(() -> regression.predict(Map.of("site", "9")), "no level");
        assertRefused(() -> regression.predict(Map.of("age", "old")), "is a number");
        assertRefused(() -> regression.predict(Map.of("height", "1")), "no covariate");
    }

    @Property(seed = "1", tries = 12)
    void unitsAndOriginsChangeNoPValue(
            @ForAll @IntRange(min = -12, max = 12) int decade, @ForAll @IntRange(min = 0, max = 2000) int origin) {
        double unit = Math.pow(10, decade);
        Table moved = Table.empty()
                .withNumbers(
                        "age",
                        Arrays.stream(R.get("age"))
                                .map(age -> (age + origin) / unit)
                                .toArray())
                .withText("site", text("site"))
                .withNumbers("arm", R.get("arm"));
        TermTest plain = regress(SAMPLE, ALL).test("age");

        TermTest changed = regress(
                        SAMPLE.map(row -> Row.of(Vectors.times(unit, row.toArray()))),
                        Covariates.of(moved).testing("age", "site", "arm"))
                .test("age");

        assertThat(changed.overallPValue()).isEqualTo(plain.overallPValue());
        assertThat(changed.pValue()).isEqualTo(plain.pValue());
        assertClose(changed.effects().get(0).tValues(), plain.effects().get(0).tValues());
    }

    @Property(seed = "2", tries = 12)
    void aBandExcludesZeroExactlyWhenItsPValueIsSmall(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 19) int percent) {
        Random random = new Random(seed);
        double[] x = random.doubles(24).toArray();
        Sample<Row> sample = Sample.of(Arrays.stream(x)
                .mapToObj(value -> Row.of(IntStream.range(0, 30)
                        .mapToDouble(j -> 0.15 * j * value + random.nextGaussian())
                        .toArray()))
                .toList());
        double level = 1 - percent / 100.0;

        Effect effect = regress(
                        sample, Covariates.of(Table.empty().withNumbers("x", x)).testing("x"))
                .test("x")
                .effects()
                .get(0);

        for (int j = 0; j < 30; j++) {
            assertThat(effect.limits(level).get(j).contains(0)).isEqualTo(!Verdict.rejects(effect.pValues()[j], level));
            assertThat(effect.qValues()[j])
                    .isLessThanOrEqualTo(effect.pValues()[j])
                    .isPositive();
        }
    }

    @Test
    void anObservationWithoutWeightIsAsIfLeftOut() {
        double[] weights =
                IntStream.range(0, N).mapToDouble(i -> i < N - 3 ? 1 : 0).toArray();
        Table shorter = Table.empty().withNumbers("age", Arrays.copyOf(R.get("age"), N - 3));

        TermTest weighted = regress(
                        SAMPLE.withWeights(weights), Covariates.of(TABLE).testing("age"))
                .test("age");
        TermTest without = regress(
                        SAMPLE.select(IntStream.range(0, N - 3).toArray()),
                        Covariates.of(shorter).testing("age"))
                .test("age");

        assertClose(weighted.statistics(), without.statistics());
        assertThat(weighted.scores(0)).hasSize(N - 3);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void aSampleTooLargeForItsGramMatrixKeepsItsLevel(int perCluster) {
        int n = 2100;
        assertRate(0.2, 60, trial -> {
            Random random = new Random(trial);
            List<Row> own = gaussian(n, 2, random).observations();
            double[] x =
                    IntStream.range(0, n).mapToDouble(i -> i / perCluster % 4).toArray();
            Sample<Row> sample = Sample.of(IntStream.range(0, n)
                            .mapToObj(i -> Row.of(Vectors.times(
                                    1 + x[i], own.get(i / perCluster).toArray())))
                            .toList())
                    .withClusters(labels(n, i -> i / perCluster));
            return poisson(trial)
                            .withReplicates(19)
                            .regress(
                                    MEAN,
                                    sample,
                                    Covariates.of(Table.empty().withNumbers("x", x))
                                            .testing("x"))
                            .test("x")
                            .pValue()
                    <= 0.2;
        });
    }

    /** Scores along the effect as all observations show it would rise in every trial. */
    @Test
    void scoresOfNoiseHaveNoTrend() {
        double[] x = IntStream.range(0, 20).mapToDouble(i -> i - 9.5).toArray();
        assertRate(
                0.5,
                200,
                trial -> poisson(1)
                                .withReplicates(1)
                                .regress(
                                        MEAN,
                                        gaussian(20, 300, new Random(trial)),
                                        Covariates.of(Table.empty().withNumbers("x", x))
                                                .testing("x"))
                                .test("x")
                                .scores(0)
                                .stream()
                                .mapToDouble(score -> score.adjusted() * score.score())
                                .sum()
                        > 0);
    }

    @Test
    void constantDataShowNoEffect() {
        TermTest test =
                regress(Sample.of(Collections.nCopies(N, Row.of(0.1, 7))), ALL).test("age");

        assertThat(test.overallPValue()).isEqualTo(1);
        assertThat(test.effects().get(0).pValues()).containsOnly(1);
    }

    @Test
    void aDesignThatCannotBeTestedIsRefusedByName() {
        Table table = TABLE.withNumbers("months", Vectors.times(12, R.get("age")))
                .withText("scanner", labels(N, i -> R.get("site")[i] == 1))
                .withText("rare", labels(N, i -> i == 4))
                .withNumbers("same", new double[N])
                .withText("id", labels(N, i -> "s" + i));
        BiConsumer<String, String> refused = (term, cause) -> assertRefused(
                () -> regress(SAMPLE, Covariates.of(table).testing(term).adjustingFor("age", "site")), cause);

        refused.accept("months", "age is confounded with months");
        refused.accept("scanner", "site is confounded with scanner");
        refused.accept("rare", "one observation alone (" + SAMPLE.name(4));
        refused.accept("same", "for every observation");
        refused.accept("id", "too many for a factor");
        refused.accept("age", "named twice");
        refused.accept("height", "height");
        assertRefused(() -> regress(SAMPLE.withStrata(text("arm")), ALL), "strata");
        assertRefused(() -> regress(SAMPLE.select(0, 1, 2), ALL), "42 rows for 3 observations");
        assertRefused(() -> poisson(1).regress(Estimators.quantile(0.5), SAMPLE, ALL), "no influence values");
        assertRefused(() -> poisson(1).withComponentThreshold(3).regress(MEAN, SAMPLE, ALL), "links of a matrix");
    }

    @Test
    void theOnlyMemberOfANuisanceLevelPlaysNoPart() {
        Table rest = Table.empty().withNumbers("age", Arrays.copyOfRange(R.get("age"), 1, N));
        Regression<?> regression = regress(
                SAMPLE,
                Covariates.of(TABLE.withText("rare", labels(N, i -> i == 0)))
                        .testing("age")
                        .adjustingFor("rare"));
        TermTest without = regress(
                        SAMPLE.select(IntStream.range(1, N).toArray()),
                        Covariates.of(rest).testing("age"))
                .test("age");

        assertThat(regression.warnings()).anyMatch(warning -> warning.contains("plays no part"));
        assertThat(regression.test("age").statistic()).isCloseTo(without.statistic(), withinPercentage(1e-6));
        assertClose(
                regression.test("age").effects().get(0).tValues(),
                without.effects().get(0).tValues());
    }

    @Test
    void anEffectThatOneOutlierCarriesIsWarnedOf() {
        double[] dose = R.get("age").clone();
        dose[7] = 900;

        assertThat(regress(
                                SAMPLE,
                                Covariates.of(TABLE.withNumbers("dose", dose)).testing("dose"))
                        .warnings())
                .anyMatch(warning -> warning.contains(SAMPLE.name(7) + " alone carries"));
    }
}
