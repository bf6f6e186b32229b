package org.baryboot.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.baryboot.geometry.Matrices.definite;
import static org.baryboot.geometry.Matrices.diagonal;
import static org.baryboot.geometry.Matrices.relativeError;
import static org.baryboot.geometry.Matrices.sample;
import static org.baryboot.geometry.Matrices.times;
import static org.baryboot.geometry.Matrices.wishart;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.Row;
import org.baryboot.api.Sample;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DistanceTest {
    @Test
    void commutingMatricesAreAsFarApartAsTheirRoots() {
        assertThat(BuresWasserstein.distance(diagonal(4, 9, 0), diagonal(25, 49, 0)))
                .isCloseTo(5, within(1e-14));
        assertThat(BuresWasserstein.distance(diagonal(9, 0), diagonal(0, 16))).isCloseTo(5, within(1e-14));
        assertThat(BuresWasserstein.distance(diagonal(0, 0), diagonal(9, 16))).isCloseTo(5, within(1e-14));
    }

    @Test
    void complexTwoByTwoMatricesFollowTheClosedForm() {
        HermitianMatrix a = HermitianMatrix.of(new double[][] {{2, 1}, {1, 3}}, new double[][] {{0, 1}, {-1, 0}});
        HermitianMatrix b = HermitianMatrix.of(new double[][] {{5, 0}, {0, 1}}, new double[][] {{0, -2}, {2, 0}});
        // tr (AB)^½ = √(tr AB + 2 √(det A det B)), with tr AB = 9, det A = 4 and det B = 1.
        assertThat(BuresWasserstein.distance(a, b)).isCloseTo(Math.sqrt(5 + 6 - 2 * Math.sqrt(13)), within(1e-14));
    }

    @Property(tries = 40, seed = "1")
    void isAMetricOnSingularMatricesToo(@ForAll long seed, @ForAll @IntRange(min = 1, max = 14) int size) {
        Random random = new Random(seed);
        List<HermitianMatrix> points = sample(3, () -> wishart(size, 1 + random.nextInt(2 * size), random))
                .observations();
        double[][] w = BuresWasserstein.distances(Sample.of(points), ParallelLoop.sequential());
        assertThat(BuresWasserstein.distance(points.get(0), points.get(0))).isZero();
        assertThat(BuresWasserstein.distance(points.get(1), points.get(0))).isCloseTo(w[0][1], within(1e-12));
        assertThat(w[0][2]).isLessThanOrEqualTo(w[0][1] + w[1][2] + 1e-12);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-200, 1e-12, 1, 1e12, 1e200})
    void doesNotCancelBetweenCloseMatrices(double unit) {
        HermitianMatrix a = times(unit, definite(20, false, new Random(1)));
        double expected = 1e-9 * Math.sqrt(a.trace());
        assertThat(BuresWasserstein.distance(a, times(Math.pow(1 + 1e-9, 2), a)))
                .isCloseTo(expected, withinPercentage(0.01));
    }

    @Property(tries = 20, seed = "2")
    void aGeodesicHasConstantSpeedAndPassesThroughTheBarycenter(@ForAll long seed, @ForAll boolean complex) {
        Random random = new Random(seed);
        HermitianMatrix a = definite(5, complex, random);
        HermitianMatrix b = definite(5, complex, random);
        HermitianMatrix between = BuresWasserstein.geodesic(a, b, 0.25);
        double length = BuresWasserstein.distance(a, b);
        Sample<HermitianMatrix> ends = Sample.<HermitianMatrix>of(List.of(a, b)).withWeights(3, 1);
        assertThat(BuresWasserstein.distance(a, between)).isCloseTo(length / 4, within(1e-12));
        assertThat(relativeError(BuresWasserstein.barycenter(ends), between)).isLessThan(1e-11);
        assertThat(BuresWasserstein.frechetVariance(ends)).isCloseTo(length * length * 3 / 16, within(1e-11));
    }

    @Test
    void gaussiansAddTheirMeans() {
        Gaussian first = new Gaussian(Row.of(0), diagonal(1));
        Gaussian second = new Gaussian(Row.of(4), diagonal(16));
        Gaussian mean =
                Gaussian.barycenter(Sample.<Gaussian>of(List.of(first, second)).withWeights(1, 3));
        assertThat(first.distance(second)).isCloseTo(5, within(1e-14));
        assertThat(mean.mean()).isEqualTo(Row.of(3));
        assertThat(mean.covariance().trace()).isCloseTo(3.25 * 3.25, within(1e-12));
        assertThatThrownBy(() -> new Gaussian(Row.of(1, 2), diagonal(1))).hasMessageContaining("needs 1");
    }
}
