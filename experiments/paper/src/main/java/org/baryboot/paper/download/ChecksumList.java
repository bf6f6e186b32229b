package org.baryboot.paper.download;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;

/**
 * The server's list of files. It decides what the population is, so it counts only if it is known to be whole.
 *
 * <p>It is refused if it is shorter than announced. One with fewer than all recordings must have a known length and
 * end with a whole line, and the shortfall is reported.
 */
final class ChecksumList {
    static final String FILE = "SHA256SUMS.txt";
    /** Three runs of 109 subjects. */
    static final int RECORDINGS = 327;

    /** Only names of this form are taken from the server, so it cannot choose where files go. */
    private static final Pattern ENTRY =
            Pattern.compile("(?m)^(\\p{XDigit}{64})[ *]+(?:\\./)?(S\\d{3}/S\\d{3}R(?:06|10|14)\\.edf)\\s*$");

    private static final int LARGEST = 64 << 20;

    private ChecksumList() {}

    /**
     * Returns the checksum of each recording, by its name.
     *
     * @param length what the server announced, or -1
     * @param chunked whether the stream itself fails if it ends early
     */
    static Map<String, String> read(InputStream in, long length, boolean chunked) throws IOException {
        String text = new String(in.readNBytes(LARGEST), StandardCharsets.ISO_8859_1);
        if (text.length() == LARGEST) {
            throw new IOException("it is far too long for this list");
        }
        if (text.length() < length) {
            throw new IOException("it is cut off after " + text.length() + " of " + length + " bytes");
        }
        Map<String, String> checksums = new TreeMap<>();
        ENTRY.matcher(text).results().forEach(entry -> checksums.put(entry.group(2), entry.group(1)));
        if (checksums.isEmpty()) {
            throw new IOException("it lists no recording of run 6, 10 or 14");
        }
        if (checksums.size() < RECORDINGS) {
            String count = "it lists " + checksums.size() + " of the " + RECORDINGS + " recordings, and ";
            if (!text.endsWith("\n")) {
                throw new IOException(count + "is cut off within a line");
            }
            if (length < 0 && !chunked) {
                throw new IOException(count + "may be cut off, as the server does not state its length");
            }
        }
        return checksums;
    }
}
