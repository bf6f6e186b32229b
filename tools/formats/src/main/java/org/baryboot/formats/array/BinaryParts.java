package org.baryboot.formats.array;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.util.function.ToDoubleFunction;
import org.baryboot.formats.common.Disk;

/** Reads bytes and numbers from given places of a file. */
final class BinaryParts {
    private static final int NUMBERS_AT_ONCE = 1 << 16;

    private BinaryParts() {}

    static ByteBuffer read(FileChannel file, long start, int bytes, ByteOrder order) throws IOException {
        if (bytes > file.size() - start) {
            throw Disk.damaged("file", new EOFException("it ends at byte " + file.size()));
        }
        ByteBuffer buffer = ByteBuffer.allocate(bytes).order(order);
        while (buffer.hasRemaining()) {
            if (file.read(buffer, start + buffer.position()) < 0) {
                throw new EOFException();
            }
        }
        return buffer.flip();
    }

    static double[] numbers(
            FileChannel file, long start, int count, int width, ByteOrder order, ToDoubleFunction<ByteBuffer> next)
            throws IOException {
        double[] values = new double[count];
        for (int at = 0; at < count; ) {
            ByteBuffer part =
                    read(file, start + (long) at * width, Math.min(NUMBERS_AT_ONCE, count - at) * width, order);
            while (part.hasRemaining()) {
                values[at++] = next.applyAsDouble(part);
            }
        }
        return values;
    }
}
