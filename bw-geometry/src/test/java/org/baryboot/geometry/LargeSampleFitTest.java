package org.baryboot.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.Sample;
import org.baryboot.api.Solution;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.geometry.BarycenterEstimator.Algorithm;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Matrices large enough for sweeps in single precision, and samples large enough to be held in it. */
class LargeSampleFitTest {
    @ParameterizedTest
    @CsvSource({"48, 12, 1", "50, 8, 1e-30", "48, 1320, 1"})
    void theFitTheRefitsAndTheLogMapsAreThoseOfThePlainIteration(int size, int n, double unit) {
        Random random = new Random(n);
        List<HermitianMatrix> distinct = Matrices.sample(
                        12, () -> Matrices.times(unit, Matrices.wishart(size, 2 * size, random)))
                .observations()
                .subList(0, Math.min(12, n));
        Solution<HermitianMatrix> plain =
                Matrices.solve(BuresWasserstein.barycenter().withAlgorithm(Algorithm.FIXED_POINT), Sample.of(distinct));
        // Copies leave the barycenter as it is.
        Solution<HermitianMatrix> fast = Matrices.solve(
                BuresWasserstein.barycenter(),
                Sample.of(IntStream.range(0, n)
                        .mapToObj(i -> distinct.get(i % 12))
                        .toList()));
        assertThat(Matrices.relativeError(fast.estimate(), plain.estimate())).isLessThan(1e-11);

        double[] logMap = plain.tangents().orElseThrow()[1];
        assertThat(Vectors.length(
                        Vectors.minus(fast.tangentsOnDemand().orElseThrow().apply(1), logMap)))
                .isLessThan(2e-6 * Vectors.length(logMap));

        double expected = Matrices.refit(plain, 1e-10).solve(weights(distinct.size()));
        for (double tolerance : new double[] {1e-5, 1e-8}) {
            assertThat(Matrices.refit(fast, tolerance).solve(weights(n)))
                    .isCloseTo(expected, within(tolerance * expected));
        }
    }

    private static double[] weights(int n) {
        return Matrices.shares(IntStream.range(0, n).mapToDouble(i -> i % 3).toArray());
    }
}
