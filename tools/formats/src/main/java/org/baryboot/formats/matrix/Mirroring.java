package org.baryboot.formats.matrix;

import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.internal.text.Words;
import org.baryboot.formats.ReadOptions.Asymmetry;
import org.baryboot.formats.common.Notes;
import org.baryboot.formats.common.Settings;
import org.baryboot.formats.remedy.ReadSetting;

/** Makes a matrix symmetric, or Hermitian, as far as rounding explains the difference or the user has asked. */
public final class Mirroring {
    /** What {@link HermitianMatrix} itself allows for arithmetic in double precision. */
    private static final double ARITHMETIC = 1e-10;
    /** Mirrored entries are computed and rounded separately, and so differ by a few rounding errors. */
    private static final int ROUNDINGS = 8;

    private Mirroring() {}

    public static boolean holds(RawMatrix matrix) {
        return widestGap(matrix).size <= allowance(matrix) * matrix.largest();
    }

    public static boolean hasOneTriangle(RawMatrix matrix) {
        return isEmptyTriangle(matrix, true) != isEmptyTriangle(matrix, false);
    }

    /** Fills the empty side of each pair if that was asked for, and refuses a lone triangle otherwise. */
    public static void fill(RawMatrix matrix, Settings settings, Notes notes) {
        if (!settings.is(ReadSetting.ASYMMETRY, Asymmetry.MIRROR)) {
            if (hasOneTriangle(matrix) && !holds(matrix)) {
                throw matrix.problem("Only the " + (isEmptyTriangle(matrix, true) ? "lower" : "upper")
                                + " triangle is filled, and averaging would halve it.")
                        .withRemedies(ReadSetting.ASYMMETRY.to("to copy it to the other", "mirror"));
            }
            return;
        }
        boolean copied = false;
        for (int i = 0; i < matrix.size(); i++) {
            for (int j = 0; j < matrix.size(); j++) {
                if (emptiness(matrix, i, j) > emptiness(matrix, j, i)) {
                    matrix.set(i, j, matrix.real(j, i), -matrix.imaginary(j, i));
                    copied = true;
                }
            }
        }
        if (copied) {
            matrix.compact();
            notes.add(matrix.name, "Filled the zero or missing entries from their mirror images, as asked.");
        }
    }

    private static int emptiness(RawMatrix matrix, int i, int j) {
        return matrix.isMissing(i, j) ? 2 : matrix.isZero(i, j) ? 1 : 0;
    }

    private static boolean isEmptyTriangle(RawMatrix matrix, boolean upper) {
        for (int i = 0; i < matrix.size(); i++) {
            for (int j = 0; j < i; j++) {
                if ((upper ? emptiness(matrix, j, i) : emptiness(matrix, i, j)) == 0) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Averages the mirrored entries of a finite matrix, if rounding explains their difference or the user asked. */
    public static void average(RawMatrix matrix, Settings settings, Notes notes) {
        Gap gap = widestGap(matrix);
        if (gap.size == 0) {
            return;
        }
        double relative = gap.size / matrix.largest();
        if (relative > allowance(matrix)) {
            if (!settings.is(ReadSetting.ASYMMETRY, Asymmetry.AVERAGE)) {
                throw refusal(matrix, gap, relative);
            }
            notes.add(matrix.name, "Averaged the mirrored entries, which differed, as asked.");
        } else if (relative > ARITHMETIC) {
            notes.add(matrix.name, "Averaged the mirrored entries, which differed only by the rounding of the file.");
        }
        for (int i = 0; i < matrix.size(); i++) {
            for (int j = 0; j <= i; j++) {
                double re = matrix.real(i, j) / 2 + matrix.real(j, i) / 2;
                double im = matrix.imaginary(i, j) / 2 - matrix.imaginary(j, i) / 2;
                matrix.set(j, i, re, -im);
                matrix.set(i, j, re, im);
            }
        }
        matrix.compact();
    }

    private static InvalidInputException refusal(RawMatrix matrix, Gap gap, double relative) {
        boolean oneSided = matrix.isZero(gap.i, gap.j) || matrix.isZero(gap.j, gap.i);
        InvalidInputException complaint = matrix.problem("The " + (matrix.fromEdges ? "graph" : "matrix") + " is not "
                        + (matrix.imaginary == null ? "symmetric" : "Hermitian")
                        + ": it has " + matrix.entry(gap.j, gap.i)
                        + (gap.i == gap.j ? "" : " but " + matrix.entry(gap.i, gap.j))
                        + ", a gap of " + Words.number(relative, 2)
                        + " of the largest entry.")
                .withRemedies(ReadSetting.ASYMMETRY.to(
                        matrix.fromEdges
                                ? "to take the mean where an edge is listed both ways"
                                : "to take the mean of the two",
                        "average"));
        return oneSided
                ? complaint.withRemedies(
                        ReadSetting.ASYMMETRY.to("to copy the entries that are given on one side only", "mirror"))
                : complaint;
    }

    private static double allowance(RawMatrix matrix) {
        return Math.max(ARITHMETIC, ROUNDINGS * matrix.precision);
    }

    private record Gap(double size, int i, int j) {}

    private static Gap widestGap(RawMatrix matrix) {
        Gap widest = new Gap(0, 0, 0);
        for (int i = 0; matrix.symmetric().isEmpty() && i < matrix.size(); i++) {
            for (int j = 0; j <= i; j++) {
                double gap = matrix.isMissing(i, j) != matrix.isMissing(j, i)
                        ? Double.POSITIVE_INFINITY
                        : Math.max(
                                Math.abs(matrix.real(i, j) - matrix.real(j, i)),
                                Math.abs(matrix.imaginary(i, j) + matrix.imaginary(j, i)));
                if (gap > widest.size) {
                    widest = new Gap(gap, i, j);
                }
            }
        }
        return widest;
    }
}
