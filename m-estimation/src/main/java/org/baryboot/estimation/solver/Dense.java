package org.baryboot.estimation.solver;

/** Arithmetic on plain vectors. Arguments are only read, except the sum of {@link #add}. */
public final class Dense {
    private Dense() {}

    public static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int j = 0; j < a.length; j++) {
            sum += a[j] * b[j];
        }
        return sum;
    }

    public static void add(double[] sum, double factor, double[] term) {
        for (int j = 0; j < sum.length; j++) {
            sum[j] += factor * term[j];
        }
    }

    public static double[] plus(double[] from, double factor, double[] direction) {
        double[] moved = from.clone();
        add(moved, factor, direction);
        return moved;
    }

    public static double[] times(double factor, double[] vector) {
        return plus(new double[vector.length], factor, vector);
    }

    /** Returns Σ factors[k] · vectors[k]. */
    public static double[] combine(double[][] vectors, double[] factors) {
        double[] sum = new double[vectors[0].length];
        for (int k = 0; k < vectors.length; k++) {
            add(sum, factors[k], vectors[k]);
        }
        return sum;
    }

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
}
