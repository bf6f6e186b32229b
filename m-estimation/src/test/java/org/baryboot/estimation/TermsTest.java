package org.baryboot.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.baryboot.estimation.classical.Table;
import org.junit.jupiter.api.Test;

/** Terms, contrasts and joint tests against R's {@code lm}, by {@code terms.R}. */
class TermsTest {
    private static final Map<String, double[]> R = Fixtures.reference("terms.csv");
    private static final Table TABLE = Table.empty()
            .withNumbers("x", R.get("x"))
            .withNumbers("z", R.get("z"))
            .withText(
                    "f", Fixtures.labels(60, i -> List.of("a", "b", "c", "d-1").get((int) R.get("g")[i])));
    private static final Covariates ALL = Covariates.of(TABLE);

    private static Regression<double[]> regress(Covariates covariates) {
        return Fixtures.poisson(1).withReplicates(199).regress(Fixtures.MEAN, Fixtures.numbers(R.get("y")), covariates);
    }

    private static void assertIsRs(Effect effect, String key) {
        Fixtures.assertClose(new double[] {effect.estimates()[0], effect.tValues()[0]}, R.get(key));
    }

    private static Effect first(Covariates covariates) {
        return regress(covariates).tests().get(0).effects().get(0);
    }

    private static void assertShare(Covariates covariates, String key) {
        Fixtures.assertClose(new double[] {regress(covariates).tests().get(0).share()}, R.get(key));
    }

    @Test
    void aLogarithmAloneAndInAProduct() {
        assertIsRs(first(ALL.testing("log(x)").adjustingFor("z", "f")), "log");
        assertIsRs(first(ALL.testing("log( x ):z")), "product");
    }

    @Test
    void aSplineSpansWhatNsSpans() {
        Regression<double[]> curved = regress(ALL.testing("spline(x)").adjustingFor("z"));

        assertIsRs(first(ALL.testing("z").adjustingFor("spline(x)")), "besideSpline");
        assertShare(ALL.testing("spline(x)").adjustingFor("z"), "splineShare");
        assertIsRs(curved.test("spline(x)").effects().get(2), "splineStep");
        Fixtures.assertClose(
                Stream.of("0.05", "0.5", "2", "9")
                        .mapToDouble(
                                x -> curved.predict(Map.of("x", x, "z", "1")).entries()[0])
                        .toArray(),
                R.get("splineMeans"));
        assertThat(curved.limitsAt(Map.of("x", "2", "z", "1"), 0.95).get(0).estimate())
                .isCloseTo(R.get("splineMeans")[2], within(1e-9));
    }

    @Test
    void aChosenBaseline() {
        Effect effect = regress(ALL.testing("f").adjustingFor("log(x)", "z").withReference("f", "c"))
                .test("f")
                .effects()
                .get(1);

        assertThat(effect.description()).isEqualTo("b minus c");
        assertIsRs(effect, "reference");
    }

    @Test
    void contrastsOfLevelsThatHaveHyphens() {
        Covariates model = ALL.adjustingFor("log(x)", "z");

        assertIsRs(first(model.testingContrasts("f=c-d-1")), "difference");
        assertIsRs(
                first(model.testingContrasts("f = c - 1/3*a - 1/3*b - 1/3*d-1").withReference("f", "b")), "thirds");
        assertShare(model.testingContrasts("f=c-d-1"), "contrastShare");
        assertThat(regress(model.testingContrasts("f=c-d-1")).adjusted()).containsExactly("log(x)", "z");
    }

    @Test
    void subjectsTakeThePlaceOfTheirGroupBesideAnInteraction() {
        double[] values = new Random(1).doubles(16).toArray();
        Table table = Table.empty()
                .withText(
                        "subject",
                        IntStream.range(0, 16).mapToObj(i -> "s" + i / 2).toList())
                .withText(
                        "group",
                        IntStream.range(0, 16).mapToObj(i -> i < 8 ? "a" : "b").toList())
                .withNumbers(
                        "visit", IntStream.range(0, 16).mapToDouble(i -> i % 2).toArray());
        Regression<double[]> regression = Fixtures.poisson(1)
                .withReplicates(19)
                .regress(
                        Fixtures.MEAN,
                        Fixtures.numbers(values),
                        Covariates.of(table).testing("group:visit").adjustingFor("subject"));
        double differenceOfChanges = IntStream.range(0, 8)
                .mapToDouble(s -> (s < 4 ? -1 : 1) * (values[2 * s + 1] - values[2 * s]) / 4)
                .sum();

        assertThat(regression.test("group:visit").effects().get(0).estimates()[0])
                .isCloseTo(differenceOfChanges, within(1e-9));
        assertThatThrownBy(() -> regression.predict(Map.of("group", "b")))
                .hasMessageContaining("constant within a factor");
    }

    @Test
    void aSumIsOneTest() {
        Covariates joint = ALL.testing("z+f", "z").adjustingFor("log(x)");

        assertShare(joint, "jointShare");
        assertThat(regress(joint).test("z+f").effects())
                .extracting(Effect::name)
                .containsExactly("z", "fb", "fc", "fd-1");
    }

    @Test
    void aPValueOverAllTermsLiesBetweenItsOwnAndBonferronis() {
        Regression<double[]> regression = regress(ALL.testing("log(x)", "z", "f"));

        regression.familyPValues().forEach((term, p) -> {
            double own = regression.test(term).overallPValue();
            assertThat(p).isBetween(own, 3 * own + 1.0 / 200);
        });
        assertThat(regression.familyPValues().get("f"))
                .isGreaterThan(regression.test("f").overallPValue());
    }

    @Test
    void mistakesAreNamed() {
        Fixtures.assertRefused(() -> regress(ALL.testing("log(z)")), "positive numbers, but z is -");
        Fixtures.assertRefused(() -> regress(ALL.testing("spline(f)")), "f is text");
        Fixtures.assertRefused(() -> regress(ALL.testing("x", "spline(x)")), "confounded");
        Fixtures.assertRefused(() -> regress(ALL.testing("z+x", "x+z")), "twice");
        Fixtures.assertRefused(() -> regress(ALL.testingContrasts("f=a+b")), "sum to 2");
        Fixtures.assertRefused(() -> regress(ALL.testingContrasts("f=a-e")), "no level \"e\"");
        Fixtures.assertRefused(() -> regress(ALL.testingContrasts("a-b")), "group=a-b");
        Fixtures.assertRefused(() -> regress(ALL.testing("f").withReference("f", "e")), "no level \"e\"");
        Fixtures.assertRefused(() -> regress(ALL.testing("z").withReference("f", "a")), "no factor of the model");
        Fixtures.assertRefused(() -> regress(ALL.testing("log(x)")).predict(Map.of("x", "0")), "must be positive");
        Fixtures.assertRefused(() -> regress(ALL.testing("z").inBlocksOf(31)), "fewer than two");
    }

    @Test
    void blocksAreClustersOfConsecutiveRows() {
        Regression<double[]> inBlocks = regress(ALL.testing("z").inBlocksOf(5));
        Regression<double[]> clustered = Fixtures.poisson(1)
                .withReplicates(199)
                .regress(
                        Fixtures.MEAN,
                        Fixtures.numbers(R.get("y")).withClusters(Fixtures.labels(60, i -> i / 5)),
                        ALL.testing("z"));

        assertThat(inBlocks.test("z").statistics())
                .containsExactly(clustered.test("z").statistics());
        assertThat(regress(ALL.testing("z").inAutomaticBlocks()).blockLength()).hasValue(1);
    }
}
