package org.baryboot.formats.common;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Objects;
import java.util.Optional;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.Remedy;
import org.baryboot.api.internal.memory.Heap;
import org.baryboot.api.internal.text.Words;
import org.baryboot.formats.remedy.ReadSetting;

/** Opens and hashes files, and turns whatever goes wrong with one into a message that names it. */
public final class Disk {
    public interface Work<T> {
        T run() throws IOException;
    }

    private Disk() {}

    public static <T> T at(Object place, Work<T> work) {
        try {
            return work.run();
        } catch (InvalidInputException complaint) {
            throw complaint.at(place.toString());
        } catch (IOException failure) {
            throw explain(place, failure);
        } catch (UncheckedIOException failure) {
            throw explain(place, Objects.requireNonNull(failure.getCause()));
        } catch (OutOfMemoryError error) {
            throw Heap.exhausted().at(place.toString());
        }
    }

    /** Returns why the system refused, in words that fit between parentheses. */
    public static String reason(IOException failure) {
        if (!(failure instanceof FileSystemException refusal)) {
            return Objects.requireNonNullElse(failure.getMessage(), "it broke off");
        }
        if (refusal.getReason() != null) {
            return refusal.getReason();
        }
        if (refusal instanceof AccessDeniedException) {
            return "permission is denied";
        }
        return refusal.getFile() + (refusal instanceof NoSuchFileException ? " is missing" : " is in the way");
    }

    /** Refuses a path that is a link to nothing, or lies behind one. */
    public static void requireNoDanglingLink(Path path) {
        danglingLink(path).ifPresent(complaint -> {
            throw complaint;
        });
    }

    /** Returns the complaint about a link to nothing, if a file that it hides is among the causes of this failure. */
    public static Optional<InvalidInputException> danglingLinkBehind(Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof NoSuchFileException missing && missing.getFile() != null) {
                return danglingLink(Path.of(missing.getFile()));
            }
        }
        return Optional.empty();
    }

    private static Optional<InvalidInputException> danglingLink(Path path) {
        for (Path link = path; link != null && !Files.exists(link); link = link.getParent()) {
            try {
                return Optional.of(new InvalidInputException(
                                link + ": It is a link to " + Files.readSymbolicLink(link) + ", which does not exist.")
                        .withRemedies(
                                new Remedy.Action("restore its target (in a DataLad dataset, with datalad get)"),
                                new Remedy.Action("remove the link")));
            } catch (IOException noLink) {
                // One of its folders may be.
            }
        }
        return Optional.empty();
    }

    private static InvalidInputException explain(Object place, IOException failure) {
        return danglingLinkBehind(failure).orElseGet(() -> explain(failure).at(place.toString()));
    }

    private static InvalidInputException explain(IOException failure) {
        String message;
        if (failure instanceof NoSuchFileException) {
            message = "There is no such file or folder.";
        } else if (failure instanceof AccessDeniedException) {
            message = "Permission is denied.";
        } else if (failure instanceof CharacterCodingException) {
            return new InvalidInputException("The text is not valid in the encoding that was assumed.", failure)
                    .withRemedies(ReadSetting.ENCODING.to("to name the right one", "NAME"));
        } else if (failure instanceof EOFException || failure instanceof ZipException) {
            return damaged("compressed file", failure);
        } else {
            message = "The file cannot be accessed (" + failure.getMessage() + ").";
        }
        return new InvalidInputException(message, failure);
    }

    public static InvalidInputException damaged(String kind, Throwable cause) {
        String detail = cause.getMessage() == null ? "" : " (" + Words.quoted(cause.getMessage()) + ")";
        return new InvalidInputException(
                "The " + kind + " is cut off or damaged" + detail + "; copy or save it again.", cause);
    }

    public static String nameOf(Path path) {
        return Objects.toString(path.getFileName(), path.toString());
    }

    /** Consumes up to two bytes. */
    static boolean startsAsGzip(InputStream bytes) throws IOException {
        return bytes.read() == 0x1f && bytes.read() == 0x8b;
    }

    /** Opens a file, unpacking it if it is gzipped. */
    public static InputStream open(Path path) throws IOException {
        InputStream bytes = new BufferedInputStream(Files.newInputStream(path), 1 << 16);
        try {
            bytes.mark(2);
            boolean gzipped = startsAsGzip(bytes);
            bytes.reset();
            return gzipped ? new GZIPInputStream(bytes, 1 << 16) : bytes;
        } catch (IOException failure) {
            bytes.close();
            throw failure;
        }
    }

    public static String sha256(Path path) throws IOException {
        if (Files.exists(path) && !Files.isRegularFile(path)) {
            throw new InvalidInputException(
                    Files.isDirectory(path)
                            ? "This is a folder, but one file is needed here."
                            : "This is a pipe or a device; save its content to a file first.");
        }
        try (InputStream bytes = Files.newInputStream(path)) {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            byte[] buffer = new byte[1 << 16];
            for (int count = bytes.read(buffer); count >= 0; count = bytes.read(buffer)) {
                digest.update(buffer, 0, count);
            }
            return HexFormat.of().formatHex(digest.digest());
        } catch (NoSuchAlgorithmException impossible) {
            throw new AssertionError(impossible);
        }
    }
}
