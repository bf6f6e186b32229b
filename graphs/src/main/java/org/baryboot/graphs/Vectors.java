package org.baryboot.graphs;

import java.util.Arrays;

/** Arithmetic on arrays, which are only read. */
final class Vectors {
    private Vectors() {}

    static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int k = 0; k < a.length; k++) {
            sum += a[k] * b[k];
        }
        return sum;
    }

    static double[] times(double factor, double[] vector) {
        double[] product = new double[vector.length];
        Arrays.setAll(product, k -> factor * vector[k]);
        return product;
    }

    /** Returns factor · (a − b). */
    static double[] difference(double factor, double[] a, double[] b) {
        double[] difference = new double[a.length];
        Arrays.setAll(difference, k -> factor * (a[k] - b[k]));
        return difference;
    }
}
