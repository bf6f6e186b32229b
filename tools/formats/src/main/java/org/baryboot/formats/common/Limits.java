package org.baryboot.formats.common;

import org.baryboot.api.internal.text.Words;
import java.util.Arrays;
import org.baryboot.api.InvalidInputException;

/** The sizes that are refused before any memory is taken for them. */
public final class Limits {
    private static final int MATRIX_ROWS = 20_000;
    public static final int ARRAY_ENTRIES = 2_000_000_000;
    /** Deflate cannot compress by more than this. */
    public static final int DEFLATE_RATIO = 1032;
    /** Cells and structs may refer to themselves in a damaged file. */
    public static final int NESTING = 32;

    private Limits() {}

    /** Returns the number of entries of an array, once it is known to fit twice: as read, and as observations. */
    public static int entries(int[] shape, boolean complex) {
        double entries = product(shape);
        double bytes = entries * (complex ? 32 : 16);
        if (entries > ARRAY_ENTRIES) {
            throw new InvalidInputException("The " + Words.shape(shape) + " array would need " + Words.bytes(bytes)
                    + " of memory, and exceeds the limit of " + ARRAY_ENTRIES
                    + " entries; split it into several files.");
        }
        requireHeap(bytes, "The " + Words.shape(shape) + " array");
        return (int) entries;
    }

    public static double product(int[] shape) {
        return Arrays.stream(shape).asDoubleStream().reduce(1, (a, b) -> a * b);
    }

    public static double[][] square(int size) {
        requireMatrices(1, size);
        return new double[size][size];
    }

    public static void requireMatrices(int count, int size) {
        double bytes = 8.0 * count * size * size;
        if (size > MATRIX_ROWS) {
            throw new InvalidInputException("A matrix of " + size + " rows exceeds the limit of " + MATRIX_ROWS
                    + "; the input would need " + Words.bytes(bytes) + " of memory.");
        }
        if (!fits(bytes)) {
            throw tooLarge(bytes, "An array of " + Words.shape(count, size, size) + " numbers");
        }
    }

    public static void requireHeap(double bytes, String what) {
        if (!fits(bytes)) {
            throw tooLarge(bytes, what);
        }
    }

    // Memory in use may be garbage, so only the ceiling is certain; running out all the same is reported too.
    private static boolean fits(double bytes) {
        return bytes <= 0.9 * Runtime.getRuntime().maxMemory();
    }

    private static InvalidInputException tooLarge(double bytes, String what) {
        return new InvalidInputException(
                what + " would need " + Words.bytes(bytes) + " of memory, but " + remedy(bytes));
    }

    public static InvalidInputException aboveMatlabLimit(double bytes) {
        return new InvalidInputException("The variable would need " + Words.bytes(bytes)
                + ", above the limit of 2 GB for one MATLAB variable; split it into several.");
    }

    public static InvalidInputException exhausted(OutOfMemoryError error) {
        return new InvalidInputException(
                "The memory ran out while reading: "
                        + remedy((double) Runtime.getRuntime().maxMemory()),
                error);
    }

    private static String remedy(double bytes) {
        return "Java may use only " + Words.bytes((double) Runtime.getRuntime().maxMemory())
                + ". Allow more, as with JAVA_OPTS=-Xmx" + (long) Math.ceil(2 * bytes / 1e9) + "g.";
    }

    public static InvalidInputException claimsTooMuch(String what, double claimed, double held) {
        return new InvalidInputException(
                "The header claims " + what + " that would need " + Words.bytes(claimed) + ", but the file holds only "
                        + Words.bytes(held) + " for it. It is cut off or damaged; copy or save it again.");
    }
}
