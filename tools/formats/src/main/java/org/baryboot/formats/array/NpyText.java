package org.baryboot.formats.array;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.baryboot.formats.common.Disk;
import org.baryboot.formats.common.SizeLimits;

/** Reads NumPy's arrays of strings, whose items are padded with zeros to one length. */
public final class NpyText {
    private NpyText() {}

    /** Returns the strings of a .npy file, or nothing if it is not a vector of strings. */
    public static Optional<List<String>> read(Path path) throws IOException {
        try (InputStream bytes = Disk.open(path)) {
            return read(bytes);
        }
    }

    static Optional<List<String>> read(InputStream bytes) throws IOException {
        NpyHeader header = NpyHeader.read(bytes);
        if ((header.kind() != 'U' && header.kind() != 'S')
                || header.itemSize() == 0
                || header.dimensions().size() != 1) {
            return Optional.empty();
        }
        boolean wide = header.kind() == 'U';
        int count = header.dimensions().get(0);
        byte[] data = bytes.readAllBytes();
        double claimed = (wide ? 4.0 : 1.0) * header.itemSize() * count;
        if (claimed > data.length) {
            throw SizeLimits.claimsTooMuch(count + " strings", claimed, data.length);
        }
        int width = (wide ? 4 : 1) * header.itemSize();
        Charset charset = wide
                ? Charset.forName(header.order() == ByteOrder.BIG_ENDIAN ? "UTF-32BE" : "UTF-32LE")
                : StandardCharsets.UTF_8;
        return Optional.of(IntStream.range(0, count)
                .mapToObj(k -> new String(data, k * width, width, charset).trim())
                .toList());
    }
}
