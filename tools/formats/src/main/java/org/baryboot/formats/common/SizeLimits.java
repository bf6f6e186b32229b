package org.baryboot.formats.common;

import java.util.Arrays;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.Remedy;
import org.baryboot.api.internal.memory.Heap;
import org.baryboot.api.internal.text.Words;

/** The sizes that are refused before any memory is taken for them. */
public final class SizeLimits {
    private static final int MATRIX_ROWS = 20_000;
    public static final int ARRAY_ENTRIES = 2_000_000_000;
    /** Deflate cannot compress by more than this. */
    public static final int DEFLATE_RATIO = 1032;
    /** Cells and structs may refer to themselves in a damaged file. */
    public static final int NESTING = 32;

    private SizeLimits() {}

    /** Returns the number of entries of an array, once it is known to fit twice: as read, and as observations. */
    public static int entries(int[] shape, boolean complex) {
        double entries = product(shape);
        double bytes = entries * (complex ? 32 : 16);
        if (entries > ARRAY_ENTRIES) {
            throw new InvalidInputException("The " + Words.shape(shape) + " array would need " + Words.bytes(bytes)
                    + " of memory, and exceeds the limit of " + ARRAY_ENTRIES
                    + " entries; split it into several files.");
        }
        Heap.require(bytes, "The " + Words.shape(shape) + " array");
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
        requireMatrices(count, size, Double.BYTES);
    }

    /** Does so for matrices that are packed, but for one, with so many bytes for each entry. */
    public static void requireMatrices(int count, int size, int entryBytes) {
        double bytes = (Double.BYTES + (count - 1) * entryBytes / 2.0) * size * size;
        if (size > MATRIX_ROWS) {
            throw new InvalidInputException("A matrix of " + size + " rows exceeds the limit of " + MATRIX_ROWS
                    + "; the input would need " + Words.bytes(bytes) + " of memory.");
        }
        Heap.require(bytes, "An array of " + Words.shape(count, size, size) + " numbers");
    }

    /** Refuses packed matrices that fit, but leave too little for work that takes so many bytes for each of their entries. */
    public static void requireWork(int count, int size, int entryBytes, double workingBytes) {
        Heap.require(
                (entryBytes / 2.0 + workingBytes) * count * size * size,
                "The estimate of " + Words.whole(count) + " matrices of " + Words.shape(size, size),
                new Remedy.Action("choose the estimator euclidean, which needs far less"));
    }

    public static InvalidInputException aboveMatlabLimit(double bytes) {
        return new InvalidInputException("The variable would need " + Words.bytes(bytes)
                + ", above the limit of 2 GB for one MATLAB variable; split it into several.");
    }

    public static InvalidInputException claimsTooMuch(String what, double claimed, double held) {
        return new InvalidInputException(
                "The header claims " + what + " that would need " + Words.bytes(claimed) + ", but the file holds only "
                        + Words.bytes(held) + " for it. It is cut off or damaged; copy or save it again.");
    }
}
