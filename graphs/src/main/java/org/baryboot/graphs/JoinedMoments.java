package org.baryboot.graphs;

import java.util.Arrays;
import org.baryboot.api.internal.math.Vectors;

/** The mean and covariance of runs laid end to end, gathered one run at a time. Each second has the same weight. */
final class JoinedMoments {
    private final double[] mean;
    private final double[][] scatter;
    private double seconds;
    private long samples;

    JoinedMoments(int channels) {
        mean = new double[channels];
        scatter = new double[channels][channels];
    }

    /** Adds a run, whose rows are overwritten. */
    void add(double[][] signals, double rate) {
        double duration = signals[0].length / rate;
        double share = duration / (seconds + duration);
        double[] shift = new double[mean.length];
        for (int a = 0; a < mean.length; a++) {
            shift[a] = centre(signals[a]) - mean[a];
            mean[a] += share * shift[a];
            for (int b = 0; b <= a; b++) {
                scatter[a][b] += Vectors.dot(signals[a], signals[b]) / rate + seconds * share * shift[a] * shift[b];
                scatter[b][a] = scatter[a][b];
            }
        }
        seconds += duration;
        samples += signals[0].length;
    }

    double mean(int channel) {
        return mean[channel];
    }

    /** Returns the covariance, with the divisor N − 1 for N samples. */
    double[][] covariance() {
        double divisor = seconds * (samples - 1) / samples;
        return Arrays.stream(scatter)
                .map(row -> Arrays.stream(row).map(sum -> sum / divisor).toArray())
                .toArray(double[][]::new);
    }

    /** Subtracts the mean and returns it. A flat signal becomes exactly zero. */
    private static double centre(double[] signal) {
        double first = signal[0];
        double offset = Arrays.stream(signal).map(value -> value - first).sum() / signal.length;
        Arrays.setAll(signal, t -> signal[t] - first - offset);
        return first + offset;
    }
}
