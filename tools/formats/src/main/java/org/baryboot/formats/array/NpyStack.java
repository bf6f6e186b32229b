package org.baryboot.formats.array;

import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.zip.GZIPInputStream;
import org.baryboot.api.InvalidInputException;
import org.baryboot.formats.common.Disk;
import org.baryboot.formats.common.SizeLimits;

/** An uncompressed .npy file of n real d × d matrices, one after another, of which each can be read by itself. */
public final class NpyStack {
    private final Path path;
    private final NpyHeader header;
    private final int count;
    private final int size;

    private NpyStack(Path path, NpyHeader header) {
        this.path = path;
        this.header = header;
        count = header.shape()[0];
        size = header.shape()[1];
    }

    /** Returns nothing for any other array, and for a damaged one.  */
    public static Optional<NpyStack> in(Path path) throws IOException {
        try (InputStream bytes = Disk.open(path)) {
            NpyHeader header = NpyHeader.read(bytes);
            int[] shape = header.shape();
            if (bytes instanceof GZIPInputStream
                    || !header.isNumeric()
                    || header.kind() != 'f'
                    || header.fortranOrder()
                    || shape.length != 3
                    || shape[1] != shape[2]
                    || shape[0] == shape[1]
                    || shape[0] == 0
                    || shape[1] == 0
                    || SizeLimits.product(shape) * header.itemSize() + header.length() != (double) Files.size(path)) {
                return Optional.empty();
            }

            return Optional.of(new NpyStack(path, header));
        }
    }

    public int count() {
        return count;
    }

    public int size() {
        return size;
    }

    /** Returns the bytes in which an entry can be held. */
    public int entryBytes() {
        return Math.max(Float.BYTES, header.itemSize());
    }

    /** Reads one matrix. Several threads may. */
    public NumericArray matrix(int index) {
        try (SeekableByteChannel file = Files.newByteChannel(path)) {
            file.position(header.length() + (long) index * size * size * header.itemSize());
            return NpyReader.values(Channels.newInputStream(file), header, new int[] {size, size});
        } catch (IOException failure) {
            throw new InvalidInputException(
                    "The file changed or failed while it was read (" + failure + "); run the command again.", failure);
        }
    }
}
