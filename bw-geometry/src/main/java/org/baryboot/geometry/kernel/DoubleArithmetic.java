package org.baryboot.geometry.kernel;

import java.util.Arrays;
import org.baryboot.api.HermitianMatrix;

/** Double precision. */
public final class DoubleArithmetic extends Arithmetic<double[]> {
    DoubleArithmetic(int size, Tiles<double[]> tiles) {
        super(size, Double.BYTES, tiles);
    }

    @Override
    public double precision() {
        return HermitianMatrix.DOUBLE_PRECISION;
    }

    @Override
    public double[] zeros() {
        return new double[length];
    }

    @Override
    public double[] fromDoubles(double[] matrix) {
        return matrix;
    }

    @Override
    public double[] toDoubles(double[] matrix) {
        return matrix.clone();
    }

    @Override
    public void clear(double[] matrix) {
        Arrays.fill(matrix, 0);
    }

    @Override
    public void add(double factor, double[] a, double[] sum) {
        for (int i = 0; i < length; i++) {
            sum[i] += factor * a[i];
        }
    }

    @Override
    public double squaredRowNorm(double[] matrix, int row) {
        double sum = 0;
        for (int i = index(row, 0), end = i + size; i < end; i++) {
            sum += matrix[i] * matrix[i];
        }
        return sum;
    }

    @Override
    public double solveSkew(double[] g, double[] lambda, double[] k, double[] sum) {
        double change = 0;
        for (int a = 0; a < size; a++) {
            int diagonal = index(a, a);
            sum[diagonal] = k[diagonal];
            k[diagonal] = 0;
            for (int b = a + 1, ab = diagonal + 1, ba = diagonal + stride; b < size; b++, ab++, ba += stride) {
                double total = (lambda[a] + lambda[b]);
                double symmetric = (k[ab] + k[ba]) / 2;
                double skew = total > 0 ? (g[ba] - g[ab] + symmetric * (lambda[b] - lambda[a])) / total : 0;
                double step = skew + symmetric - k[ab];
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
