package org.baryboot.cli.result;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Objects;
import java.util.function.Function;
import org.baryboot.api.InvalidInputException;
import org.baryboot.formats.common.Locking;
import org.jspecify.annotations.Nullable;

/** Keeps other runs out of a folder, by a hidden file that is there only as long as the run. */
final class FolderLock implements Closeable {
    private static final String FILE = ".baryboot-lock";

    private final Path file;
    private final FileChannel channel;
    private final boolean exclusive;

    private FolderLock(Path file, FileChannel channel, boolean exclusive) {
        this.file = file;
        this.channel = channel;
        this.exclusive = exclusive;
    }

    static FolderLock take(Path folder, Function<FileChannel, Locking> locker) throws IOException {
        Path file = folder.resolve(FILE);
        try {
            Files.createFile(file);
        } catch (FileAlreadyExistsException present) {
            // Only the lock tells a living run from one that was killed.
        }
        FileChannel channel = null;
        try {
            Object opened = identity(file);
            channel = FileChannel.open(file, StandardOpenOption.WRITE);
            Locking locking = locker.apply(channel);
            // A lock on a file that its last holder has just deleted keeps nobody out.
            if (locking != Locking.BUSY && Objects.equals(opened, identity(file))) {
                return new FolderLock(file, channel, locking == Locking.HELD);
            }
        } catch (NoSuchFileException justDeleted) {
            // The other run is ending at this moment.
        }
        if (channel != null) {
            channel.close();
        }
        throw new InvalidInputException(
                folder + ": Another run is using this folder. Wait for it to end, or choose another --out.");
    }

    /** Returns false where the file system has no locks. */
    boolean isExclusive() {
        return exclusive;
    }

    @Override
    public void close() throws IOException {
        try (channel) {
            Files.deleteIfExists(file);
        }
    }

    private static @Nullable Object identity(Path file) throws IOException {
        return Files.readAttributes(file, BasicFileAttributes.class).fileKey();
    }
}
