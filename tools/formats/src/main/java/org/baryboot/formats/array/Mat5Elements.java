package org.baryboot.formats.array;

import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipException;
import org.baryboot.api.internal.memory.Heap;
import org.baryboot.api.internal.text.Words;
import org.baryboot.formats.common.SizeLimits;

/**
 * Unpacks and checks the variables of a MATLAB 5 file before MFL reads them. MFL allocates whatever a tag claims, does
 * not verify checksums, and stops at the sparse logical matrices that MATLAB writes.
 */
final class Mat5Elements {
    private static final int HEADER = 128;
    private static final int TAG = 8;
    private static final int SUBSYSTEM_OFFSET = 116;
    private static final int CAPACITY_OFFSET = 12;
    private static final int UINT8 = 2;
    private static final int DOUBLE = 9;
    private static final int MATRIX = 14;
    private static final int COMPRESSED = 15;
    private static final int OBJECT_CLASS = 3;
    private static final int SPARSE_CLASS = 5;
    private static final int LAST_NUMERIC_CLASS = 15;
    private static final int LOGICAL_FLAG = 0x200;
    // The places of an array's elements.
    private static final int FLAGS = 0;
    private static final int DIMENSIONS = 1;
    private static final int SPARSE_ROWS = 3;
    private static final int SPARSE_VALUES = 5;

    private final byte[] header;
    private final ByteOrder order;

    Mat5Elements(InputStream file) throws IOException {
        header = new byte[HEADER];
        fill(file, header, 0);
        order = header[HEADER - 2] == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
        Arrays.fill(header, SUBSYSTEM_OFFSET, SUBSYSTEM_OFFSET + Long.BYTES, (byte) 0);
    }

    /** Returns the next variable as an uncompressed file of its own, given how many bytes the file has left. */
    byte[] next(InputStream file, long left) throws IOException {
        ByteBuffer tag = tag(file);
        if (tag.getInt(0) != COMPRESSED) {
            return variable(file, tag, left - TAG);
        }
        requireRoom(length(tag, 0), left - TAG);
        Inflater inflater = new Inflater();
        try (InputStream packed = new InflaterInputStream(
                new ByteArrayInputStream(file.readNBytes(fitting(length(tag, 0)))), inflater, 1 << 14)) {
            byte[] variable = variable(packed, tag(packed), length(tag, 0) * SizeLimits.DEFLATE_RATIO);
            // The checksum is verified at the end of the stream.
            packed.transferTo(OutputStream.nullOutputStream());
            return variable;
        } finally {
            inflater.end();
        }
    }

    private byte[] variable(InputStream bytes, ByteBuffer tag, long most) throws IOException {
        requireRoom(length(tag, 0), most);
        byte[] file = Arrays.copyOf(header, HEADER + TAG + fitting(length(tag, 0)));
        tag.get(0, file, HEADER, TAG);
        fill(bytes, file, HEADER + TAG);
        check(
                ByteBuffer.wrap(file)
                        .slice(HEADER + TAG, file.length - HEADER - TAG)
                        .order(order),
                0);
        return file;
    }

    private void check(ByteBuffer array, int depth) throws IOException {
        if (depth > SizeLimits.NESTING) {
            throw new ZipException("it is nested too deeply");
        }
        int flags = 0;
        int sparseRows = 0;
        for (int element = 0, at = 0; at < array.limit(); element++) {
            requireRoom(TAG, array.limit() - at);
            // A small element has its size beside its type, and its data inside its tag.
            int small = array.getInt(at) >>> 16;
            int type = array.getInt(at) & 0xffff;
            requireRoom(small == 0 ? length(array, at) : small, small == 0 ? array.limit() - at - TAG : Integer.BYTES);
            int size = small == 0 ? (int) length(array, at) : small;
            ByteBuffer data =
                    array.slice(at + (small == 0 ? TAG : Integer.BYTES), size).order(order);
            boolean sparse = (flags & 0xff) == SPARSE_CLASS;
            if (type == MATRIX) {
                check(data, depth + 1);
            } else if (element == FLAGS && size == TAG) {
                flags = data.getInt(0);
            } else if (element == DIMENSIONS) {
                requireEntries(flags & 0xff, data, array.limit());
            } else if (element == SPARSE_ROWS && sparse) {
                sparseRows = size / Integer.BYTES;
                // The flags hold the capacity that the matrix had in memory, and MFL takes it for the count.
                array.putInt(CAPACITY_OFFSET, Math.max(1, sparseRows));
            } else if (element == SPARSE_VALUES
                    && sparse
                    && (flags & LOGICAL_FLAG) != 0
                    && type == DOUBLE
                    && size <= sparseRows) {
                // MATLAB calls these doubles, and writes a byte for each.
                array.putInt(at, (small << 16) | UINT8);
            }
            at += TAG + (small == 0 ? (size + 7) & -8 : 0);
        }
    }

    private static void requireEntries(int arrayClass, ByteBuffer dimensions, int length) throws ZipException {
        if (arrayClass > LAST_NUMERIC_CLASS) {
            return;
        }
        int[] shape = new int[dimensions.limit() / Integer.BYTES];
        dimensions.asIntBuffer().get(shape);
        if (Arrays.stream(shape).anyMatch(extent -> extent < 0)) {
            throw new ZipException("an array has a negative size");
        }
        double entries = SizeLimits.product(shape);
        if ((arrayClass > SPARSE_CLASS || arrayClass <= OBJECT_CLASS) && entries > length) {
            throw SizeLimits.claimsTooMuch("a " + Words.shape(shape) + " array", 8 * entries, length);
        }
    }

    /** Returns a length in bytes, once it is known to fit twice: here, and in MFL's copy. */
    private static int fitting(long bytes) {
        if (bytes > SizeLimits.ARRAY_ENTRIES) {
            throw SizeLimits.aboveMatlabLimit((double) bytes);
        }
        Heap.require(2.0 * (double) bytes, "A variable of the file");
        return (int) bytes;
    }

    private static void requireRoom(long claimed, long held) {
        if (claimed > held) {
            throw SizeLimits.claimsTooMuch("a variable", (double) claimed, (double) Math.max(0, held));
        }
    }

    private static long length(ByteBuffer bytes, int tagAt) {
        return Integer.toUnsignedLong(bytes.getInt(tagAt + Integer.BYTES));
    }

    private ByteBuffer tag(InputStream bytes) throws IOException {
        byte[] tag = new byte[TAG];
        fill(bytes, tag, 0);
        return ByteBuffer.wrap(tag).order(order);
    }

    private static void fill(InputStream bytes, byte[] target, int from) throws IOException {
        if (bytes.readNBytes(target, from, target.length - from) < target.length - from) {
            throw new EOFException();
        }
    }
}
