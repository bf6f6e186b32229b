package org.baryboot.geometry.plugins;

import java.util.Optional;
import org.baryboot.api.internal.math.FloatProducts;
import org.baryboot.geometry.kernel.Arithmetic;
import org.baryboot.geometry.kernel.Kernels;

/** Lends the vector kernel to the draws of a cohort. */
public final class KernelProducts implements FloatProducts {
    /** For the service loader. */
    public KernelProducts() {}

    @Override
    public Optional<Adder> newAdder() {
        return Kernels.floats(SIZE).map(Buffers::new);
    }

    private static final class Buffers implements Adder {
        private final Arithmetic<float[]> arithmetic;
        private final float[] first;
        private final float[] second;
        private final float[] product;
        private final float[] row = new float[SIZE];

        Buffers(Arithmetic<float[]> arithmetic) {
            this.arithmetic = arithmetic;
            first = arithmetic.zeros();
            second = arithmetic.zeros();
            product = arithmetic.zeros();
        }

        @Override
        public void add(float[][] left, float[][] right, float[][] sum) {
            fill(right, 0, second);
            for (int start = 0; start < left.length; start += SIZE) {
                fill(left, start, first);
                arithmetic.multiply(first, second, product);
                for (int k = 0; k < SIZE && start + k < left.length; k++) {
                    // The compiler makes vectors only of loops that use one index throughout.
                    System.arraycopy(product, arithmetic.index(k, 0), row, 0, SIZE);
                    addRow(row, sum[start + k]);
                }
            }
        }

        private void fill(float[][] rows, int start, float[] matrix) {
            if (rows.length - start < SIZE || rows[0].length < SIZE) {
                arithmetic.clear(matrix);
            }
            for (int k = 0; k < SIZE && start + k < rows.length; k++) {
                System.arraycopy(rows[start + k], 0, matrix, arithmetic.index(k, 0), rows[0].length);
            }
        }

        private static void addRow(float[] row, float[] sum) {
            for (int j = 0; j < sum.length; j++) {
                sum[j] += row[j];
            }
        }
    }
}
