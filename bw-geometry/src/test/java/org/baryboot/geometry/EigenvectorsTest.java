package org.baryboot.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.baryboot.api.HermitianMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EigenvectorsTest {
    /** A matrix of low rank has a repeated eigenvalue. */
    @ParameterizedTest(name = "rank {0}, complex: {1}")
    @CsvSource({"5, false", "2, false", "5, true", "2, true", "1, true", "0, true"})
    void theyAreOrthonormalAndRebuildAnyFunction(int rank, boolean isComplex) {
        int size = 5;
        Random random = new Random(rank);
        double[][] factors = Stream.generate(
                        () -> random.doubles(isComplex ? 2 * size : size, -1, 1).toArray())
                .limit(rank)
                .toArray(double[][]::new);
        HermitianMatrix matrix = sum(factors, k -> k % 2 == 0 ? 1 : -1, size, isComplex);
        double[] values = MatrixFunctions.eigenvalues(matrix);
        double[][] vectors = MatrixFunctions.eigenvectors(matrix);
        assertThat(vectors.length).isEqualTo(size);
        assertThat(sum(vectors, k -> values[k], size, isComplex).entries())
                .containsExactly(matrix.entries(), within(1e-12));
        assertThat(MatrixFunctions.eigenvalues(sum(vectors, k -> 1, size, isComplex)))
                .containsExactly(new double[] {1, 1, 1, 1, 1}, within(1e-12));
        assertThat(MatrixFunctions.apply(matrix, Math::cos).entries())
                .containsExactly(
                        sum(vectors, k -> Math.cos(values[k]), size, isComplex).entries(), within(1e-12));
    }

    @Test
    void aFunctionThatIsNotFiniteIsRefused() {
        assertThatThrownBy(() -> MatrixFunctions.apply(HermitianMatrix.of(new double[][] {{-2}}), Math::sqrt))
                .hasMessageContaining("NaN at the eigenvalue -2.0");
    }

    /** Returns Σ cₖ vₖvₖ*. */
    private static HermitianMatrix sum(double[][] vectors, IntToDoubleFunction factor, int size, boolean isComplex) {
        double[][] real = new double[size][size];
        double[][] imaginary = new double[size][size];
        for (int k = 0; k < vectors.length; k++) {
            double[] v = Arrays.copyOf(vectors[k], 2 * size);
            for (int i = 0; i < size; i++) {
                for (int j = 0; j < size; j++) {
                    real[i][j] += factor.applyAsDouble(k) * (v[i] * v[j] + v[size + i] * v[size + j]);
                    imaginary[i][j] += factor.applyAsDouble(k) * (v[size + i] * v[j] - v[i] * v[size + j]);
                }
            }
        }
        return isComplex ? HermitianMatrix.of(real, imaginary) : HermitianMatrix.of(real);
    }
}
