package org.baryboot.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.baryboot.geometry.Matrices.definite;
import static org.baryboot.geometry.Matrices.diagonal;
import static org.baryboot.geometry.Matrices.hermitian;
import static org.baryboot.geometry.Matrices.real;
import static org.baryboot.geometry.Matrices.refit;
import static org.baryboot.geometry.Matrices.relativeError;
import static org.baryboot.geometry.Matrices.sample;
import static org.baryboot.geometry.Matrices.shares;
import static org.baryboot.geometry.Matrices.solve;
import static org.baryboot.geometry.Matrices.times;
import static org.baryboot.geometry.Matrices.wishart;

import java.util.List;
import java.util.Random;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.NumericalException;
import org.baryboot.api.Refit;
import org.baryboot.api.Sample;
import org.baryboot.api.Solution;
import org.baryboot.geometry.linalg.Matrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BarycenterTest {
    private final Random random = new Random(1);

    @Test
    void commutingMatricesAverageTheirRoots() {
        HermitianMatrix mean = BuresWasserstein.barycenter(Sample.of(List.of(diagonal(1, 16), diagonal(9, 4))));
        assertThat(relativeError(mean, diagonal(4, 9))).isLessThan(1e-14);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-200, 1e-12, 1e12, 1e200})
    void theAnswerScalesWithTheUnits(double unit) {
        Sample<HermitianMatrix> sample = sample(6, () -> wishart(20, 50, random));
        Solution<HermitianMatrix> plain = solve(BuresWasserstein.barycenter(), sample);
        Solution<HermitianMatrix> scaled =
                solve(BuresWasserstein.barycenter(), sample.map(matrix -> times(unit, matrix)));
        double[] weights = shares(1, 0, 2, 1, 3, 0);
        assertThat(relativeError(times(1 / unit, scaled.estimate()), plain.estimate()))
                .isLessThan(1e-12);
        assertThat(refit(scaled, 1e-4).solve(weights) / Math.sqrt(unit))
                .isCloseTo(refit(plain, 1e-4).solve(weights), withinPercentage(1e-5));
    }

    @Test
    void wholeWeightsEqualRepeatedObservations() {
        Sample<HermitianMatrix> sample = sample(4, () -> definite(5, true, random));
        assertThat(relativeError(
                        BuresWasserstein.barycenter(sample.withWeights(2, 0, 1, 3)),
                        BuresWasserstein.barycenter(sample.select(0, 0, 2, 3, 3, 3))))
                .isLessThan(1e-11);
    }

    @Test
    void identicalMatricesHaveNoSpread() {
        HermitianMatrix only = wishart(20, 30, random);
        Solution<HermitianMatrix> solution = solve(BuresWasserstein.barycenter(), sample(3, () -> only));
        assertThat(relativeError(solution.estimate(), only)).isLessThan(1e-12);
        assertThat(refit(solution, 1e-4).solve(shares(2, 0, 1))).isZero();
    }

    @Test
    void channelsInVeryDifferentUnitsAreNoLossOfRank() {
        double[] units = {1e-5, 1e-5, 1e-13, 1e-13};
        Solution<HermitianMatrix> solution = solve(
                BuresWasserstein.barycenter(),
                sample(
                        5,
                        () -> hermitian(
                                real(wishart(4, 40, random)).scaleRows(units).scaleColumns(units))));
        assertThat(solution.warnings()).noneMatch(warning -> warning.contains("rank"));
        assertThat(solution.estimate().real(3, 3)).isBetween(0.5e-26, 2e-26);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aCommonKernelIsFoundAtThePrecisionOfTheInput(boolean single) {
        Matrix centring = Matrix.of(20, (i, j) -> (i == j ? 1 : 0) - 1.0 / 20);
        Sample<Matrix> exact = sample(6, () -> wishart(20, 60, random))
                .map(matrix -> real(matrix).inBasis(centring).times(1e-10));
        Sample<HermitianMatrix> stored = exact.map(matrix -> single
                ? hermitian(Matrix.of(20, (i, j) -> (float) matrix.get(i, j)))
                        .withPrecision(HermitianMatrix.SINGLE_PRECISION)
                : hermitian(matrix));
        Solution<HermitianMatrix> solution = solve(BuresWasserstein.barycenter(), stored);
        assertThat(solution.warnings()).singleElement().asString().contains("rank 19 of 20");
        assertThat(relativeError(solution.estimate(), BuresWasserstein.barycenter(exact.map(Matrices::hermitian))))
                .isLessThan(1e-6);
    }

    @Test
    void differentKernelsAreSolvedWhereTheBarycenterIsUnique() {
        Sample<HermitianMatrix> sample =
                Sample.of(List.of(diagonal(0, 4, 4), diagonal(9, 0, 1), diagonal(9, 1, 0), diagonal(4, 1, 1)));
        Solution<HermitianMatrix> solution = solve(BuresWasserstein.barycenter(), sample);
        assertThat(relativeError(solution.estimate(), diagonal(4, 1, 1))).isLessThan(1e-12);
        assertThat(solution.warnings()).singleElement().asString().contains("observation 1 (rank 2)");
        Refit<HermitianMatrix> refit = refit(solution, 1e-6);
        assertThat(refit.solve(shares(1, 0, 0, 0))).isCloseTo(Math.sqrt(6), within(1e-12));
        assertThatThrownBy(() -> refit.solve(shares(1, 1, 0, 0))).isInstanceOf(NumericalException.class);
        // No matrix is definite here, yet together they pin every entry down.
        assertThat(relativeError(BuresWasserstein.barycenter(sample.select(0, 1, 2)), diagonal(4, 1, 1)))
                .isLessThan(1e-12);
    }

    @Test
    void aBarycenterThatIsNotUniqueIsRefusedUntilTheUserShrinks() {
        Sample<HermitianMatrix> sample = Sample.<HermitianMatrix>of(List.of(diagonal(8, 0), diagonal(0, 8)))
                .withNames(List.of("a.csv", "b.csv"));
        assertThatThrownBy(() -> BuresWasserstein.barycenter(sample))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll("a.csv (rank 1)", "b.csv", "shrinkage = 0.01");
        Solution<HermitianMatrix> shrunk = solve(BuresWasserstein.barycenter().withShrinkage(0.2), sample);
        // The eigenvalues become 7.2 and 0.8, whose roots have the mean √3.2.
        assertThat(relativeError(shrunk.estimate(), diagonal(3.2, 3.2))).isLessThan(1e-13);
        assertThat(shrunk.warnings()).singleElement().asString().contains("shrinkage a = 0.2");
    }

    @Test
    void badMatricesAreNamed() {
        assertThatThrownBy(() -> BuresWasserstein.barycenter(
                        Sample.of(List.of(diagonal(1e-20, 1e-20), diagonal(1e-20, -1e-26)))))
                .hasMessageContainingAll("observation 2", "not positive semi-definite");
        assertThatThrownBy(() -> BuresWasserstein.barycenter(Sample.of(List.of(diagonal(1), diagonal(1, 1)))))
                .hasMessageContaining("observation 2 has size 2 x 2");
        assertThatThrownBy(() -> BuresWasserstein.barycenter(Sample.of(List.of(
                        diagonal(1).withLabels(List.of("a")), diagonal(1).withLabels(List.of("b"))))))
                .hasMessageContaining("observation 2 has other row labels");
        assertThatThrownBy(() -> BuresWasserstein.barycenter(Sample.of(List.of(diagonal(0), diagonal(0)))))
                .hasMessageContaining("Every matrix is zero");
    }

    @Test
    void roughInfluenceIsCloseToExactOnANarrowSample() {
        Solution<HermitianMatrix> solution =
                solve(BuresWasserstein.barycenter(), sample(5, () -> wishart(6, 200, random)));
        double[] exact = solution.influence().orElseThrow()[2];
        assertThat(solution.roughInfluence().orElseThrow()[2])
                .containsExactly(exact, within(0.01 * Math.sqrt(Matrices.dot(exact, exact))));
    }
}
