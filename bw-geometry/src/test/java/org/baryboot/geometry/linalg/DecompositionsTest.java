package org.baryboot.geometry.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class DecompositionsTest {
    @Property(tries = 150, seed = "1")
    void eigenvaluesAreThoseThatWerePutIn(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 30) int size,
            @ForAll @IntRange(max = 3) int kind,
            @ForAll boolean turned) {
        Random random = new Random(seed);
        double[] values = IntStream.range(0, size)
                .mapToDouble(k -> switch (kind) {
                    case 0 -> random.nextGaussian();
                    case 1 -> random.nextInt(3) - 1;
                    case 2 -> Math.pow(10, -200 * random.nextDouble());
                    default -> 1e150 * (1 + 1e-15 * random.nextInt(4));
                })
                .toArray();
        Matrix basis = turned
                ? Decompositions.singular(Matrix.of(size, (i, j) -> random.nextGaussian()))
                        .polarFactor()
                : Matrix.identity(size);
        Matrix matrix = Matrix.diagonal(values).fromBasis(basis);
        double rounding = 1e-13 * Arrays.stream(values).map(Math::abs).max().orElseThrow();

        Spectrum spectrum = Decompositions.eigen(matrix);

        assertThat(spectrum.values())
                .containsExactly(
                        Arrays.stream(values)
                                .map(value -> -value)
                                .sorted()
                                .map(value -> -value)
                                .toArray(),
                        within(rounding));
        assertThat(spectrum.toMatrix().minus(matrix).largestMagnitude()).isLessThanOrEqualTo(rounding);
        assertThat(spectrum.vectors()
                        .timesOwnTranspose()
                        .minus(Matrix.identity(size))
                        .largestMagnitude())
                .isLessThan(1e-13);
    }

    @Test
    void onlyADefiniteMatrixHasACholeskyFactor() {
        assertThat(Decompositions.cholesky(Matrix.ofRows(new double[][] {{4, 2}, {2, 10}}))
                        .orElseThrow()
                        .rows())
                .isDeepEqualTo(new double[][] {{2, 0}, {1, 3}});
        assertThat(Decompositions.cholesky(Matrix.ofRows(new double[][] {{4, 2}, {2, 1}})))
                .isEmpty();
    }
}
