package org.baryboot.formats.sample;

import java.util.List;
import java.util.stream.IntStream;
import org.baryboot.api.Remedy;
import org.baryboot.api.internal.text.Words;
import org.baryboot.formats.common.Notes;
import org.baryboot.formats.matrix.RawMatrix;

/** Recognises correlations that were rescaled, by what became of their diagonal of ones. */
final class Diagonals {
    /** Four digits of text, or a float16. */
    private static final double TOLERANCE = 1e-3;

    /** Fisher's z of 0.99, and of the last double below 1. */
    private static final double LEAST_Z = 2.64;

    private static final double GREATEST_Z = 18.8;

    private Diagonals() {}

    static boolean isAll(RawMatrix matrix, double value) {
        return IntStream.range(0, matrix.size())
                .allMatch(i -> Math.abs(matrix.real[i][i] - value) <= TOLERANCE * value);
    }

    static void warnOfScaling(List<RawMatrix> matrices, Notes notes) {
        double value = matrices.get(0).real[0][0];
        if (matrices.get(0).size() < 2 || !matrices.stream().allMatch(matrix -> isAll(matrix, value))) {
            return;
        }
        String finding = "Every diagonal entry is " + Words.number(value) + ", as in correlations ";
        if (isAll(matrices.get(0), Math.sqrt(0.5))) {
            notes.warn(
                    finding + "whose diagonal was divided by the square root of 2, as nilearn does in its vectors.",
                    new Remedy.Action("set the diagonal back to 1"));
        } else if (isAll(matrices.get(0), Math.sqrt(2))) {
            notes.warn(
                    finding + "whose diagonal was multiplied by the square root of 2 to make vectors.",
                    new Remedy.Action("set the diagonal back to 1"));
        } else if (value >= LEAST_Z && value <= GREATEST_Z && !isTyped(value)) {
            notes.warn(
                    finding
                            + "that were clipped just below 1 and then put through Fisher's z. Such matrices are not covariances.",
                    new Remedy.Action("take the tanh of every entry first"));
        }
    }

    /** Someone who makes up a matrix chooses 3 or 4.5. */
    private static boolean isTyped(double value) {
        return 4 * value == Math.rint(4 * value);
    }
}
