package org.baryboot.formats.common;

import java.util.Arrays;
import org.baryboot.api.HermitianMatrix;

/**
 * Infers how coarsely numbers were rounded, relative to the largest of them. Integers and short decimals are taken as
 * exact: a tolerance drawn from "0.5" would erase real eigenvalues.
 *
 * <p>It comes from an array's type, from doubles that all fit a float, or from the digits of a text, where integers
 * and numbers of up to three digits count as exact. It decides which asymmetry is rounding, and which eigenvalues are
 * zero.
 */
public final class Precision {
    /** Software rounds to this many significant digits or more; people type fewer. */
    private static final int ROUNDED_DIGITS = 4;
    /** The shortest text that identifies a float32 has no more digits than this. */
    private static final int FLOAT_DIGITS = 9;

    private static final int MOST_DIGITS = 18;

    // By number of significant digits, the largest magnitude that was written with so many.
    private final double[] largestByDigits = new double[MOST_DIGITS + 1];
    private long nonzero;
    private long lengthy;
    private boolean rounded;

    public static double ofFloat(int bytes) {
        return bytes == 2 ? 0x1p-11 : bytes == 4 ? HermitianMatrix.SINGLE_PRECISION : HermitianMatrix.DOUBLE_PRECISION;
    }

    /** Recognises float32 values that were stored as doubles: they all fit a float, and fill it. */
    public static double ofValues(double[][] matrix) {
        int filling = 0;
        for (double[] row : matrix) {
            for (double value : row) {
                if (Double.isFinite(value) && (float) value != value) {
                    return HermitianMatrix.DOUBLE_PRECISION;
                }
                filling += (Float.floatToRawIntBits((float) value) & 0xff) != 0 && value != Math.rint(value) ? 1 : 0;
            }
        }
        return ofFloat(filling >= 3 ? 4 : 8);
    }

    /** Counts a number that was written with so many significant digits. */
    public void add(double value, int digits, boolean exponent) {
        if (value != 0 && Double.isFinite(value)) {
            int slot = Math.min(digits, MOST_DIGITS);
            largestByDigits[slot] = Math.max(largestByDigits[slot], Math.abs(value));
            nonzero++;
            lengthy += digits >= ROUNDED_DIGITS ? 1 : 0;
            rounded |= exponent || value != Math.rint(value);
        }
    }

    /** Returns half a unit in the last place of the largest full-length number, over the largest number. */
    public double ofText() {
        if (!rounded || lengthy < 3 || lengthy * lengthy < nonzero) {
            return HermitianMatrix.DOUBLE_PRECISION;
        }
        int digits = MOST_DIGITS;
        while (largestByDigits[digits] == 0) {
            digits--;
        }
        // One number in ten ends in a zero, and looks a digit shorter.
        double fullLength = Math.max(largestByDigits[digits], largestByDigits[digits - 1]);
        double unit = Math.pow(10, Math.floor(Math.log10(fullLength)) + 1 - digits);
        double relative = unit / 2 / Arrays.stream(largestByDigits).max().orElseThrow();
        return Math.max(relative, ofFloat(digits <= FLOAT_DIGITS ? 4 : 8));
    }
}
