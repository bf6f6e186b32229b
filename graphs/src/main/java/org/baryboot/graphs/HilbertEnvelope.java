package org.baryboot.graphs;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.jtransforms.fft.DoubleFFT_1D;

/** The modulus of the analytic signal, from a transform of exactly the signal's length. For one thread. */
final class HilbertEnvelope implements UnaryOperator<double[]> {
    private final DoubleFFT_1D transform;

    HilbertEnvelope(int length) {
        transform = new DoubleFFT_1D(length);
    }

    @Override
    public double[] apply(double[] signal) {
        int length = signal.length;
        double[] analytic = new double[2 * length];
        for (int t = 0; t < length; t++) {
            analytic[2 * t] = signal[t];
        }
        transform.complexForward(analytic);
        for (int k = 1; k < length; k++) {
            // Positive frequencies double, negative ones vanish, and the one at half the rate is both.
            int gain = 1 + Integer.signum(length - 2 * k);
            analytic[2 * k] *= gain;
            analytic[2 * k + 1] *= gain;
        }
        transform.complexInverse(analytic, true);
        double[] envelope = new double[length];
        Arrays.setAll(envelope, t -> Math.hypot(analytic[2 * t], analytic[2 * t + 1]));
        return envelope;
    }
}
