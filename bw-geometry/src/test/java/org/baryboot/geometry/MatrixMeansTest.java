package org.baryboot.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.baryboot.geometry.Matrices.definite;
import static org.baryboot.geometry.Matrices.diagonal;
import static org.baryboot.geometry.Matrices.refit;
import static org.baryboot.geometry.Matrices.relativeError;
import static org.baryboot.geometry.Matrices.sample;
import static org.baryboot.geometry.Matrices.shares;
import static org.baryboot.geometry.Matrices.solve;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.baryboot.api.Estimator;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.ParameterSpace;
import org.baryboot.api.Sample;
import org.baryboot.api.Solution;
import org.junit.jupiter.api.Test;

class MatrixMeansTest {
    private final Sample<HermitianMatrix> commuting = Sample.of(List.of(diagonal(1, 16, 0), diagonal(9, 4, 0)));

    @Test
    void commutingMatricesGiveTheArithmeticAndTheGeometricMean() {
        assertThat(solve(MatrixMeans.euclidean(), commuting).estimate()).isEqualTo(diagonal(5, 10, 0));
        Solution<HermitianMatrix> geometric = solve(MatrixMeans.logEuclidean(), commuting);
        assertThat(relativeError(geometric.estimate(), diagonal(3, 8, 0))).isLessThan(1e-14);
        assertThat(refit(geometric, 1e-4).solve(shares(1, 0)))
                .isCloseTo(Math.hypot(Math.log(3), Math.log(2)), within(1e-14));
        assertThat(geometric.warnings()).singleElement().asString().contains("rank 2 of 3");
    }

    @Test
    void aMatrixWithoutALogarithmIsNamed() {
        Sample<HermitianMatrix> sample = Sample.of(List.of(diagonal(1, 1), diagonal(1, 0)));
        assertThatThrownBy(() -> MatrixMeans.logEuclidean().model(sample))
                .hasMessageContainingAll("observation 2", "shrinkage = 0.01");
        assertThat(relativeError(
                        solve(MatrixMeans.logEuclidean(0.5), sample).estimate(), diagonal(Math.sqrt(0.75), 0.5)))
                .isLessThan(1e-14);
    }

    @Property(tries = 10, seed = "1")
    void entriesHaveTheStatedDerivative(@ForAll long seed, @ForAll boolean complex) {
        Random random = new Random(seed);
        Sample<HermitianMatrix> sample = sample(2, () -> definite(4, complex, random));
        for (Estimator<HermitianMatrix, HermitianMatrix> estimator :
                List.of(MatrixMeans.euclidean(), MatrixMeans.logEuclidean())) {
            ParameterSpace<HermitianMatrix> space = estimator.model(sample).space();
            double[] direction = random.doubles(space.dimension(), -1, 1).toArray();
            double[] ahead = space.entries(space.move(sample.get(0), 1e-5, direction));
            double[] behind = space.entries(space.move(sample.get(0), -1e-5, direction));
            double[] slope = IntStream.range(0, ahead.length)
                    .mapToDouble(j -> (ahead[j] - behind[j]) / 2e-5)
                    .toArray();
            assertThat(space.entriesDerivative(sample.get(0)).apply(direction)).containsExactly(slope, within(1e-7));
        }
    }

    @Test
    void entriesAreNamedInOrder() {
        HermitianMatrix matrix = HermitianMatrix.of(new double[][] {{5, 1}, {1, 7}}, new double[][] {{0, 2}, {-2, 0}})
                .withLabels(List.of("Cz", "Pz"));
        ParameterSpace<HermitianMatrix> space =
                MatrixMeans.euclidean().model(Sample.of(List.of(matrix))).space();
        assertThat(space.entryNames()).containsExactly("re (Cz, Cz)", "re (Cz, Pz)", "re (Pz, Pz)", "im (Cz, Pz)");
        assertThat(space.entries(matrix)).containsExactly(5, 1, 7, 2);
    }
}
