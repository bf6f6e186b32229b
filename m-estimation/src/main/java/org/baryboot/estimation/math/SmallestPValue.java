package org.baryboot.estimation.math;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Joins several tests into one, on draws that they share. Each statistic becomes a p-value by its rank among the draws,
 * and the smallest of these is itself ranked. The observed statistics count as one more draw, so the level is exact
 * wherever each test's is.
 */
public final class SmallestPValue {
    private SmallestPValue() {}

    /**
     * Takes one observed value for each test, and that test's draws in their common order.
     *
     * @param tie a value that reaches this share of a positive one counts as equal to it
     */
    public static double of(double[] observed, double[][] draws, double tie) {
        int count = draws[0].length;
        double[] smallest = new double[count + 1];
        double[] product = new double[count + 1];
        Arrays.fill(smallest, Double.POSITIVE_INFINITY);
        for (int test = 0; test < observed.length; test++) {
            double[] all = Arrays.copyOf(draws[test], count + 1);
            all[count] = observed[test];
            Quantiles ranks = new Quantiles(all);
            for (int m = 0; m <= count; m++) {
                double p = ranks.pValue(Math.min(all[m], tie * all[m]));
                smallest[m] = Math.min(smallest[m], p);
                product[m] += Math.log(p);
            }
        }
        // Each test has a draw of the top rank; the other tests break such ties.
        long reaching = IntStream.rangeClosed(0, count)
                .filter(m -> smallest[m] < smallest[count]
                        || (smallest[m] == smallest[count] && product[m] <= product[count]))
                .count();
        return reaching / (count + 1.0);
    }
}
