package org.baryboot.graphs;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.baryboot.api.InvalidInputException;

/** Named signals sampled together at one rate and without a gap, such as one run of an EEG experiment. */
public final class Recording {
    private final String name;
    private final List<String> channels;
    private final double rate;
    private final double[][] signals;

    private Recording(String name, List<String> channels, double rate, double[][] signals) {
        this.name = name;
        this.channels = channels;
        this.rate = rate;
        this.signals = signals;
    }

    /**
     * Returns a recording.
     *
     * @param name what messages call it
     * @param channels a different name for each signal
     * @param rate samples per second
     * @param signals one row for each channel, all finite and of one length, at least 2
     */
    public static Recording of(String name, List<String> channels, double rate, double[][] signals) {
        if (!(rate > 0 && Double.isFinite(rate))) {
            throw new InvalidInputException("The sampling rate must be positive, not " + rate + ".").at(name);
        }
        if (signals.length == 0 || signals.length != channels.size()) {
            throw new InvalidInputException("There are " + signals.length + " signals and " + channels.size()
                            + " channel names; give one name for each of at least one signal.")
                    .at(name);
        }
        Set<String> seen = new HashSet<>();
        double[][] copy = new double[signals.length][];
        for (int c = 0; c < copy.length; c++) {
            copy[c] = signals[c].clone();
            String place = name + ", channel " + channels.get(c);
            if (!seen.add(channels.get(c))) {
                throw new InvalidInputException("Two channels have this name.").at(place);
            }
            requireSamples(copy[c], copy[0].length, place);
        }
        return new Recording(name, List.copyOf(channels), rate, copy);
    }

    private static void requireSamples(double[] signal, int length, String place) {
        if (signal.length != length || length < 2) {
            throw new InvalidInputException(
                            "It has " + signal.length + " samples; all channels need the same number, and at least 2.")
                    .at(place);
        }
        for (int t = 0; t < length; t++) {
            if (!Double.isFinite(signal[t])) {
                throw new InvalidInputException("Sample " + (t + 1) + " is " + signal[t] + "; it must be finite.")
                        .at(place);
            }
        }
    }

    /** Returns what messages call it. */
    public String name() {
        return name;
    }

    /** Returns the names of the signals. */
    public List<String> channels() {
        return channels;
    }

    /** Returns the number of samples per second. */
    public double rate() {
        return rate;
    }

    /** Returns the number of samples in each signal. */
    public int length() {
        return signals[0].length;
    }

    /** Returns the signal of one channel, counted from 0, as a new array. */
    public double[] signal(int channel) {
        return signals[channel].clone();
    }

    /** Returns whether all samples of one channel are equal. */
    public boolean isFlat(int channel) {
        for (double value : signals[channel]) {
            if (value != signals[channel][0]) {
                return false;
            }
        }
        return true;
    }
}
