package org.baryboot.estimation.classical.parts;

import java.util.Arrays;

/** Numbers sorted once, so that each weighted quantile of them takes one pass. */
public final class Ranking {
    /** The rounding of the weights; a cumulative weight this close to the probability equals it. */
    private static final double TIE = 16 * Math.ulp(1.0);

    private final double[] sorted;
    private final int[] order;

    public Ranking(double[] values) {
        sorted = values.clone();
        Arrays.sort(sorted);
        order = new int[values.length];
        int[] placed = new int[values.length];
        for (int i = 0; i < values.length; i++) {
            int first = firstNotBelow(values[i]);
            order[first + placed[first]++] = i;
        }
    }

    private int firstNotBelow(double value) {
        int low = 0;
        for (int high = sorted.length; low < high; ) {
            int middle = (low + high) >>> 1;
            if (sorted[middle] < value) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** The indices of the values at the two ends of the interval that minimises the check loss; often the same. */
    public record Ends(int lower, int upper) {}

    public Ends ends(double[] weights, double probability) {
        double goal = probability * Arrays.stream(weights).sum();
        double sum = 0;
        double lost = 0;
        int lower = -1;
        int upper = -1;
        for (int rank = 0; rank < order.length && sum <= goal * (1 + TIE); rank++) {
            if (weights[order[rank]] > 0) {
                upper = order[rank];
                lower = sum < goal * (1 - TIE) || lower < 0 ? upper : lower;
                // Kahan's summation keeps a million equal weights within the tolerance for a tie.
                double term = weights[upper] - lost;
                double next = sum + term;
                lost = (next - sum) - term;
                sum = next;
            }
        }
        return new Ends(lower, upper);
    }

    public static double midpoint(double a, double b) {
        return a == b ? a : a / 2 + b / 2;
    }

    public static double median(double[] values, double[] weights) {
        Ends ends = new Ranking(values).ends(weights, 0.5);
        return midpoint(values[ends.lower()], values[ends.upper()]);
    }

    public static double medianDistance(double[] values, double centre, double[] weights) {
        return median(
                Arrays.stream(values).map(value -> Math.abs(value - centre)).toArray(), weights);
    }
}
