package org.baryboot.api.internal.math;

import java.util.Arrays;

/** Arithmetic on plain vectors. A factor comes before what it multiplies, and only a last argument is ever written. */
public final class Vectors {
    private Vectors() {}

    public static double dot(double[] a, double[] b) {
        // Two chains of additions run side by side.
        double even = 0;
        double odd = 0;
        int j = 0;
        for (; j + 1 < a.length; j += 2) {
            even += a[j] * b[j];
            odd += a[j + 1] * b[j + 1];
        }
        return even + odd + (j < a.length ? a[j] * b[j] : 0);
    }

    public static double length(double[] vector) {
        return Math.sqrt(dot(vector, vector));
    }

    /** Returns the largest absolute value; 0 if there is none. */
    public static double largestSize(double[] vector) {
        double largest = 0;
        for (double value : vector) {
            largest = Math.max(largest, Math.abs(value));
        }
        return largest;
    }

    /** Adds {@code factor} times {@code vector} to {@code sum}. */
    public static void add(double factor, double[] vector, double[] sum) {
        for (int j = 0; j < sum.length; j++) {
            sum[j] += factor * vector[j];
        }
    }

    /** Multiplies {@code vector} by {@code factor} in place. */
    public static void scale(double factor, double[] vector) {
        for (int j = 0; j < vector.length; j++) {
            vector[j] *= factor;
        }
    }

    /** Overwrites {@code sum} with Σ factors[k] · rows[k] over k from {@code start} to {@code end} − 1. */
    public static void combine(double[] factors, double[][] rows, int start, int end, double[] sum) {
        Arrays.fill(sum, 0);
        for (int k = start; k < end; k++) {
            if (factors[k] != 0) {
                add(factors[k], rows[k], sum);
            }
        }
    }

    /** Returns Σ factors[k] · rows[k]. */
    public static double[] combination(double[] factors, double[][] rows) {
        double[] sum = new double[rows[0].length];
        combine(factors, rows, 0, rows.length, sum);
        return sum;
    }

    /** Returns from + factor · direction. */
    public static double[] plus(double[] from, double factor, double[] direction) {
        double[] moved = from.clone();
        add(factor, direction, moved);
        return moved;
    }

    /** Returns a − b. */
    public static double[] minus(double[] a, double[] b) {
        return plus(a, -1, b);
    }

    /** Returns factor · vector. */
    public static double[] times(double factor, double[] vector) {
        double[] product = new double[vector.length];
        add(factor, vector, product);
        return product;
    }

    /** Returns the values of one vector, and then those of the other. */
    public static double[] joined(double[] first, double[] second) {
        double[] both = Arrays.copyOf(first, first.length + second.length);
        System.arraycopy(second, 0, both, first.length, second.length);
        return both;
    }

    public static double[] filled(int size, double value) {
        double[] vector = new double[size];
        Arrays.fill(vector, value);
        return vector;
    }

    /** Returns the unit vector along one coordinate. */
    public static double[] axis(int dimension, int index) {
        double[] axis = new double[dimension];
        axis[index] = 1;
        return axis;
    }

    public static boolean isFinite(double[] vector) {
        for (double value : vector) {
            if (!Double.isFinite(value)) {
                return false;
            }
        }
        return true;
    }

    /** Adds a multiple of each value's square to {@code sum}. */
    public static void addSquares(double factor, double[] values, double[] sum) {
        for (int j = 0; j < values.length; j++) {
            sum[j] += factor * values[j] * values[j];
        }
    }
}
