package org.baryboot.geometry.kernel;

import java.util.Arrays;
import org.baryboot.api.HermitianMatrix;

/** Single precision, twice as fast. It repeats {@link DoubleArithmetic} because Java has no generic primitives. */
final class FloatArithmetic extends Arithmetic<float[]> {
    private final DoubleArithmetic doubles;

    FloatArithmetic(int size, Tiles<float[]> tiles) {
        super(size, Float.BYTES, tiles);
        this.doubles = Kernels.doubles(size);
    }

    @Override
    public double precision() {
        return HermitianMatrix.SINGLE_PRECISION;
    }

    @Override
    public float[] zeros() {
        return new float[length];
    }

    @Override
    public float[] fromDoubles(double[] matrix) {
        float[] rounded = zeros();
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                rounded[index(i, j)] = (float) matrix[doubles.index(i, j)];
            }
        }
        return rounded;
    }

    @Override
    public double[] toDoubles(float[] matrix) {
        double[] widened = doubles.zeros();
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                widened[doubles.index(i, j)] = matrix[index(i, j)];
            }
        }
        return widened;
    }

    @Override
    public void clear(float[] matrix) {
        Arrays.fill(matrix, 0);
    }

    @Override
    public void add(double factor, float[] a, float[] sum) {
        float rounded = (float) factor;
        for (int i = 0; i < length; i++) {
            sum[i] += rounded * a[i];
        }
    }

    @Override
    public double squaredRowNorm(float[] matrix, int row) {
        double sum = 0;
        for (int i = index(row, 0), end = i + size; i < end; i++) {
            sum += (double) matrix[i] * matrix[i];
        }
        return sum;
    }

    @Override
    public double solveSkew(float[] g, double[] lambda, float[] k, float[] sum) {
        double change = 0;
        for (int a = 0; a < size; a++) {
            int diagonal = index(a, a);
            sum[diagonal] = k[diagonal];
            k[diagonal] = 0;
            for (int b = a + 1, ab = diagonal + 1, ba = diagonal + stride; b < size; b++, ab++, ba += stride) {
                float total = (float) (lambda[a] + lambda[b]);
                float symmetric = (k[ab] + k[ba]) / 2;
                float skew = total > 0 ? (g[ba] - g[ab] + symmetric * (float) (lambda[b] - lambda[a])) / total : 0;
                float step = skew + symmetric - k[ab];
                change += step * step;
                k[ab] = skew;
                k[ba] = -skew;
                sum[ab] = symmetric + skew;
                sum[ba] = symmetric - skew;
            }
        }
        return 2 * change;
    }
}
