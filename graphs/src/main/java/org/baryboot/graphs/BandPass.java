package org.baryboot.graphs;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.internal.text.Words;
import org.jtransforms.fft.DoubleFFT_1D;

/** The zero-phase FIR filter that {@link Connectivity#inBand} describes. Edges are in hertz. */
record BandPass(double low, double high) {
    /** A Hamming window needs this many taps, times the rate over the transition width. */
    private static final double HAMMING_LENGTH = 3.3;

    BandPass {
        if (!(low > 0 && low < high && Double.isFinite(high))) {
            throw new InvalidInputException(
                    "A band needs 0 < low < high, in hertz, but it is " + low + " to " + high + ".");
        }
    }

    /** Returns the length of the filter at this rate. */
    int taps(double rate) {
        if (high >= rate / 2) {
            throw new InvalidInputException(Words.format(
                    "It is sampled at %.1f Hz, so it holds only frequencies below %.1f Hz, but the band reaches %.1f"
                            + " Hz. Choose a lower band.",
                    rate, rate / 2, high));
        }
        return taps(rate, Math.min(lowWidth(), highWidth(rate)));
    }

    /** Returns the filter for signals of this rate and length, for one thread. */
    UnaryOperator<double[]> prepare(double rate, int length) {
        int taps = taps(rate);
        int reach = taps / 2;
        if (length <= reach) {
            throw new InvalidInputException(Words.format(
                    "It lasts %.4g s, but the filter for this band reaches %.4g s to either side of a sample. Use a"
                            + " longer recording, a higher band, or no band.",
                    length / rate, reach / rate));
        }
        // Overlap-save in blocks, so that the transforms stay short however long the recording is.
        int block = Integer.highestOneBit(taps) * 8;
        double[] response = new double[block];
        addLowPass(response, reach, 1, (high + highWidth(rate) / 2) / rate, taps(rate, highWidth(rate)));
        addLowPass(response, reach, -1, (low - lowWidth() / 2) / rate, taps(rate, lowWidth()));
        DoubleFFT_1D transform = new DoubleFFT_1D(block);
        transform.realForward(response);
        return signal -> {
            double[] padded = reflected(signal, reach);
            double[] filtered = new double[length];
            int step = block - 2 * reach;
            for (int from = 0; from < length; from += step) {
                double[] piece = Arrays.copyOfRange(padded, from, from + block);
                transform.realForward(piece);
                multiplySpectra(piece, response);
                transform.realInverse(piece, true);
                System.arraycopy(piece, 2 * reach, filtered, from, Math.min(step, length - from));
            }
            return filtered;
        };
    }

    private double lowWidth() {
        return Math.min(Math.max(low / 4, 2), low);
    }

    private double highWidth(double rate) {
        return Math.min(Math.max(high / 4, 2), rate / 2 - high);
    }

    private static int taps(double rate, double width) {
        return (int) Math.rint(HAMMING_LENGTH * rate / width) | 1;
    }

    /** Adds a Hamming-windowed sinc around {@code centre}, with this gain at 0 and a cut-off in cycles per sample. */
    private static void addLowPass(double[] response, int centre, double gain, double cutOff, int taps) {
        int reach = taps / 2;
        double[] sinc = new double[taps];
        Arrays.setAll(sinc, k -> {
            double phase = 2 * Math.PI * cutOff * (k - reach);
            return k == reach ? 1 : Math.sin(phase) / phase * (0.54 + 0.46 * Math.cos(Math.PI * (k - reach) / reach));
        });
        double sum = Arrays.stream(sinc).sum();
        for (int k = 0; k < taps; k++) {
            response[centre - reach + k] += gain * sinc[k] / sum;
        }
    }

    /** Extends the signal by odd reflection. The filter removes any offset; doing so first keeps more digits. */
    private static double[] reflected(double[] signal, int reach) {
        double[] padded = new double[signal.length + 2 * reach];
        for (int t = 0; t < signal.length; t++) {
            padded[reach + t] = signal[t] - signal[0];
        }
        int last = reach + signal.length - 1;
        for (int k = 1; k <= reach; k++) {
            padded[reach - k] = -padded[reach + k];
            padded[last + k] = 2 * padded[last] - padded[last - k];
        }
        return padded;
    }

    /** Multiplies packed spectra of even length, whose first two slots hold the real terms at 0 and at half the rate. */
    private static void multiplySpectra(double[] product, double[] factor) {
        product[0] *= factor[0];
        product[1] *= factor[1];
        for (int k = 2; k < product.length; k += 2) {
            double real = product[k] * factor[k] - product[k + 1] * factor[k + 1];
            product[k + 1] = product[k] * factor[k + 1] + product[k + 1] * factor[k];
            product[k] = real;
        }
    }
}
