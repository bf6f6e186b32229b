package org.baryboot.formats.checkpoint;

import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.Replicate;
import org.baryboot.formats.Outputs;
import org.baryboot.formats.common.Locking;
import org.jspecify.annotations.Nullable;

/**
 * The file of a {@link Checkpoint}: a line with the format's version, a frame of settings, and a frame for each
 * replicate. The first two appear atomically. A frame has a length and a checksum, so it counts whole or not at all.
 *
 * <p>It is a {@link RandomAccessFile} because an interrupt, which is how runs are cancelled, would close a channel.
 */
final class Journal implements Closeable {
    private static final String SIGNATURE = "baryboot checkpoint 1\n";
    private static final int FRAME_BYTES = 2 * Integer.BYTES;
    private static final int NO_TEXT = -1;

    private final RandomAccessFile file;
    private boolean appending;
    private Locking locking = Locking.UNSUPPORTED;

    private Journal(RandomAccessFile file) {
        this.file = file;
    }

    static void create(Path path, Map<String, String> settings) {
        List<String> texts = settings.entrySet().stream()
                .flatMap(setting -> Stream.of(setting.getKey(), setting.getValue()))
                .toList();
        ByteBuffer content =
                ByteBuffer.allocate(texts.stream().mapToInt(Journal::size).sum());
        texts.forEach(text -> putText(content, text));
        Outputs.write(path, out -> {
            out.write(SIGNATURE.getBytes(StandardCharsets.US_ASCII));
            out.write(frame(content.array()));
        });
    }

    static Map<String, String> settings(Path path) throws IOException {
        try (Journal journal = new Journal(new RandomAccessFile(path.toFile(), "r"))) {
            return journal.readSettings(path);
        }
    }

    /** Opens the file at its first replicate, and keeps other processes out where the file system can. */
    static Journal open(Path path) throws IOException {
        Journal journal = new Journal(new RandomAccessFile(path.toFile(), "rw"));
        try {
            journal.locking = Locking.attempt(journal.file.getChannel());
            if (journal.locking == Locking.BUSY) {
                throw new InvalidInputException(
                        path + ": Another run is using this checkpoint; wait, or write elsewhere.");
            }
            journal.readSettings(path);
            return journal;
        } catch (IOException | RuntimeException failure) {
            journal.close();
            throw failure;
        }
    }

    /** Returns the next saved replicate if it is whole and of this call; otherwise whatever follows is given up. */
    Optional<Replicate> next(int call) throws IOException {
        if (appending) {
            return Optional.empty();
        }
        long start = file.getFilePointer();
        ByteBuffer content = readFrame();
        if (content == null || content.remaining() < Integer.BYTES || content.getInt() != call) {
            file.setLength(start);
            file.seek(start);
            appending = true;
            return Optional.empty();
        }
        int index = content.getInt();
        String failure = getText(content);
        double[] values = new double[content.remaining() / Double.BYTES];
        content.asDoubleBuffer().get(values);
        return Optional.of(failure == null ? Replicate.of(index, values) : Replicate.failed(index, failure, values));
    }

    void append(int call, Replicate replicate) throws IOException {
        double[] values = replicate.values();
        String failure = replicate.failure().orElse(null);
        ByteBuffer content = ByteBuffer.allocate(2 * Integer.BYTES + size(failure) + values.length * Double.BYTES);
        putText(content.putInt(call).putInt(replicate.index()), failure);
        content.asDoubleBuffer().put(values);
        file.write(frame(content.array()));
    }

    @Override
    public void close() throws IOException {
        file.close();
    }

    boolean isLocked() {
        return locking == Locking.HELD;
    }

    private Map<String, String> readSettings(Path path) throws IOException {
        byte[] signature = new byte[(int) Math.min(SIGNATURE.length(), file.length())];
        file.readFully(signature);
        ByteBuffer content = SIGNATURE.equals(new String(signature, StandardCharsets.US_ASCII)) ? readFrame() : null;
        if (content == null) {
            throw new InvalidInputException(path + ": This is not a checkpoint in the format of this version, or it is"
                    + " damaged. To start afresh, delete the file or write elsewhere.");
        }
        Map<String, String> settings = new TreeMap<>();
        while (content.hasRemaining()) {
            settings.put(String.valueOf(getText(content)), String.valueOf(getText(content)));
        }
        return settings;
    }

    private @Nullable ByteBuffer readFrame() throws IOException {
        long room = file.length() - file.getFilePointer() - FRAME_BYTES;
        if (room < 0) {
            return null;
        }
        ByteBuffer head = ByteBuffer.wrap(read(FRAME_BYTES));
        int length = head.getInt();
        if (length < 0 || length > room) {
            return null;
        }
        byte[] content = read(length);
        return head.getInt() == checksum(content) ? ByteBuffer.wrap(content) : null;
    }

    private byte[] read(int length) throws IOException {
        byte[] bytes = new byte[length];
        file.readFully(bytes);
        return bytes;
    }

    private static byte[] frame(byte[] content) {
        return ByteBuffer.allocate(FRAME_BYTES + content.length)
                .putInt(content.length)
                .putInt(checksum(content))
                .put(content)
                .array();
    }

    private static int checksum(byte[] content) {
        CRC32 checksum = new CRC32();
        checksum.update(content);
        return (int) checksum.getValue();
    }

    private static int size(@Nullable String text) {
        return Integer.BYTES + (text == null ? 0 : text.getBytes(StandardCharsets.UTF_8).length);
    }

    private static void putText(ByteBuffer buffer, @Nullable String text) {
        if (text == null) {
            buffer.putInt(NO_TEXT);
        } else {
            byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
            buffer.putInt(bytes.length).put(bytes);
        }
    }

    private static @Nullable String getText(ByteBuffer buffer) {
        int length = buffer.getInt();
        if (length == NO_TEXT) {
            return null;
        }
        byte[] bytes = new byte[length];
        buffer.get(bytes);
        return new String(bytes, StandardCharsets.UTF_8);
    }
}
