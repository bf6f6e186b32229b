package org.baryboot.paper.coverage;

/** Empirical distribution functions, given by their draws in ascending order. */
public final class Ecdf {
    private Ecdf() {}

    /** Returns the Kolmogorov distance sup |F(t) − G(t)|. */
    public static double distance(double[] a, double[] b) {
        double largest = 0;
        int i = 0;
        int j = 0;
        while (i < a.length && j < b.length) {
            double t = Math.min(a[i], b[j]);
            while (i < a.length && a[i] <= t) {
                i++;
            }
            while (j < b.length && b[j] <= t) {
                j++;
            }
            largest = Math.max(largest, Math.abs((double) i / a.length - (double) j / b.length));
        }
        return largest;
    }

    /** Returns the smallest t with F(t) ≥ probability. */
    public static double quantile(double[] ascending, double probability) {
        // The factor keeps a product such as 0.07 · 100, which rounds to above 7, on the rank that was meant.
        int rank = (int) Math.ceil(probability * ascending.length * (1 - 1e-12));
        return ascending[Math.max(1, rank) - 1];
    }
}
