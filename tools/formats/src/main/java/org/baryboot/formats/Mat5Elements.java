package org.baryboot.formats;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipException;

/**
 * Walks the tags of a MATLAB 5 file before MFL reads it. MFL allocates whatever a tag claims, and does not verify the
 * checksums of compressed variables.
 */
final class Mat5Elements {
    private static final int HEADER = 128;
    private static final int TAG = 8;
    private static final int MATRIX = 14;
    private static final int COMPRESSED = 15;
    private static final int CELL_CLASS = 1;
    private static final int OBJECT_CLASS = 3;
    private static final int SPARSE_CLASS = 5;
    private static final int LAST_NUMERIC_CLASS = 15;

    private final ByteOrder order;
    private double unpacked;

    private Mat5Elements(ByteOrder order) {
        this.order = order;
    }

    static void verify(Path path) throws IOException {
        try (FileChannel file = FileChannel.open(path)) {
            InputStream bytes = Channels.newInputStream(file);
            byte[] header = bytes.readNBytes(HEADER);
            if (header.length < HEADER) {
                throw new EOFException();
            }
            Mat5Elements elements =
                    new Mat5Elements(header[126] == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
            while (file.position() < file.size()) {
                ByteBuffer tag = elements.read(bytes, TAG);
                long length = Integer.toUnsignedLong(tag.getInt(4));
                long start = file.position();
                requireRoom(length, file.size() - start);
                elements.variable(new BufferedInputStream(bytes), tag.getInt(0), length);
                file.position(start + length);
            }
            Limits.requireHeap(elements.unpacked, "The content of the file");
        } catch (EOFException | ZipException failure) {
            throw Disk.damaged("MATLAB file", failure);
        }
    }

    private void variable(InputStream bytes, int type, long length) throws IOException {
        if (type != COMPRESSED) {
            matrix(bytes, length, 0);
            return;
        }
        Inflater inflater = new Inflater();
        try {
            InputStream inflated = new BufferedInputStream(new InflaterInputStream(bytes, inflater, 1 << 14));
            long size = Integer.toUnsignedLong(read(inflated, TAG).getInt(4));
            requireRoom(size, length * Limits.DEFLATE_RATIO);
            matrix(inflated, size, 0);
            // The checksum is verified at the end of the stream.
            inflated.transferTo(OutputStream.nullOutputStream());
        } finally {
            inflater.end();
        }
    }

    private void matrix(InputStream bytes, long length, int depth) throws IOException {
        if (depth > Limits.NESTING) {
            throw new ZipException("it is nested too deeply");
        }
        int arrayClass = 0;
        long left = length;
        for (int element = 0; left > 0; element++) {
            ByteBuffer tag = read(bytes, TAG);
            // A small element has its data inside its tag.
            long size = tag.getInt(0) >>> 16 != 0 ? 0 : Integer.toUnsignedLong(tag.getInt(4));
            requireRoom(size, left - TAG);
            long padded = Math.min((size + 7) & -8, left - TAG);
            if (tag.getInt(0) == MATRIX) {
                matrix(bytes, padded, depth + 1);
            } else if (element == 0 && size == TAG) {
                arrayClass = read(bytes, TAG).getInt(0) & 0xff;
            } else if (element == 1 && arrayClass <= LAST_NUMERIC_CLASS && size <= 1024) {
                int[] shape = new int[(int) size / 4];
                read(bytes, (int) padded).asIntBuffer().get(shape);
                requireEntries(arrayClass, shape, length);
            } else {
                unpacked += (double) size;
                bytes.skipNBytes(padded);
            }
            left -= TAG + padded;
        }
    }

    private static void requireEntries(int arrayClass, int[] shape, long length) throws ZipException {
        if (Arrays.stream(shape).anyMatch(extent -> extent < 0)) {
            throw new ZipException("an array has a negative size");
        }
        double entries = Limits.product(shape);
        boolean dense = arrayClass > SPARSE_CLASS || (arrayClass >= CELL_CLASS && arrayClass <= OBJECT_CLASS);
        if (dense && entries > (double) length) {
            throw Limits.claimsTooMuch("a " + Words.shape(shape) + " array", 8 * entries, (double) length);
        }
    }

    private static void requireRoom(long claimed, long held) {
        if (claimed > held) {
            throw Limits.claimsTooMuch("a variable", (double) claimed, (double) Math.max(0, held));
        }
    }

    private ByteBuffer read(InputStream bytes, int count) throws IOException {
        byte[] read = bytes.readNBytes(count);
        if (read.length < count) {
            throw new EOFException();
        }
        return ByteBuffer.wrap(read).order(order);
    }
}
