package org.baryboot.estimation.weights;

import java.util.Arrays;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.WeightScheme;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.estimation.math.Rows;

/**
 * Notices a scheme whose weights are related, though it does not say so. Two of its draws then agree or disagree more than they do
 * once one is shuffled: the mean square of their inner product is tr Σ², which exchangeable weights make least.
 */
final class RelatedWeights {
    /** Enough to notice weights that come in pairs. */
    private static final int DRAWS = 800;

    /** Exchangeable weights pass this many standard errors for fewer than one scheme in a million. */
    private static final double STANDARD_ERRORS = 5;

    private RelatedWeights() {}

    static boolean areDrawnBy(WeightScheme scheme, int count) {
        ReplicateRandom random = new ReplicateRandom();
        random.restart(0, count);
        double sum = 0;
        double squares = 0;
        try {
            double[] previous = centred(scheme, count, random);
            for (int m = 0; m < DRAWS; m++) {
                double[] next = centred(scheme, count, random);
                double product = Vectors.dot(previous, next);
                shuffle(previous, random);
                double excess = product * product - Math.pow(Vectors.dot(previous, next), 2);
                sum += excess;
                squares += excess * excess;
                previous = next;
            }
        } catch (InvalidInputException unsuited) {
            // The run itself will say so, and where.
            return false;
        }
        return sum > STANDARD_ERRORS * Math.sqrt(squares) && sum > Rows.ROUNDING * DRAWS;
    }

    /** Returns a draw less its mean, of length 1 unless all weights are equal. */
    private static double[] centred(WeightScheme scheme, int count, ReplicateRandom random) {
        double[] weights = new double[count];
        scheme.fill(weights, random);
        double mean = Arrays.stream(weights).average().orElseThrow();
        Arrays.setAll(weights, i -> mean > 0 ? weights[i] / mean - 1 : 0);
        double length = Vectors.length(weights);
        return length > 0 ? Vectors.times(1 / length, weights) : weights;
    }

    private static void shuffle(double[] values, ReplicateRandom random) {
        for (int i = values.length - 1; i > 0; i--) {
            int other = random.nextInt(0, i + 1);
            double value = values[i];
            values[i] = values[other];
            values[other] = value;
        }
    }
}
