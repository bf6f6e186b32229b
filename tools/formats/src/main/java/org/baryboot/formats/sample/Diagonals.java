package org.baryboot.formats.sample;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.Remedy;
import org.baryboot.api.internal.text.Words;
import org.baryboot.formats.ReadOptions.Diagonal;
import org.baryboot.formats.common.Notes;
import org.baryboot.formats.common.Settings;
import org.baryboot.formats.matrix.RawMatrix;
import org.baryboot.formats.remedy.ReadSetting;

/** Recognises correlations that were rescaled, by what became of their diagonal of ones. */
final class Diagonals {
    /** Four digits of text, or a float16. */
    private static final double TOLERANCE = 1e-3;

    /** Fisher's z of 0.99, and of the last double below 1. */
    private static final double LEAST_Z = 2.64;

    private static final double GREATEST_Z = 18.8;

    private Diagonals() {}

    static boolean isAll(RawMatrix matrix, double value) {
        return IntStream.range(0, matrix.size()).allMatch(i -> isNear(matrix.real(i, i), value));
    }

    static boolean isNear(double entry, double value) {
        return Math.abs(entry - value) <= TOLERANCE * value;
    }

    static void warnOfScaling(List<RawMatrix> matrices, Notes notes) {
        double value = matrices.get(0).real(0, 0);
        if (matrices.get(0).size() < 2 || !matrices.stream().allMatch(matrix -> isAll(matrix, value))) {
            return;
        }
        String finding = "Every diagonal entry is " + Words.number(value) + ", as in correlations ";
        if (isAll(matrices.get(0), Math.sqrt(0.5))) {
            notes.warn(
                    finding + "whose diagonal was divided by the square root of 2, as nilearn does in its vectors.",
                    ReadSetting.DIAGONAL.to("to set the diagonal back to 1", "one"));
        } else if (isAll(matrices.get(0), Math.sqrt(2))) {
            notes.warn(
                    finding + "whose diagonal was multiplied by the square root of 2 to make vectors.",
                    ReadSetting.DIAGONAL.to("to set the diagonal back to 1", "one"));
        } else if (value >= LEAST_Z && value <= GREATEST_Z && !isTyped(value)) {
            notes.warn(
                    finding
                            + "that were clipped just below 1 and then put through Fisher's z. Such matrices are not covariances.",
                    ReadSetting.FISHER_Z.to("to take the tanh of every entry"));
        }
    }

    /** Someone who makes up a matrix chooses 3 or 4.5. */
    private static boolean isTyped(double value) {
        return 4 * value == Math.rint(4 * value);
    }

    /** Turns Fisher's z, or correlations without their diagonal, into correlations if that is asked for; and refuses them if not. */
    static void restore(RawMatrix matrix, Settings settings, Notes notes) {
        double[] diagonal = IntStream.range(0, matrix.size())
                .mapToDouble(i -> matrix.real(i, i))
                .filter(value -> value != 0 && Double.isFinite(value))
                .toArray();
        boolean fisherZ = settings.get(ReadSetting.FISHER_Z);
        if (!fisherZ && !settings.is(ReadSetting.DIAGONAL, Diagonal.ONE)) {
            if (diagonal.length == 0 && matrix.largest() > 0) {
                throw hollow(matrix);
            }
            return;
        }
        // A z of a correlation within rounding of 1 is large, and arbitrary.
        if (!Arrays.stream(diagonal)
                        .allMatch(value -> Math.abs(value - diagonal[0]) <= TOLERANCE * diagonal[0]
                                || (fisherZ && value >= LEAST_Z))
                || (fisherZ && matrix.imaginary != null)) {
            throw matrix.problem(
                    "Its diagonal varies or it is complex, so it is no correlation matrix or Fisher's z of one; read it as it is.");
        }
        if (fisherZ && diagonal.length > 0 && Arrays.stream(diagonal).allMatch(value -> value == 1)) {
            notes.warn(
                    "Fisher's transform was undone on matrices whose diagonal is exactly 1, as that of correlations is"
                            + " and that of Fisher's z is not.",
                    new Remedy.Action("read them as they are if they hold correlations"));
        }
        for (int i = 0; i < matrix.size(); i++) {
            for (int j = 0; j < matrix.size(); j++) {
                matrix.writable()[i][j] = i == j ? 1 : fisherZ ? Math.tanh(matrix.real(i, j)) : matrix.real(i, j);
                if (Math.abs(matrix.real(i, j)) > 1 + TOLERANCE) {
                    throw matrix.problem("It has " + matrix.entry(i, j) + ", which is no correlation.")
                            .withRemedies(ReadSetting.FISHER_Z.to("if it is Fisher's z"));
                }
            }
        }
        matrix.compact();
        notes.add(
                matrix.name,
                fisherZ
                        ? "Undid Fisher's transform and set the diagonal to 1, as asked."
                        : "Set the diagonal to 1, as asked.");
    }

    private static InvalidInputException hollow(RawMatrix matrix) {
        List<Remedy> remedies = new ArrayList<>();
        if (matrix.largest() <= 1 && !Double.isInfinite(matrix.real(0, 0))) {
            remedies.add(ReadSetting.DIAGONAL.to("if these are correlations", "one"));
        }
        if (matrix.largest() < 2 * LEAST_Z) {
            remedies.add(ReadSetting.FISHER_Z.to("if they are Fisher's z, as CONN's are"));
        }
        remedies.add(ReadSetting.AS_GRAPHS.to(
                remedies.isEmpty()
                        ? "to read graphs"
                        : "if they are the weights of a graph, which is another analysis"));
        return matrix.problem("Its diagonal is all " + Words.exact(matrix.real(0, 0)) + ", as in no covariance.")
                .withRemedies(remedies.toArray(Remedy[]::new));
    }
}
