package org.baryboot.formats.array;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.internal.text.Words;
import org.baryboot.formats.common.Disk;
import org.baryboot.formats.common.Precision;
import org.baryboot.formats.common.SizeLimits;

/** Reads NumPy's .npy format, versions 1 to 3. */
final class NpyReader {
    private static final int CHUNK_ITEMS = 1 << 13;

    private NpyReader() {}

    static NumericArray read(Path path) throws IOException {
        long size = Files.size(path);
        try (InputStream bytes = Disk.open(path)) {
            if (bytes instanceof GZIPInputStream) {
                size = bytes.transferTo(OutputStream.nullOutputStream());
            }
        }
        try (InputStream bytes = Disk.open(path)) {
            return read(bytes, size);
        }
    }

    /** Reads an array that takes up exactly {@code size} bytes. */
    static NumericArray read(InputStream bytes, long size) throws IOException {
        NpyHeader header = NpyHeader.read(bytes);
        if (!header.isNumeric()) {
            throw header.notNumeric();
        }
        int[] shape = header.shape();
        double claimed = SizeLimits.product(shape) * header.itemSize();
        double held = (double) (size - header.length());
        if (claimed > held) {
            throw SizeLimits.claimsTooMuch("a " + Words.shape(shape) + " array", claimed, held);
        }
        if (claimed < held) {
            throw new InvalidInputException(
                    "The file goes on for " + Words.bytes(held - claimed) + " after its " + Words.shape(shape)
                            + " array. It is damaged or holds several arrays; save one stack with numpy.save.");
        }
        return values(bytes, header, shape);
    }

    /** Reads the next numbers, as an array of some shape. */
    static NumericArray values(InputStream bytes, NpyHeader header, int[] shape) throws IOException {
        boolean complex = header.kind() == 'c';
        int count = SizeLimits.entries(shape, complex);
        int width = complex ? header.itemSize() / 2 : header.itemSize();
        double[] real = new double[count];
        double[] imaginary = complex ? new double[count] : null;
        for (int start = 0; start < count; start += CHUNK_ITEMS) {
            int items = Math.min(CHUNK_ITEMS, count - start);
            byte[] chunk = new byte[items * header.itemSize()];
            if (bytes.readNBytes(chunk, 0, chunk.length) < chunk.length) {
                throw new EOFException();
            }
            ByteBuffer buffer = ByteBuffer.wrap(chunk).order(header.order());
            if (header.kind() == 'f' && width >= Float.BYTES) {
                copy(buffer, width, real, start, items);
                continue;
            }
            for (int k = start; k < start + items; k++) {
                real[k] = next(buffer, header.kind(), width);
                if (imaginary != null) {
                    imaginary[k] = next(buffer, header.kind(), width);
                }
            }
        }
        double precision =
                complex || header.kind() == 'f' ? Precision.ofFloat(width) : HermitianMatrix.DOUBLE_PRECISION;
        return new NumericArray(shape, header.fortranOrder(), real, imaginary, precision);
    }

    /** The usual types are copied in bulk. */
    private static void copy(ByteBuffer buffer, int width, double[] target, int start, int items) {
        if (width == Double.BYTES) {
            buffer.asDoubleBuffer().get(target, start, items);
            return;
        }
        float[] floats = new float[items];
        buffer.asFloatBuffer().get(floats);
        for (int k = 0; k < items; k++) {
            target[start + k] = floats[k];
        }
    }

    private static double next(ByteBuffer buffer, char kind, int width) {
        if (kind == 'f' || kind == 'c') {
            return width == 8 ? buffer.getDouble() : width == 4 ? buffer.getFloat() : half(buffer.getShort());
        }
        long value = switch (width) {
            case 1 -> buffer.get();
            case 2 -> buffer.getShort();
            case 4 -> buffer.getInt();
            default -> buffer.getLong();
        };
        return kind == 'i' || value >= 0 ? (double) value : value + Math.scalb(1.0, 8 * width);
    }

    private static double half(short bits) {
        int exponent = (bits >> 10) & 0x1f;
        int fraction = bits & 0x3ff;
        double magnitude = switch (exponent) {
            case 0 -> Math.scalb((double) fraction, -24);
            case 0x1f -> fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
            default -> Math.scalb(1024.0 + fraction, exponent - 25);
        };
        return bits < 0 ? -magnitude : magnitude;
    }
}
