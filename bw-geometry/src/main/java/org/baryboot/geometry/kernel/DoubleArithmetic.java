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
    public double[] vector(double[] values) {
        return values;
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
    public void combine(double[] a, double factor, double[] b, double[] sum) {
        for (int i = 0; i < length; i++) {
            sum[i] = a[i] + factor * b[i];
        }
    }

    @Override
    public void scaleRows(double[] values, double[] a, double[] scaled) {
        for (int i = 0; i < size; i++) {
            double value = values[i];
            for (int at = index(i, 0), end = at + size; at < end; at++) {
                scaled[at] = value * a[at];
            }
        }
    }

    @Override
    public void shiftByDiagonal(double[] lambda, double[] h, double[] shifted) {
        for (int i = 0; i < size; i++) {
            shifted[i] = lambda[i] == 0 ? 0 : Math.max(lambda[i] / 4, lambda[i] + h[index(i, i)]);
        }
    }

    @Override
    public void transpose(double[] a, double[] transposed) {
        for (int i = 0; i < size; i++) {
            for (int to = index(i, 0), end = to + size, from = i; to < end; to++, from += stride) {
                transposed[to] = a[from];
            }
        }
    }

    @Override
    public double norm(double[] matrix) {
        double sum = 0;
        for (double entry : matrix) {
            sum += entry * entry;
        }
        return Math.sqrt(sum);
    }

    @Override
    public double solveLyapunov(double[] h, double[] lambda, double[] skew) {
        double squares = 0;
        for (int a = 0; a < size; a++) {
            squares += solveRow(a, h, lambda, skew);
        }
        return 2 * squares;
    }

    private double solveRow(int a, double[] h, double[] lambda, double[] skew) {
        int row = index(a, 0);
        double own = lambda[a];
        double squares = 0;
        for (int b = 0, mirror = a; b < a; b++, mirror += stride) {
            double total = own + lambda[b];
            double entry = total > 0 ? (h[mirror] - h[row + b]) / total : 0;
            skew[row + b] = entry;
            skew[mirror] = -entry;
            squares += entry * entry;
        }
        skew[row + a] = 0;
        return squares;
    }

    @Override
    public void packSkew(double[] a, double[] gains, double[] packed) {
        for (int row = 1, to = 0; row < size; to += row++) {
            packRow(row, a, gains, packed, to);
        }
    }

    private void packRow(int row, double[] a, double[] gains, double[] packed, int to) {
        for (int at = index(row, 0), end = at + row, mirror = row; at < end; at++, mirror += stride, to++) {
            packed[to] = gains[to] * (a[mirror] - a[at]);
        }
    }

    @Override
    public Arithmetic<double[]> resized(int other) {
        return Kernels.doubles(other);
    }
}
