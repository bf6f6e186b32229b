package org.baryboot.graphs;

import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.InvalidInputException;
import org.jspecify.annotations.Nullable;

/**
 * Turns recordings into connectomes.
 *
 * <pre>{@code
 * Graph connectome = Connectivity.threshold(Connectivity.inBand(8, 12).envelopeCorrelation(runs), 0.2);
 * }</pre>
 *
 * <p>Several runs are joined end to end after each was filtered at its own rate, so a seam causes no ringing. Every
 * second has the same weight. Channels are aligned by name, in the order of the first run. The runs are visited once,
 * so an {@link Iterable} that loads them on demand keeps one in memory at a time.
 */
public final class Connectivity {
    /** An envelope that varies by less than this share of its mean holds only rounding. */
    private static final double ROUNDING = 1e-12;

    private final @Nullable BandPass band;

    private Connectivity(@Nullable BandPass band) {
        this.band = band;
    }

    /**
     * Returns the connectivity between {@code low} and {@code high} hertz, with the default filter of MNE-Python.
     *
     * <p>The transitions have widths min(max(low/4, 2), low) and min(max(high/4, 2), rate/2 − high). The filter is the
     * difference of two Hamming-windowed sinc low-passes, each cut in the middle of its transition and 3.3 · rate/width
     * taps long. It is applied once, without delay, after odd reflection at both ends.
     */
    public static Connectivity inBand(double low, double high) {
        return new Connectivity(new BandPass(low, high));
    }

    /** Returns the connectivity of signals as they are. */
    public static Connectivity unfiltered() {
        return new Connectivity(null);
    }

    /**
     * Returns the number of samples that the filter spans at this rate; 1 without a filter. A run shorter than that is
     * mostly edge effects, and one shorter than half of it is refused.
     *
     * @throws InvalidInputException if the band reaches half the rate
     */
    public int filterLength(double rate) {
        return band == null ? 1 : band.taps(rate);
    }

    /**
     * Returns the Pearson correlations between the Hilbert envelopes of the filtered signals, labelled by channel.
     *
     * @throws InvalidInputException if a channel is flat in some run, or a run does not suit the band or the others
     */
    public HermitianMatrix envelopeCorrelation(Iterable<Recording> runs) {
        Joined joined = join(runs, run -> {
            requireNoneFlat(run);
            return filter(run).andThen(new HilbertEnvelope(run.length()));
        });
        double[][] matrix = joined.moments().covariance();
        double[] spread = new double[matrix.length];
        for (int a = 0; a < matrix.length; a++) {
            spread[a] = Math.sqrt(matrix[a][a]);
            if (!(spread[a] > ROUNDING * joined.moments().mean(a))) {
                throw new InvalidInputException(
                                "The envelope of channel " + joined.channels().get(a)
                                        + " is constant, so it has no correlation; leave the channel out.")
                        .at(joined.name());
            }
        }
        for (int a = 0; a < matrix.length; a++) {
            for (int b = 0; b < matrix.length; b++) {
                matrix[a][b] = a == b ? 1 : Math.max(-1, Math.min(1, matrix[a][b] / (spread[a] * spread[b])));
            }
        }
        return HermitianMatrix.of(matrix).withLabels(joined.channels());
    }

    /**
     * Returns the covariance of the filtered signals, labelled by channel, with the divisor N − 1 for N samples.
     *
     * @throws InvalidInputException if a run does not suit the band or the others
     */
    public HermitianMatrix covariance(Iterable<Recording> runs) {
        Joined joined = join(runs, this::filter);
        return HermitianMatrix.of(joined.moments().covariance()).withLabels(joined.channels());
    }

    /** Returns the graph whose edges are the entries of a real matrix that are above {@code threshold}. */
    public static Graph threshold(HermitianMatrix matrix, double threshold) {
        if (matrix.isComplex() || Double.isNaN(threshold)) {
            throw new InvalidInputException("A threshold must be a number, and applies only to a real matrix.");
        }
        double[][] weights = matrix.real();
        for (int a = 0; a < weights.length; a++) {
            for (int b = 0; b < weights.length; b++) {
                weights[a][b] = a != b && weights[a][b] > threshold ? weights[a][b] : 0;
            }
        }
        return Graph.of(weights).withLabels(matrix.labels());
    }

    private UnaryOperator<double[]> filter(Recording run) {
        return band == null ? UnaryOperator.identity() : band.prepare(run.rate(), run.length());
    }

    private record Joined(String name, List<String> channels, JoinedMoments moments) {}

    private static Joined join(Iterable<Recording> runs, Function<Recording, Function<double[], double[]>> transform) {
        Iterator<Recording> remaining = runs.iterator();
        if (!remaining.hasNext()) {
            throw new InvalidInputException("A connectome needs at least one recording.");
        }
        Joined joined = null;
        do {
            Recording run = remaining.next();
            if (joined == null) {
                joined = new Joined(
                        run.name(),
                        run.channels(),
                        new JoinedMoments(run.channels().size()));
            }
            try {
                requireChannels(run, joined);
                double[][] signals = joined.channels().stream()
                        .map(channel -> run.signal(run.channels().indexOf(channel)))
                        .map(transform.apply(run))
                        .toArray(double[][]::new);
                joined.moments().add(signals, run.rate());
            } catch (InvalidInputException complaint) {
                throw complaint.at(run.name());
            }
        } while (remaining.hasNext());
        return joined;
    }

    private static void requireChannels(Recording run, Joined first) {
        if (!new HashSet<>(run.channels()).equals(new HashSet<>(first.channels()))) {
            throw new InvalidInputException("It has the channels " + run.channels() + ", but " + first.name() + " has "
                    + first.channels() + "; joined runs need the same channels.");
        }
    }

    private static void requireNoneFlat(Recording run) {
        List<String> flat = IntStream.range(0, run.channels().size())
                .filter(run::isFlat)
                .mapToObj(run.channels()::get)
                .toList();
        if (!flat.isEmpty()) {
            throw new InvalidInputException(
                    "A flat channel has no correlation; leave out " + String.join(", ", flat) + ".");
        }
    }
}
