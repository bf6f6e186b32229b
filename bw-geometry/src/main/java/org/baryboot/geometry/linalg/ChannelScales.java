package org.baryboot.geometry.linalg;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.baryboot.api.HermitianMatrix;

/** The standard deviations of a matrix's channels, by which it is brought to a unit diagonal. */
final class ChannelScales {
    /** Up to this ratio of standard deviations, the channels are judged together, against the matrix's norm. */
    private static final double ALIKE = 10;

    /** Zero for a channel that is empty. */
    final double[] deviations;

    private final Matrix symmetric;

    private ChannelScales(Matrix symmetric, double[] deviations) {
        this.symmetric = symmetric;
        this.deviations = deviations;
    }

    /** Returns the scales; arithmetic may have left up to {@code noise}, of the largest entry, in an empty channel. */
    static ChannelScales of(Matrix symmetric, double noise) {
        double negligible = noise * symmetric.largestMagnitude();
        double[] roots = new double[symmetric.size()];
        Arrays.setAll(roots, i -> Math.sqrt(Math.abs(symmetric.get(i, i))));
        double[] deviations = new double[roots.length];
        Arrays.setAll(deviations, i -> isEmpty(symmetric, i, roots, negligible) ? 0 : roots[i]);
        return new ChannelScales(symmetric, deviations);
    }

    /** A channel in small units is negligible too, but has a positive variance and correlations up to 1. */
    private static boolean isEmpty(Matrix symmetric, int row, double[] roots, double negligible) {
        boolean impossible = symmetric.get(row, row) <= 0;
        for (int j = 0; j < roots.length; j++) {
            double entry = Math.abs(symmetric.get(row, j));
            if (entry > negligible) {
                return false;
            }
            impossible |= roots[row] <= roots[j] && entry > 2 * roots[row] * roots[j];
        }
        return impossible;
    }

    /** Returns whether some channels are far smaller than others, and yet were rounded relative to their own size. */
    boolean areMixed(double precision) {
        return differBy(ALIKE) && !hasFixedDecimals(precision);
    }

    boolean differBy(double ratio) {
        double largest = Arrays.stream(deviations).max().orElseThrow();
        return Arrays.stream(deviations).anyMatch(deviation -> deviation > 0 && ratio * deviation < largest);
    }

    /** Such text rounds all entries by the same amount, so that no variance has a digit below it. */
    private boolean hasFixedDecimals(double precision) {
        if (precision <= HermitianMatrix.DOUBLE_PRECISION) {
            return false;
        }
        // Text of up to nine digits is given the precision of a float32, which has seven.
        double decimals = Math.ceil(-Math.log10(2 * precision * symmetric.largestMagnitude()))
                + (precision == HermitianMatrix.SINGLE_PRECISION ? 2 : 0);
        return IntStream.range(0, deviations.length)
                .allMatch(i -> BigDecimal.valueOf(symmetric.get(i, i))
                                .stripTrailingZeros()
                                .scale()
                        <= decimals);
    }

    /** Returns whether the diagonal has a zero in a row that is not empty, which {@link #correlations} cannot show. */
    boolean hasCovarianceWithoutVariance() {
        double[] lengths = symmetric.rowNorms();
        return IntStream.range(0, lengths.length).anyMatch(i -> deviations[i] == 0 && lengths[i] > 0);
    }

    /** Returns the matrix on a unit diagonal, with zeros for the empty channels. */
    Matrix correlations() {
        return symmetric.scaleRows(inverses()).scaleColumns(inverses());
    }

    double[] inverses() {
        return Arrays.stream(deviations)
                .map(deviation -> deviation == 0 ? 0 : 1 / deviation)
                .toArray();
    }
}
