package org.baryboot.geometry.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.baryboot.api.internal.math.FloatProducts;
import org.baryboot.geometry.plugins.KernelProducts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class KernelTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 5, 11, 12, 15, 16, 17, 23, 31, 32, 33, 39, 40, 47, 63, 64, 65, 81, 128, 131})
    void everyKernelMultipliesByTheDefinition(int size) {
        check(
                new DoubleArithmetic(size, new ScalarTiles()),
                (matrix, at) -> matrix[at],
                (matrix, at, value) -> matrix[at] = value);
        check(
                new DoubleArithmetic(size, new VectorDoubleTiles()),
                (matrix, at) -> matrix[at],
                (matrix, at, value) -> matrix[at] = value);
        check(
                new FloatArithmetic(size, new VectorFloatTiles()),
                (matrix, at) -> matrix[at],
                (matrix, at, value) -> matrix[at] = value);
    }

    @Test
    void saysWhichKernelRunsAndWhy() {
        assertThat(Kernels.describe(3)).startsWith("scalar").contains("too small");
        assertThat(Kernels.describe(40)).startsWith("vector");
    }

    private interface Getter<M> {
        double get(M matrix, int at);
    }

    private interface Setter<M> {
        void set(M matrix, int at, int value);
    }

    /** Small whole numbers keep every sum exact, in both precisions and in any order. */
    private static <M> void check(Arithmetic<M> arithmetic, Getter<M> getter, Setter<M> setter) {
        int size = arithmetic.size();
        Random random = new Random(size);
        M a = arithmetic.zeros();
        M b = arithmetic.zeros();
        for (int i = 0; i < size * size; i++) {
            setter.set(a, arithmetic.index(i / size, i % size), random.nextInt(19) - 9);
            setter.set(b, arithmetic.index(i / size, i % size), random.nextInt(19) - 9);
        }
        M sum = arithmetic.zeros();
        M transposed = arithmetic.zeros();
        arithmetic.transpose(a, transposed);
        arithmetic.multiply(a, b, sum);
        M product = arithmetic.zeros();
        arithmetic.copy(a, product);
        arithmetic.multiply(transposed, b, product);
        arithmetic.add(1, product, sum);
        double[] expected = new double[arithmetic.length];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                for (int k = 0; k < size; k++) {
                    double left = getter.get(a, arithmetic.index(i, k)) + getter.get(a, arithmetic.index(k, i));
                    expected[arithmetic.index(i, j)] += left * getter.get(b, arithmetic.index(k, j));
                }
            }
        }
        // The padding is compared too: it must stay zero.
        assertThat(IntStream.range(0, expected.length).filter(at -> getter.get(sum, at) != expected[at]))
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"1, 1, 1", "256, 256, 256", "300, 7, 255", "513, 256, 9"})
    void productsOfRowsAreAddedByTheDefinition(int count, int depth, int width) {
        Random random = new Random(count);
        FloatProducts.Adder adder = new KernelProducts().newAdder().orElseThrow();
        // What an earlier product left in the buffers must not show.
        adder.add(wholeNumbers(256, 256, random), wholeNumbers(256, 256, random), new float[256][256]);
        float[][] left = wholeNumbers(count, depth, random);
        float[][] right = wholeNumbers(depth, width, random);
        float[][] sum = wholeNumbers(count, width, random);
        float[][] expected = Arrays.stream(sum).map(float[]::clone).toArray(float[][]::new);
        for (int at = 0; at < count * width; at++) {
            for (int k = 0; k < depth; k++) {
                expected[at / width][at % width] += left[at / width][k] * right[k][at % width];
            }
        }
        adder.add(left, right, sum);
        assertThat(sum).isDeepEqualTo(expected);
    }

    private static float[][] wholeNumbers(int rows, int columns, Random random) {
        float[][] numbers = new float[rows][columns];
        for (int at = 0; at < rows * columns; at++) {
            numbers[at / columns][at % columns] = 1 + random.nextInt(9);
        }
        return numbers;
    }
}
