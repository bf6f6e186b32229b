package org.baryboot.estimation.design;

import java.util.Optional;
import java.util.stream.IntStream;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.Sample;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.api.internal.text.Words;

/** Blocks of consecutive observations, for a sample in order of time: how long they must be, and as clusters. */
public final class TimeBlocks {

    /** Blocks of this many mean lags miss about a tenth of the variance, which is that between neighbouring blocks. */
    private static final int LAGS_PER_BLOCK = 10;

    private static final int LONGEST_LAG = 50;

    private TimeBlocks() {}

    /** Returns the sample in blocks of at least this length, and as even as they can be. */
    public static <X> Sample<X> of(Sample<X> sample, int length) {
        if (!sample.clusters().isEmpty()) {
            throw new InvalidInputException(
                    "Blocks take the place of clusters, and this sample has clusters; choose one of the two.");
        }
        int count = sample.size() / length;
        if (count < 2) {
            throw new InvalidInputException("Blocks of " + length + " leave fewer than two of "
                    + Words.count(sample.size(), "observation") + "; choose a length of at most "
                    + Math.max(1, sample.size() / SampleSizes.FEWEST_BLOCKS) + ".");
        }
        return sample.withClusters(IntStream.range(0, sample.size())
                .mapToObj(i -> "block " + (1 + (long) i * count / sample.size()))
                .toList());
    }

    /**
     * Returns the length that the dependence among some residuals calls for: ten times their mean lag, over the first lags at
     * which they clearly correlate. It is 1 if they do at none.
     */
    public static int needed(double[][] residuals) {
        double sum = 0;
        double moment = 0;
        for (int lag = 1; lag <= Math.min(LONGEST_LAG, residuals.length / 4); lag++) {
            double covariance = 0;
            double squares = 0;
            for (int i = lag; i < residuals.length; i++) {
                double product = Vectors.dot(residuals[i - lag], residuals[i]);
                covariance += product;
                squares += product * product;
            }
            if (covariance <= (lag == 1 ? 2 : 1) * Math.sqrt(squares)) {
                break;
            }
            sum += covariance;
            moment += lag * covariance;
        }
        return sum == 0 ? 1 : (int) Math.ceil(LAGS_PER_BLOCK * moment / sum);
    }

    /** Returns the length to use, given the one that is needed. */
    public static int chosen(int needed, int observations) {
        return Math.max(1, Math.min(needed, observations / SampleSizes.FEWEST_BLOCKS));
    }

    /**
     * Returns the factor by which replicates in blocks should be widened: for the variance between neighbouring blocks, which they
     * miss, and as Student's t is for the number of blocks.
     */
    public static double widening(int length, int needed, int observations) {
        double missed = needed == 1 ? 0 : Math.min(0.5, (double) needed / length / LAGS_PER_BLOCK);
        double blocks = Math.max(SampleSizes.FEWEST_BLOCKS, (double) observations / length);
        return Math.sqrt(blocks / (blocks - 2) / (1 - missed));
    }

    /** Returns a warning if the blocks are too short. */
    public static Optional<String> warning(int length, int needed) {
        return length >= needed
                ? Optional.empty()
                : Optional.of("The observations depend on each other so far that blocks of about " + needed
                        + " would be needed, but these have " + length
                        + ". Limits are probably too narrow and p-values too small; take longer blocks if at least "
                        + SampleSizes.FEWEST_BLOCKS
                        + " remain, and else a longer record.");
    }
}
