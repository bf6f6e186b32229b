package org.baryboot.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.baryboot.geometry.Matrices.diagonal;
import static org.baryboot.geometry.Matrices.relativeError;
import static org.baryboot.geometry.Matrices.solve;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.baryboot.api.Estimator;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.ParameterSpace;
import org.baryboot.api.Refit;
import org.baryboot.api.Sample;
import org.baryboot.api.Solution;
import org.baryboot.geometry.centres.MatrixCentres;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The median, the affine-invariant mean, and the matrix functions. */
class CentresTest {
    private static final List<Estimator<HermitianMatrix, HermitianMatrix>> BOTH =
            List.of(MatrixCentres.median(), MatrixCentres.affineInvariant());

    @ParameterizedTest(name = "case {index}")
    @MethodSource("reference")
    void bothEqualNumpysPlainIterations(String line) {
        List<String> fields = List.of(line.split(";", -1));
        List<HermitianMatrix> matrices = fields.stream()
                .skip(2)
                .map(text -> parse(text, Integer.parseInt(fields.get(1))))
                .toList();
        int n = matrices.size() - 2;

        for (int k = 0; k < 2; k++) {
            assertThat(relativeError(
                            solve(BOTH.get(k), Sample.of(matrices.subList(0, n)))
                                    .estimate(),
                            matrices.get(n + k)))
                    .isLessThan(1e-10);
        }
    }

    static List<String> reference() throws IOException {
        return Files.readAllLines(Path.of("src/test/resources/centres-reference.txt")).stream()
                .skip(1)
                .toList();
    }

    private static HermitianMatrix parse(String text, int size) {
        double[] values =
                Stream.of(text.split(" ")).mapToDouble(Double::parseDouble).toArray();
        double[][] rows = IntStream.range(0, values.length / size)
                .mapToObj(i -> Arrays.copyOfRange(values, i * size, (i + 1) * size))
                .toArray(double[][]::new);
        return rows.length == size
                ? HermitianMatrix.of(rows)
                : HermitianMatrix.of(Arrays.copyOf(rows, size), Arrays.copyOfRange(rows, size, 2 * size));
    }

    /** Small samples with gains and copies put many medians on or near an observation. */
    @ParameterizedTest
    @CsvSource({
        "1, 5, 1, 1e-4",
        "2, 4, 0.3, 1e-4",
        "3, 6, 2, 1e-4",
        "5, 10, 1, 1e-2",
        "5, 10, 1, 1e-7",
        "18, 8, 1, 1e-4",
        "18, 14, 0, 1e-4"
    })
    void everyReplicateIsWithinTheTolerance(int size, int n, double gain, double tolerance) {
        Random random = new Random(n);
        Sample<HermitianMatrix> distinct = Matrices.sample(
                n,
                () -> Matrices.times(Math.exp(gain * random.nextGaussian()), Matrices.wishart(size, 4 * size, random)));
        Sample<HermitianMatrix> sample =
                distinct.select(IntStream.rangeClosed(0, n).map(i -> i % n).toArray());
        for (Estimator<HermitianMatrix, HermitianMatrix> estimator : BOTH) {
            Solution<HermitianMatrix> fit = solve(estimator, sample);
            ParameterSpace<HermitianMatrix> space = estimator.model(sample).space();
            Refit<HermitianMatrix> refit = Matrices.refit(fit, tolerance);
            for (int m = 0; m < 30; m++) {
                double[] weights = Matrices.shares(IntStream.rangeClosed(0, n)
                        .mapToDouble(i -> i > 0 && random.nextInt(3) == 0 ? 0 : random.nextExponential())
                        .toArray());
                double exact = space.distance(
                        solve(estimator, sample.withWeights(weights)).estimate(), fit.estimate());

                assertThat(refit.solve(weights)).isCloseTo(exact, within(tolerance * exact + 1e-10));
                assertThat(space.distance(refit.estimate(), fit.estimate()))
                        .isCloseTo(exact, within(tolerance * exact + 1e-10));
            }
        }
    }

    @Test
    void theMedianOfMultiplesIsTheMiddleOneHoweverLargeTheLast() {
        HermitianMatrix shape = Matrices.wishart(4, 9, new Random(1));
        Sample<HermitianMatrix> sample = Sample.of(DoubleStream.of(1, 2, 5, 7, 1e12)
                .mapToObj(gain -> Matrices.times(gain, shape))
                .toList());

        Solution<HermitianMatrix> median = solve(MatrixCentres.median(), sample);

        assertThat(relativeError(median.estimate(), sample.get(2))).isLessThan(1e-10);
        assertThat(median.warnings()).singleElement().asString().contains("observation 3 itself");
    }

