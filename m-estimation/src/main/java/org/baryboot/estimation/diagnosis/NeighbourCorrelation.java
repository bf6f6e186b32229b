package org.baryboot.estimation.diagnosis;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.api.internal.text.Words;

/** Notices units that resemble their neighbours in the input, as the windows of one recording or the sites of a study do. */
public final class NeighbourCorrelation {
    /** Independent data pass this many standard deviations in about one sample of 10,000. */
    private static final double STANDARD_DEVIATIONS = 3.7;

    /** A correlation below this makes a standard error too small by less than a tenth. */
    private static final double HARMLESS = 0.1;

    private NeighbourCorrelation() {}

    /** Returns a warning, given each unit's residual vector in the order of the input, and the remedy for a sample in order of time. */
    public static Optional<String> warning(double[][] rows, String noun, String forTime) {
        return warning(
                Arrays.stream(rows).mapToDouble(row -> Vectors.dot(row, row)).sum(),
                IntStream.range(0, rows.length)
                        .mapToDouble(k -> k == 0 ? 0 : Vectors.dot(rows[k - 1], rows[k]))
                        .toArray(),
                noun,
                forTime);
    }

    /** Takes the vectors' summed squares, and the inner product of each with the one before it. */
    static Optional<String> warning(double trace, double[] products, String noun, String forTime) {
        if (trace == 0) {
            return Optional.empty();
        }
        // Centring makes the mean product of two units slightly negative.
        double expected = -1.0 / products.length / (products.length - 1);
        double sum = 0;
        double squares = 0;
        for (int k = 1; k < products.length; k++) {
            double product = products[k] / trace - expected;
            sum += product;
            squares += product * product;
        }
        return sum > HARMLESS && sum > STANDARD_DEVIATIONS * Math.sqrt(squares)
                ? Optional.of("Each " + noun + " resembles the next one in the input (their correlation is "
                        + Words.number(Math.min(sum, 1), 2)
                        + "), but they are taken as independent, which makes the result too sure. If they are windows of a recording, or sorted by subject or site, put those that belong together in clusters, or "
                        + forTime + ".")
                : Optional.empty();
    }
}
