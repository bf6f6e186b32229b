package org.baryboot.formats.text;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.LineNumberReader;
import java.io.Reader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.Remedy;
import org.baryboot.formats.common.Disk;
import org.baryboot.formats.common.Notes;
import org.baryboot.formats.common.Settings;
import org.baryboot.formats.remedy.ReadSetting;
import org.jspecify.annotations.Nullable;

/**
 * The encoding of a text file, and what else one pass over its bytes shows.
 *
 * <p>UTF-8, and UTF-16 and UTF-32 with a byte-order mark, are recognised. Other text is windows-1252, with a note,
 * unless part of it is UTF-8.
 *
 * @param lines no fewer than the file has
 * @param longestLine in bytes
 */
record TextEncoding(Charset charset, long lines, int longestLine) {
    private static final char UNDECODABLE = '\uFFFD';
    private static final Charset UTF_32LE = Charset.forName("UTF-32LE");
    private static final Charset UTF_32BE = Charset.forName("UTF-32BE");

    static TextEncoding detect(Disk.Work<InputStream> source, Settings settings, Notes notes) throws IOException {
        byte[] buffer = new byte[1 << 16];
        Charset marked;
        long lineFeeds = 0;
        long returns = 0;
        int lineBytes = 0;
        int longest = 0;
        int highBits = 0;
        boolean zeros = false;
        try (InputStream bytes = source.run()) {
            int count = bytes.readNBytes(buffer, 0, buffer.length);
            marked = byMark(new String(buffer, 0, Math.min(count, 4), StandardCharsets.ISO_8859_1));
            if (marked == null) {
                marked = settings.has(ReadSetting.ENCODING)
                        ? settings.get(ReadSetting.ENCODING)
                        : byZeros(buffer, count);
            }
            for (; count > 0; count = bytes.read(buffer)) {
                for (int k = 0; k < count; k++) {
                    byte next = buffer[k];
                    highBits |= next;
                    lineBytes++;
                    if (next <= '\r') {
                        lineFeeds += next == '\n' ? 1 : 0;
                        returns += next == '\r' ? 1 : 0;
                        zeros |= next == 0;
                        if (next == '\n' || next == '\r') {
                            longest = Math.max(longest, lineBytes);
                            lineBytes = 0;
                        }
                    }
                    if (lineBytes > LineLimits.BYTES) {
                        throw zeros && marked == null
                                ? notText()
                                : LineLimits.tooLong(Math.max(lineFeeds, returns) + 1);
                    }
                }
            }
        }
        long lines = Math.max(lineFeeds, returns) + 1;
        longest = Math.max(longest, lineBytes);
        if (marked != null) {
            return new TextEncoding(marked, lines, longest);
        }
        if (zeros) {
            throw notText();
        }
        TextEncoding unicode = new TextEncoding(StandardCharsets.UTF_8, lines, longest);
        if (highBits >= 0 || unicode.decodes(source)) {
            return unicode;
        }
        requireNoUtf8(source);
        notes.add(
                "The text is not UTF-8, and was read as windows-1252.",
                ReadSetting.ENCODING.to("if names look wrong", "NAME"));
        return new TextEncoding(Charset.forName("windows-1252"), lines, longest);
    }

    private static InvalidInputException notText() {
        return new InvalidInputException(
                "The file is neither text nor an intact .npy, .npz, .mat, .xlsx or CIFTI file; save it as one of those.");
    }

    private static @Nullable Charset byMark(String start) {
        if (start.startsWith("\377\376")) {
            return start.equals("\377\376\0\0") ? UTF_32LE : StandardCharsets.UTF_16LE;
        }
        if (start.startsWith("\376\377")) {
            return StandardCharsets.UTF_16BE;
        }
        if (start.startsWith("\357\273\277")) {
            return StandardCharsets.UTF_8;
        }
        return start.equals("\0\0\376\377") ? UTF_32BE : null;
    }

    /** In UTF-16, every other byte of digits and Latin letters is zero. */
    private static @Nullable Charset byZeros(byte[] bytes, int count) {
        int[] zeros = new int[2];
        for (int k = 0; k < count; k++) {
            zeros[k % 2] += bytes[k] == 0 ? 1 : 0;
        }
        if (4 * Math.max(zeros[0], zeros[1]) <= count || 16 * Math.min(zeros[0], zeros[1]) > count) {
            return null;
        }
        return zeros[1] > zeros[0] ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE;
    }

    /** In a file that is partly UTF-8, any one encoding would spell some names in two ways. */
    private static void requireNoUtf8(Disk.Work<InputStream> source) throws IOException {
        try (LineNumberReader text =
                new LineNumberReader(new InputStreamReader(source.run(), StandardCharsets.UTF_8))) {
            int firstInvalid = 0;
            boolean anyValid = false;
            for (String line = text.readLine(); line != null; line = text.readLine()) {
                firstInvalid =
                        firstInvalid == 0 && line.indexOf(UNDECODABLE) >= 0 ? text.getLineNumber() : firstInvalid;
                anyValid |= line.chars().anyMatch(c -> c >= 0x80 && c != UNDECODABLE);
                if (anyValid && firstInvalid > 0) {
                    throw new InvalidInputException(
                                    "Line " + firstInvalid + " is not valid UTF-8, though other text in the file is.")
                            .withRemedies(
                                    new Remedy.Action("correct it"),
                                    ReadSetting.ENCODING.to("to name the encoding", "NAME"));
                }
            }
        }
    }

    private boolean decodes(Disk.Work<InputStream> source) throws IOException {
        try (Reader text = open(source)) {
            text.skip(Long.MAX_VALUE);
            return true;
        } catch (CharacterCodingException notThisEncoding) {
            return false;
        }
    }

    /** Opens the text after its byte-order mark. Bytes that do not decode are an error, never replaced. */
    BufferedReader open(Disk.Work<InputStream> source) throws IOException {
        BufferedReader text = new BufferedReader(new InputStreamReader(source.run(), charset.newDecoder()), 1 << 16);
        try {
            text.mark(1);
            if (text.read() != '\uFEFF') {
                text.reset();
            }
            return text;
        } catch (IOException failure) {
            text.close();
            throw failure;
        }
    }
}
