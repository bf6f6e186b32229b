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
    public float[] vector(double[] values) {
        float[] rounded = new float[values.length];
        for (int i = 0; i < values.length; i++) {
            rounded[i] = (float) values[i];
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
    public void combine(float[] a, double factor, float[] b, float[] sum) {
        float rounded = (float) factor;
        for (int i = 0; i < length; i++) {
            sum[i] = a[i] + rounded * b[i];
        }
    }

    @Override
    public void scaleRows(float[] values, float[] a, float[] scaled) {
        for (int i = 0; i < size; i++) {
            float value = values[i];
            for (int at = index(i, 0), end = at + size; at < end; at++) {
                scaled[at] = value * a[at];
            }
        }
    }

    @Override
    public void shiftByDiagonal(float[] lambda, float[] h, float[] shifted) {
        for (int i = 0; i < size; i++) {
            shifted[i] = lambda[i] == 0 ? 0 : Math.max(lambda[i] / 4, lambda[i] + h[index(i, i)]);
        }
    }

    @Override
    public void transpose(float[] a, float[] transposed) {
        for (int i = 0; i < size; i++) {
            for (int to = index(i, 0), end = to + size, from = i; to < end; to++, from += stride) {
                transposed[to] = a[from];
            }
        }
    }

    @Override
    public double norm(float[] matrix) {
        double sum = 0;
        // A row holds whole vectors, so a multiple of four; adding in groups shortens the chain of dependent sums.
        for (int i = 0; i < length; i += 4) {
            sum += (square(matrix[i]) + square(matrix[i + 1])) + (square(matrix[i + 2]) + square(matrix[i + 3]));
        }
        return Math.sqrt(sum);
    }

    private static double square(double value) {
        return value * value;
    }

    @Override
    public double solveLyapunov(float[] h, float[] lambda, float[] skew) {
        double squares = 0;
        for (int a = 0; a < size; a++) {
            squares += solveRow(a, h, lambda, skew);
        }
        return 2 * squares;
    }

    private float solveRow(int a, float[] h, float[] lambda, float[] skew) {
        int row = index(a, 0);
        float own = lambda[a];
        float squares = 0;
        for (int b = 0, mirror = a; b < a; b++, mirror += stride) {
            float total = own + lambda[b];
            float entry = total > 0 ? (h[mirror] - h[row + b]) / total : 0;
            skew[row + b] = entry;
            skew[mirror] = -entry;
            squares += entry * entry;
        }
        skew[row + a] = 0;
        return squares;
    }

    @Override
    public void packSkew(float[] a, float[] gains, float[] packed) {
        for (int row = 1, to = 0; row < size; to += row++) {
            packRow(row, a, gains, packed, to);
        }
    }

    private void packRow(int row, float[] a, float[] gains, float[] packed, int to) {
        for (int at = index(row, 0), end = at + row, mirror = row; at < end; at++, mirror += stride, to++) {
            packed[to] = gains[to] * (a[mirror] - a[at]);
        }
    }

    @Override
    public Arithmetic<float[]> resized(int other) {
        return new FloatArithmetic(other, new VectorFloatTiles());
    }
}
