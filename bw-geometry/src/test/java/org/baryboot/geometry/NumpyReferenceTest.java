package org.baryboot.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Properties;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.LinearOperator;
import org.baryboot.api.Refit;
import org.baryboot.api.Sample;
import org.baryboot.api.Solution;
import org.baryboot.geometry.BarycenterEstimator.Algorithm;
import org.baryboot.geometry.linalg.Matrix;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class NumpyReferenceTest {
    private static final Properties REFERENCE = load();

    static Stream<String> cases() {
        return REFERENCE.stringPropertyNames().stream()
                .filter(key -> key.endsWith(".shape"))
                .map(key -> key.replace(".shape", ""))
                .sorted();
    }

    static Stream<String> casesWithGram() {
        return cases().filter(name -> REFERENCE.containsKey(name + ".gram"));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void theBarycenterMatches(String name) {
        HermitianMatrix expected = matrix(name, "barycenter", "barycenter-imaginary", 0);
        for (Algorithm algorithm : Algorithm.values()) {
            HermitianMatrix found = Matrices.solve(BuresWasserstein.barycenter().withAlgorithm(algorithm), sample(name))
                    .estimate();
            assertThat(Matrices.relativeError(found, expected)).isLessThan(numpyAccuracy(name));
        }
    }

    @ParameterizedTest
    @MethodSource("cases")
    void everyStatisticIsWithinTheTolerance(String name) {
        Sample<HermitianMatrix> sample = sample(name);
        int n = sample.size();
        double[] weights = numbers(name, "weights");
        double[] expected = numbers(name, "statistics");
        // Equal weights have the statistic 0, for which NumPy gives rounding noise.
        double roundingFloor = 1e-12 * Math.sqrt(sample.get(0).trace());
        for (Algorithm algorithm : Algorithm.values()) {
            for (double tolerance : new double[] {1e-2, 1e-4, 1e-6, 10 * numpyAccuracy(name)}) {
                Refit<HermitianMatrix> refit = Matrices.refit(
                        Matrices.solve(BuresWasserstein.barycenter().withAlgorithm(algorithm), sample), tolerance);
                for (int m = 0; m < expected.length; m++) {
                    double distance = refit.solve(Matrices.shares(Arrays.copyOfRange(weights, m * n, (m + 1) * n)));
                    assertThat(Math.sqrt(n) * distance)
                            .as("%s, replicate %d", algorithm, m)
                            .isCloseTo(expected[m], within(Math.max(tolerance * expected[m], roundingFloor)));
                }
            }
        }
    }

    @ParameterizedTest
    @MethodSource("casesWithGram")
    void theInfluenceGramMatrixMatchesTheDenseOperator(String name) {
        Sample<HermitianMatrix> sample = sample(name);
        Solution<HermitianMatrix> solution = Matrices.solve(BuresWasserstein.barycenter(), sample);
        LinearOperator metric =
                BuresWasserstein.barycenter().model(sample).space().localMetric(solution.estimate());
        List<double[]> rows = Arrays.stream(solution.influence().orElseThrow())
                .map(metric::apply)
                .toList();
        double[] gram = rows.stream()
                .flatMapToDouble(a -> rows.stream().mapToDouble(b -> Matrices.dot(a, b)))
                .toArray();
        double[] expected = numbers(name, "gram");
        assertThat(gram)
                .containsExactly(
                        expected, within(1e-8 * Arrays.stream(expected).max().orElseThrow()));
    }

    /** NumPy squares the condition number, and so is itself less accurate on the ill-conditioned sample. */
    private static double numpyAccuracy(String name) {
        return name.equals("ill-conditioned") ? 1e-8 : 1e-10;
    }

    private static Sample<HermitianMatrix> sample(String name) {
        int n = (int) numbers(name, "shape")[0];
        return Sample.of(IntStream.range(0, n)
                .mapToObj(i -> matrix(name, "real", "imaginary", i))
                .toList());
    }

    private static HermitianMatrix matrix(String name, String real, String imaginary, int index) {
        return REFERENCE.containsKey(name + "." + imaginary)
                ? HermitianMatrix.of(rows(name, real, index), rows(name, imaginary, index))
                : HermitianMatrix.of(rows(name, real, index));
    }

    private static double[][] rows(String name, String field, int index) {
        int size = (int) numbers(name, "shape")[1];
        double[] flat = numbers(name, field);
        return Matrix.of(size, (i, j) -> flat[(index * size + i) * size + j]).rows();
    }

    private static double[] numbers(String name, String field) {
        return Arrays.stream(REFERENCE.getProperty(name + "." + field).split(" "))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    private static Properties load() {
        try (InputStream stream = NumpyReferenceTest.class.getResourceAsStream("/numpy-reference.txt")) {
            Properties properties = new Properties();
            properties.load(stream);
            return properties;
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