    @Test
    void oneOrTwoMatricesHaveAMedian() {
        Sample<HermitianMatrix> two = Sample.of(List.of(diagonal(1, 4), diagonal(9, 16)));

        assertThat(relativeError(solve(MatrixCentres.median(), two.select(0, 0)).estimate(), two.get(0)))
                .isLessThan(1e-12);
        assertThat(relativeError(
                        solve(MatrixCentres.median(), two.select(0, 1, 1)).estimate(), two.get(1)))
                .isLessThan(1e-12);
        assertThat(relativeError(solve(MatrixCentres.median(), two).estimate(), diagonal(4, 9)))
                .isLessThan(1e-12);
    }

    @Test
    void theAffineMeanIgnoresTheUnitsOfChannels() {
        Random random = new Random(2);
        Sample<HermitianMatrix> sample = Matrices.sample(7, () -> Matrices.wishart(3, 9, random));
        Sample<HermitianMatrix> mixed =
                sample.map(matrix -> MatrixFunctions.congruence(diagonal(1e-13, 1, 1e-5), matrix));
        ParameterSpace<HermitianMatrix> space = MatrixFunctions.positiveDefinite(sample.get(0));

        HermitianMatrix back = MatrixFunctions.congruence(
                diagonal(1e13, 1, 1e5),
                solve(MatrixCentres.affineInvariant(), mixed).estimate());

        assertThat(relativeError(
                        back, solve(MatrixCentres.affineInvariant(), sample).estimate()))
                .isLessThan(1e-10);
        assertThat(space.distance(mixed.get(0), mixed.get(1)))
                .isCloseTo(space.distance(sample.get(0), sample.get(1)), within(1e-10));
    }

    @Test
    void signedWeightsExtendAGeodesic() {
        Solution<HermitianMatrix> mean =
                solve(MatrixCentres.affineInvariant(), Sample.of(List.of(diagonal(1, 8), diagonal(2, 4))));

        assertThat(relativeError(mean.solveSigned(new double[] {-1, 2}).orElseThrow(), diagonal(4, 2)))
                .isLessThan(1e-10);
    }

    @Test
    void aSingularMatrixIsNamedWithItsRemedy() {
        Sample<HermitianMatrix> sample = Sample.of(List.of(diagonal(1, 2), diagonal(1, 0)));

        assertThatThrownBy(() -> solve(MatrixCentres.affineInvariant(), sample))
                .hasMessageContainingAll("observation 2", "singular", "shrinkage");
        assertThat(relativeError(
                        solve(MatrixCentres.affineInvariant(1), sample).estimate(),
                        diagonal(Math.sqrt(0.75), Math.sqrt(0.75))))
                .isLessThan(1e-12);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void matrixFunctionsMeetTheirDefinitions(boolean complex) {
        Random random = new Random(3);
        HermitianMatrix a = Matrices.definite(5, complex, random);
        HermitianMatrix h = Matrices.direction(5, complex, random);
        ParameterSpace<HermitianMatrix> space = MatrixFunctions.positiveDefinite(a);
        HermitianMatrix change = Matrices.plus(
                MatrixFunctions.sqrt(Matrices.plus(a, 1e-5, h)), -1, MatrixFunctions.sqrt(Matrices.plus(a, -1e-5, h)));

        assertThat(relativeError(MatrixFunctions.congruence(MatrixFunctions.sqrt(a), space.origin()), a))
                .isLessThan(1e-13);
        assertThat(relativeError(MatrixFunctions.congruence(MatrixFunctions.power(a, -0.5), a), space.origin()))
                .isLessThan(1e-13);
        assertThat(relativeError(MatrixFunctions.exp(MatrixFunctions.log(a)), a))
                .isLessThan(1e-13);
        assertThat(Arrays.stream(MatrixFunctions.eigenvalues(a)).sum()).isCloseTo(a.trace(), within(1e-12));
        assertThat(relativeError(
                        MatrixFunctions.multiplier(a, (x, y) -> 2e-5 / (Math.sqrt(x) + Math.sqrt(y)))
                                .apply(h),
                        change))
                .isLessThan(1e-8);
        assertThat(space.distance(a, space.move(a, 2, space.coordinates(a))))
                .isCloseTo(2 * Math.sqrt(5), within(1e-12));
        assertThat(MatrixFunctions.log(diagonal(Math.E, 1e-30)).real(1, 1)).isCloseTo(Math.log(1e-30), within(1e-12));
    }
}
