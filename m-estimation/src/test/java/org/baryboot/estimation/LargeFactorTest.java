package org.baryboot.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.baryboot.api.Row;
import org.baryboot.api.Sample;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.estimation.classical.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A factor of over 200 levels is fitted by their means, unless it is tested too. Both ways must give the same. */
class LargeFactorTest {
    private static final int LEVELS = 202;
    private static final int N = 3 * LEVELS + 1;
    private static final double[] X = new Random(1).doubles(N).toArray();
    private static final Table TABLE = Table.empty()
            .withNumbers("x", X)
            .withText("family", Fixtures.labels(N, i -> "f" + i % LEVELS))
            .withText("town", Fixtures.labels(N, i -> "t" + i % LEVELS % 2));

    private static Regression<double[]> regress(Sample<Row> sample, Covariates covariates) {
        return Fixtures.poisson(1).withReplicates(19).regress(Fixtures.MEAN, sample, covariates);
    }

    @ParameterizedTest
    @ValueSource(strings = {"plain", "weighted", "clusters across the levels"})
    void itGivesWhatItsColumnsGive(String design) {
        Random random = new Random(2);
        Sample<Row> plain = Fixtures.gaussian(N, 2, random);
        Sample<Row> sample = switch (design) {
            case "plain" -> plain;
            case "weighted" -> plain.withWeights(random.doubles(N, 0.7, 1.3).toArray());
            default -> plain.withClusters(Fixtures.labels(N, i -> i / 2));
        };
        Regression<double[]> means =
                regress(sample, Covariates.of(TABLE).testing("x").adjustingFor("family"));
        // A contrast keeps the factor in columns, and has only one effect to test.
        Regression<double[]> columns =
                regress(sample, Covariates.of(TABLE).testing("x").testingContrasts("family=f1-f2"));
        TermTest ours = means.test("x");
        TermTest dense = columns.test("x");
        assertThat(ours.statistics())
                .containsExactly(dense.statistics(), within(1e-6 * Vectors.largestSize(dense.statistics())));
        Fixtures.assertClose(
                ours.effects().get(0).standardErrors(), dense.effects().get(0).standardErrors());
        assertThat(ours.effects().get(0).criticalValue(0.9))
                .isCloseTo(dense.effects().get(0).criticalValue(0.9), within(1e-4));
        for (Map<String, String> at : List.of(Map.of("x", "0.3"), Map.of("x", "0.3", "family", "f7"))) {
            Fixtures.assertClose(
                    means.predict(at).estimate(), columns.predict(at).estimate());
        }
    }

    @Test
    void theSlopeIsThatWithinTheLevels() {
        Sample<Row> sample = Fixtures.gaussian(N, 1, new Random(3));
        double[] centred = IntStream.range(0, N)
                .mapToDouble(i -> X[i]
                        - IntStream.iterate(i % LEVELS, k -> k < N, k -> k + LEVELS)
                                .mapToDouble(k -> X[k])
                                .average()
                                .orElseThrow())
                .toArray();
        double slope = IntStream.range(0, N)
                        .mapToDouble(i -> centred[i] * sample.get(i).get(0))
                        .sum()
                / Vectors.dot(centred, centred);
        Fixtures.assertClose(
                regress(sample, Covariates.of(TABLE).testing("x").adjustingFor("family"))
                        .test("x")
                        .effects()
                        .get(0)
                        .estimates(),
                new double[] {slope});
    }

    @Test
    void aTermThatItImpliesIsRefusedByName() {
        Fixtures.assertRefused(
                () -> regress(
                        Fixtures.gaussian(N, 1, new Random(3)),
                        Covariates.of(TABLE).testing("town").adjustingFor("family")),
                "town is confounded with family");
    }
}
