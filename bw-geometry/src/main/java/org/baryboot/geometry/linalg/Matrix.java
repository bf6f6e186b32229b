package org.baryboot.geometry.linalg;

import java.util.Arrays;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.baryboot.api.internal.math.PackedTriangle;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.geometry.kernel.Arithmetic;
import org.baryboot.geometry.kernel.DoubleArithmetic;
import org.baryboot.geometry.kernel.Kernels;

/** A real square matrix. Operations return new matrices; loops that must not allocate work on {@link #array}. */
public final class Matrix {
    /** A matrix given entry by entry. */
    @FunctionalInterface
    public interface Entries {
        double at(int row, int column);
    }

    private final DoubleArithmetic arithmetic;
    private final double[] array;

    private Matrix(DoubleArithmetic arithmetic, double[] array) {
        this.arithmetic = arithmetic;
        this.array = array;
    }

    public static Matrix zeros(int size) {
        DoubleArithmetic arithmetic = Kernels.doubles(size);
        return new Matrix(arithmetic, arithmetic.zeros());
    }

    public static Matrix of(int size, Entries entries) {
        Matrix matrix = zeros(size);
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                matrix.array[matrix.arithmetic.index(i, j)] = entries.at(i, j);
            }
        }
        return matrix;
    }

    public static Matrix ofRows(double[][] rows) {
        Matrix matrix = zeros(rows.length);
        for (int i = 0; i < rows.length; i++) {
            System.arraycopy(rows[i], 0, matrix.array, matrix.arithmetic.index(i, 0), rows.length);
        }
        return matrix;
    }

    /** Returns a copy of a kernel's matrix. */
    public static <M> Matrix from(Arithmetic<M> arithmetic, M matrix) {
        return new Matrix(Kernels.doubles(arithmetic.size()), arithmetic.toDoubles(matrix));
    }

    public static Matrix diagonal(double[] values) {
        return of(values.length, (i, j) -> i == j ? values[i] : 0);
    }

    public static Matrix identity(int size) {
        return of(size, (i, j) -> i == j ? 1 : 0);
    }

    /** Returns Σ weights[i] · term(i), in order; terms without weight are not evaluated. */
    public static Matrix weightedSum(int size, double[] weights, IntFunction<Matrix> term) {
        Matrix sum = zeros(size);
        for (int i = 0; i < weights.length; i++) {
            if (weights[i] != 0) {
                sum.arithmetic.add(weights[i], term.apply(i).array, sum.array);
            }
        }
        return sum;
    }

    public int size() {
        return arithmetic.size();
    }

    public double get(int row, int column) {
        return array[arithmetic.index(row, column)];
    }

    /** Returns the storage itself, in the layout of {@link Kernels#doubles}. It must only be read. */
    public double[] array() {
        return array;
    }

    public double[][] rows() {
        double[][] rows = new double[size()][];
        Arrays.setAll(rows, i -> Arrays.copyOfRange(array, arithmetic.index(i, 0), arithmetic.index(i, size())));
        return rows;
    }

    public Matrix times(Matrix right) {
        double[] product = arithmetic.zeros();
        arithmetic.multiply(array, right.array, product);
        return new Matrix(arithmetic, product);
    }

    /** Returns thisᵀ · right. */
    public Matrix transposeTimes(Matrix right) {
        return transpose().times(right);
    }

    /** Returns this · thisᵀ. */
    public Matrix timesOwnTranspose() {
        return times(transpose());
    }

    /** Returns basisᵀ · this · basis. */
    public Matrix inBasis(Matrix basis) {
        return basis.transposeTimes(times(basis));
    }

    /**
     * Returns the map from a symmetric A to the lower triangle of LᵀAL, row by row, for this lower triangular L. The entries off the
     * diagonal are times √2, so that its length is the Frobenius norm.
     */
    public Function<Matrix, double[]> packedCongruence() {
        double[] transposed = transpose().array;
        return symmetric -> {
            double[] product = arithmetic.zeros();
            arithmetic.congruence(symmetric.array, array, transposed, arithmetic.zeros(), product);
            double[] packed = new double[PackedTriangle.count(size())];
            for (int i = 0, at = 0; i < size(); at += ++i) {
                System.arraycopy(product, arithmetic.index(i, 0), packed, at, i + 1);
                packed[at + i] /= Math.sqrt(2);
            }
            Vectors.scale(Math.sqrt(2), packed);
            return packed;
        };
    }

    /** Returns basis · this · basisᵀ. */
    public Matrix fromBasis(Matrix basis) {
        return basis.times(this).times(basis.transpose());
    }

    public Matrix transpose() {
        double[] transposed = arithmetic.zeros();
        arithmetic.transpose(array, transposed);
        return new Matrix(arithmetic, transposed);
    }

    /** Returns this + factor · other. */
    public Matrix plus(double factor, Matrix other) {
        double[] sum = array.clone();
        arithmetic.add(factor, other.array, sum);
        return new Matrix(arithmetic, sum);
    }

    public Matrix minus(Matrix other) {
        return plus(-1, other);
    }

    public Matrix times(double factor) {
        double[] product = arithmetic.zeros();
        arithmetic.add(factor, array, product);
        return new Matrix(arithmetic, product);
    }

    /** Returns the product entry by entry. */
    Matrix timesEntries(Matrix other) {
        double[] product = arithmetic.zeros();
        for (int at = 0; at < product.length; at++) {
            product[at] = array[at] * other.array[at];
        }
        return new Matrix(arithmetic, product);
    }

    /** Returns diag(factors) · this. */
    public Matrix scaleRows(double[] factors) {
        double[] scaled = arithmetic.zeros();
        arithmetic.scaleRows(factors, array, scaled);
        return new Matrix(arithmetic, scaled);
    }

    /** Returns this · diag(factors). */
    public Matrix scaleColumns(double[] factors) {
        double[] scaled = arithmetic.zeros();
        for (int i = 0; i < size(); i++) {
            for (int j = 0, at = arithmetic.index(i, 0); j < size(); j++, at++) {
                scaled[at] = array[at] * factors[j];
            }
        }
        return new Matrix(arithmetic, scaled);
    }

    /** Returns the top left corner, or this matrix bordered with zeros. */
    public Matrix resize(int size) {
        return size == size() ? this : of(size, (i, j) -> i < size() && j < size() ? get(i, j) : 0);
    }

    public double trace() {
        return IntStream.range(0, size()).mapToDouble(i -> get(i, i)).sum();
    }

    public double largestMagnitude() {
        double largest = 0;
        for (double entry : array) {
            largest = Math.max(largest, Math.abs(entry));
        }
        return largest;
    }

    public double[] rowNorms() {
        return Arrays.stream(rows()).mapToDouble(Matrix::length).toArray();
    }

    static double length(double[] vector) {
        return Math.sqrt(Vectors.dot(vector, vector));
    }

    /** Returns the Frobenius norm. */
    public double norm() {
        return arithmetic.norm(array);
    }

    /** Returns the symmetric matrix with these entries on and above its diagonal, row by row. */
    static Matrix ofTriangle(int size, double[] entries) {
        Matrix matrix = zeros(size);
        double[] array = matrix.array;
        int stride = matrix.arithmetic.index(1, 0);
        for (int i = 0, at = 0; i < size; at += size - i++) {
            System.arraycopy(entries, at, array, i * stride + i, size - i);
            for (int j = 0; j < i; j++) {
                array[i * stride + j] = array[j * stride + i];
            }
        }
        return matrix;
    }

    /** Returns those entries of this matrix's symmetric part. */
    double[] symmetricTriangle() {
        int size = size();
        int stride = arithmetic.index(1, 0);
        double[] entries = new double[PackedTriangle.count(size)];
        for (int i = 0, at = 0; i < size; i++) {
            for (int j = i; j < size; j++) {
                entries[at++] = array[i * stride + j] * 0.5 + array[j * stride + i] * 0.5;
            }
        }
        return entries;
    }
}
