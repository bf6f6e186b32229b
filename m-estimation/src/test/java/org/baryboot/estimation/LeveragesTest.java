package org.baryboot.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.baryboot.api.Estimator;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.Model;
import org.baryboot.api.ParameterSpace;
import org.baryboot.api.Row;
import org.baryboot.api.Sample;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.api.spaces.Spaces;
import org.baryboot.estimation.classical.Estimators;
import org.baryboot.schemes.Schemes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Leverages that no model has declared. Where the equations are linear, HC3 is exactly the jackknife. */
class LeveragesTest {
    private static final int N = 36;
    private static final ParameterSpace<double[]> PLANE = ParameterSpace.euclidean(List.of("a", "b"));

    /** The columns are y, x and an instrument z. */
    private static Sample<Row> rows(long seed) {
        Random random = new Random(seed);
        return Sample.of(Stream.generate(() -> Math.exp(random.nextGaussian() / 2))
                .limit(N)
                .map(z -> Row.of(z * random.nextGaussian(), z + 0.2 * random.nextGaussian(), z))
                .toList());
    }

    private static Estimator<double[], Row> equations(int instrument, double shift) {
        return sample -> Model.ofEquations(
                PLANE,
                (b, row) ->
                        Row.of(1, row.get(instrument) + shift).times(row.get(0) - b[0] - b[1] * (row.get(1) + shift)));
    }

    private static double[] jackknife(Estimator<double[], Row> estimator, Sample<Row> sample, int clusterSize) {
        double[] estimate = Fit.of(estimator, sample).estimate();
        double[] squares = new double[estimate.length];
        for (int k = 0; k < N / clusterSize; k++) {
            int left = k;
            Sample<Row> rest = sample.select(
                    IntStream.range(0, N).filter(i -> i / clusterSize != left).toArray());
            Vectors.addSquares(1, Vectors.minus(Fit.of(estimator, rest).estimate(), estimate), squares);
        }
        return Arrays.stream(squares).map(Math::sqrt).toArray();
    }

    @ParameterizedTest(name = "instrument {0}, clusters of {1}, origin at {2}, seed {3}")
    @CsvSource({"1, 1, 0, 1", "2, 1, 0, 2", "1, 4, 0, 3", "2, 4, 0, 4", "1, 1, 2000, 5", "2, 3, 2000, 6"})
    void hc3IsTheJackknife(int instrument, int clusterSize, double shift, long seed) {
        Sample<Row> sample = rows(seed)
                .withWeights(new Random(seed).doubles(N, 1, 3).toArray())
                .withClusters(IntStream.range(0, N)
                        .mapToObj(i -> "c" + i / clusterSize)
                        .toList());
        Estimator<double[], Row> estimator = equations(instrument, shift);
        Fit<double[]> fit = Fit.of(estimator, sample);
        double[] expected = jackknife(estimator, sample, clusterSize);
        for (int j = 0; j < 2; j++) {
            assertThat(fit.standardErrors(Sandwich.HC3)[j]).isCloseTo(expected[j], withinPercentage(0.01));
        }
        assertThat(fit.standardErrorWarnings(Sandwich.HC3)).isEmpty();
    }

    @Test
    void aMeanThatDoesNotSaySoIsTreatedAsOne() {
        Estimator<double[], Row> plain = sample -> Model.of(
                Estimators.mean().model(sample).space(),
                Estimators.mean().model(sample).loss());
        Fit<double[]> own = Fit.of(plain, rows(1));
        Fit<double[]> builtIn = Fit.of(Estimators.mean(), rows(1));
        for (Sandwich type : Sandwich.values()) {
            assertThat(own.standardErrors(type)).containsExactly(builtIn.standardErrors(type), within(1e-6));
        }
        assertThat(Bootstrap.using(Schemes.poisson())
                        .withMethod(Method.AUTO)
                        .run(own)
                        .method())
                .isEqualTo(Method.STUDENTIZED);
    }

