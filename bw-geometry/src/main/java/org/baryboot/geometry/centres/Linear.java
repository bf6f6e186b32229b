package org.baryboot.geometry.centres;

import java.util.function.IntFunction;
import org.baryboot.api.ParallelLoop;

/** The little arithmetic of plain vectors that these estimators need. */
final class Linear {
    private Linear() {}

    static double inner(double[] a, double[] b) {
        double sum = 0;
        for (int j = 0; j < a.length; j++) {
            sum += a[j] * b[j];
        }
        return sum;
    }

    static double norm(double[] vector) {
        return Math.sqrt(inner(vector, vector));
    }

    static double gap(double[] a, double[] b) {
        return norm(mix(1, a, -1, b));
    }

    /** Returns s · a + t · b. */
    static double[] mix(double s, double[] a, double t, double[] b) {
        double[] sum = new double[a.length];
        for (int j = 0; j < sum.length; j++) {
            sum[j] = s * a[j] + t * b[j];
        }
        return sum;
    }

    static double[] multiple(double factor, double[] vector) {
        return mix(factor, vector, 0, vector);
    }

    /** Returns the weighted sum of the terms, of which those without weight are not asked for. */
    static double[] sum(double[] weights, IntFunction<double[]> terms) {
        double[] sum = {};
        for (int i = 0; i < weights.length; i++) {
            if (weights[i] != 0) {
                sum = sum.length == 0 ? multiple(weights[i], terms.apply(i)) : mix(1, sum, weights[i], terms.apply(i));
            }
        }
        return sum;
    }

    /** Returns the inner product of every two rows. */
    static double[][] gram(double[][] left, double[][] right, ParallelLoop loop) {
        double[][] products = new double[left.length][left.length];
        loop.forEach(left.length, i -> {
            for (int j = 0; j <= i; j++) {
                products[i][j] = inner(left[i], right[j]);
                products[j][i] = products[i][j];
            }
        });
        return products;
    }
}
