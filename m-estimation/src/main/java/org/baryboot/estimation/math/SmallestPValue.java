package org.baryboot.estimation.math;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Joins several tests into one, on draws that they share, as Westfall and Young (1993) do. Each statistic becomes a p-value by its rank among the draws,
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
        return ofEach(observed, draws, tie)[draws[0].length];
    }

    /** Returns the joint p-value that each draw would have, and last that of the observed values. */
    public static double[] ofEach(double[] observed, double[][] draws, double tie) {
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
        Comparator<Integer> order =
                Comparator.<Integer>comparingDouble(m -> smallest[m]).thenComparingDouble(m -> product[m]);
        List<Integer> ranked =
                IntStream.rangeClosed(0, count).boxed().sorted(order).toList();
        double[] joint = new double[count + 1];
        for (int rank = count; rank >= 0; rank--) {
            boolean isTied = rank < count && order.compare(ranked.get(rank), ranked.get(rank + 1)) == 0;
            joint[ranked.get(rank)] = isTied ? joint[ranked.get(rank + 1)] : (rank + 1.0) / (count + 1);
        }
        return joint;
    }

    /**
     * Returns a test's p-value adjusted for several, by the smallest p-value that each shared draw has in any of them (Westfall
     * and Young 1993).
     *
     * @param drawn for each test, the p-value of each draw
     */
    public static double adjusted(double pValue, List<double[]> drawn) {
        int count = drawn.get(0).length;
        long reaching = IntStream.range(0, count)
                .filter(m -> drawn.stream().anyMatch(own -> own[m] <= pValue))
                .count();
        return drawn.size() == 1 ? pValue : Math.max(pValue, (1.0 + reaching) / (1 + count));
    }
}