    /** In the plane the mean direction is an angle, with the leverages cos(θ − θᵢ) rᵢ over their sum. */
    @Test
    void aCurvedSpaceHasThemToo() {
        Sample<Row> sample = rows(1).map(row -> Row.of(row.get(0), row.get(1)));
        Fit<double[]> fit = Fit.of(
                all -> Model.<double[], Row>of(Spaces.sphere(List.of("a", "b")), (unit, row) -> -row.dot(unit)),
                sample);
        double[] along = fit.estimate();
        double[] across = {-along[1], along[0]};
        double total = sample.observations().stream()
                .mapToDouble(row -> row.dot(along))
                .sum();
        double angle = Math.sqrt(sample.observations().stream()
                .mapToDouble(row -> Math.pow(row.dot(across) / (total - row.dot(along)), 2))
                .sum());
        assertThat(fit.standardErrors(Sandwich.HC3)[0]).isCloseTo(angle * Math.abs(across[0]), withinPercentage(0.01));
    }

    @Test
    void whereTheyCannotBeHadAWarningSaysSo() {
        int size = 201;
        Random random = new Random(1);
        Sample<Row> wide =
                Sample.of(Stream.generate(() -> Row.of(random.doubles(size).toArray()))
                        .limit(8)
                        .toList());
        Estimator<double[], Row> undeclared = sample -> {
            Model<double[], Row> mean = Estimators.mean().model(sample);
            return Model.of(mean.space(), mean.loss()).withSolver(mean.solver().orElseThrow());
        };
        Fit<double[]> fit = Fit.of(undeclared, wide);
        assertThat(fit.standardErrorWarnings(Sandwich.HC0)).isEmpty();
        assertThat(fit.standardErrorWarnings(Sandwich.HC3))
                .singleElement()
                .asString()
                .contains("are unknown", "200 coordinates", "Model.withDesign");
        Bootstrap wild =
                Bootstrap.using(Schemes.poisson()).withMethod(Method.WILD).withReplicates(20);
        assertThat(wild.run(fit).warnings()).containsAll(fit.standardErrorWarnings(Sandwich.HC3));
        assertThat(wild.bands(fit).warnings()).containsAll(fit.standardErrorWarnings(Sandwich.HC3));
        assertThat(Fit.of(Estimators.mean(), wide).standardErrorWarnings(Sandwich.HC3))
                .isEmpty();
    }

    @Test
    void strataAndALeverageOfOneAreWarnedOf() {
        Sample<Row> strata = rows(1).withStrata(
                        IntStream.range(0, N).mapToObj(i -> "s" + i % 2).toList());
        assertThat(Fit.of(equations(1, 0), strata).standardErrorWarnings(Sandwich.HC3))
                .singleElement()
                .asString()
                .contains("Under strata");
        Iterator<Integer> index = IntStream.range(0, N).iterator();
        Sample<Row> lone = rows(1).map(row -> Row.of(row.get(0), row.get(1), index.next() == 0 ? 1 : 0));
        assertThat(Fit.of(equations(2, 0), lone).standardErrorWarnings(Sandwich.HC3))
                .singleElement()
                .asString()
                .contains("observation 1 has a leverage of 1");
    }

    @Test
    void aDesignOfTheWrongWidthIsRefused() {
        Estimator<double[], Row> wrong = sample -> equations(1, 0).model(sample).withDesign((b, row) -> row.toArray());
        assertThatThrownBy(() -> Fit.of(wrong, rows(1)).standardErrors(Sandwich.HC3))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("row of the design of observation 1 has 3 coordinates");
    }

    @Test
    void aVarianceThatCrossedClustersMakeNegativeIsWarnedOf() {
        Sample<Row> checkered = Sample.of(IntStream.range(0, 16)
                        .mapToObj(i -> Row.of((i / 4 + i) % 2))
                        .toList())
                .withCrossedClusters(
                        IntStream.range(0, 16).mapToObj(i -> "r" + i / 4).toList(),
                        IntStream.range(0, 16).mapToObj(i -> "c" + i % 4).toList());
        Fit<double[]> fit = Fit.of(Estimators.mean(), checkered);
        assertThat(fit.standardErrors()[0]).isCloseTo(0.5 / Math.sqrt(15), within(1e-12));
        assertThat(fit.covariance()[0][0]).isCloseTo(0.25 / 15, within(1e-12));
        assertThat(fit.standardErrorWarnings(Sandwich.HC0))
                .singleElement()
                .asString()
                .contains("not positive");
    }
}
