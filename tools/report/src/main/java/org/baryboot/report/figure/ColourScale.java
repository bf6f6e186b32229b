package org.baryboot.report.figure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * White for zero, reds above it and blues below. Maps that are to be compared share one scale.
 *
 * <p>It is logarithmic away from zero where the largest size is over 50 times the median of those that are not zero.
 */
public final class ColourScale {
    private static final int[] REDS = {0xFFFFFF, 0xFCD5B5, 0xF08F65, 0xC8372F, 0x67001F};
    private static final int[] BLUES = {0xFFFFFF, 0xC9E1F0, 0x7DB5D8, 0x2F79B5, 0x0A2F66};
    /** If the largest value is so many times the median, a linear scale would leave nearly all cells white. */
    private static final double HEAVY_TAIL = 50;

    private final double least;
    private final double most;
    private final double largest;
    /** Where the scale turns from linear to logarithmic; infinite if it never does. */
    private final double knee;

    private ColourScale(double[] values) {
        least = Math.min(0, Arrays.stream(values).min().orElse(0));
        most = Math.max(0, Arrays.stream(values).max().orElse(0));
        largest = Math.max(most, -least);
        double[] sizes = Arrays.stream(values)
                .map(Math::abs)
                .filter(size -> size > 1e-12 * largest)
                .sorted()
                .toArray();
        double median = sizes.length == 0 ? largest : sizes[sizes.length / 2];
        knee = largest > HEAVY_TAIL * median ? Math.max(2 * median, 1e-5 * largest) : Double.POSITIVE_INFINITY;
    }

    /** Returns the scale that spans these values and zero. */
    public static ColourScale spanning(double[] values) {
        return new ColourScale(values);
    }

    /** Returns whether the scale is logarithmic away from zero. */
    public boolean isLogarithmic() {
        return Double.isFinite(knee);
    }

    /** Returns a value's place on the scale, from −1 to 1. */
    double place(double value) {
        return largest == 0 ? 0 : stretch(value) / stretch(largest);
    }

    private double stretch(double value) {
        return isLogarithmic() ? Math.copySign(Math.log1p(Math.abs(value) / knee), value) : value;
    }

    double bottom() {
        return place(least);
    }

    double top() {
        return largest == 0 ? 1 : place(most);
    }

    static int rgb(double place) {
        int[] stops = place < 0 ? BLUES : REDS;
        double along = Math.min(1, Math.abs(place)) * (stops.length - 1);
        int below = Math.min((int) along, stops.length - 2);
        int rgb = 0;
        for (int shift = 0; shift < 24; shift += 8) {
            int from = (stops[below] >> shift) & 0xFF;
            int to = (stops[below + 1] >> shift) & 0xFF;
            rgb |= (int) Math.round(from + (along - below) * (to - from)) << shift;
        }
        return rgb;
    }

    /** Returns round values to label, the most wanted first. */
    List<Double> ticks() {
        List<Double> ticks = new ArrayList<>(List.of(0.0));
        if (largest > 0) {
            double decade = Math.pow(10, Math.floor(Math.log10(largest)));
            double step = decade * (largest > 5 * decade ? 2 : largest > 2.5 * decade ? 1 : 0.5);
            for (int k = 0; k < 6; k++) {
                double size = isLogarithmic() ? decade / Math.pow(10, k) : (k + 1) * step;
                ticks.addAll(List.of(size, -size));
            }
        }
        ticks.removeIf(tick -> tick < least || tick > most);
        return ticks;
    }
}
