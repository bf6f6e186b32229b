package org.baryboot.paper.download;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.UnknownHostException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.baryboot.api.InvalidInputException;
import org.baryboot.formats.edf.EdfFiles;

/** A server's folder of recordings, and the way to a verified copy of it. */
public final class Mirror {
    private final URI base;
    private final Http http;
    private final Retries retries;
    private final Consumer<String> progress;

    /** @param environment where the variables that name a proxy are looked up */
    public Mirror(URI source, Map<String, String> environment, Consumer<String> progress, Retries.Pause pause) {
        if (!Http.isWebAddress(source)) {
            throw new InvalidInputException("The source must be an http or https address, not '" + source + "'.");
        }
        base = source.toString().endsWith("/") ? source : URI.create(source + "/");
        http = new Http(new Proxies(environment));
        retries = new Retries(progress, pause);
        this.progress = progress;
    }

    public void copyTo(Path folder) {
        String name = ChecksumList.FILE;
        try {
            Map<String, String> checksums = retries.of(name, this::checksums);
            if (checksums.size() < ChecksumList.RECORDINGS) {
                progress.accept("The server lists only " + checksums.size() + " of the data set's "
                        + ChecksumList.RECORDINGS + " recordings of runs 6, 10 and 14");
            }
            int position = 0;
            for (Map.Entry<String, String> entry : checksums.entrySet()) {
                name = entry.getKey();
                position++;
                Path file = folder.resolve(name);
                if (Files.exists(file)) {
                    if (EdfFiles.sha256(file).equalsIgnoreCase(entry.getValue())) {
                        continue;
                    }
                    Files.move(file, folder.resolve(name + ".damaged"), StandardCopyOption.REPLACE_EXISTING);
                    progress.accept(file + " has the wrong checksum, and is kept as " + name + ".damaged");
                }
                progress.accept("Fetching " + name + " (" + position + " of " + checksums.size() + ")");
                Files.createDirectories(Objects.requireNonNull(file.getParent()));
                retries.of(name, () -> fetchVerified(base.resolve(entry.getKey()), file, entry.getValue()));
            }
        } catch (IOException failure) {
            throw new InvalidInputException(
                    base.resolve(name) + " could not be fetched (" + cause(failure) + "). What has arrived is kept in "
                            + folder + "; run the same command again to go on.",
                    failure);
        }
    }

    private static String cause(IOException failure) {
        if (failure instanceof UnknownHostException) {
            return "the host " + failure.getMessage() + " cannot be found";
        }
        return failure.getMessage() + (failure instanceof FileSystemException ? " cannot be written" : "");
    }

    private Map<String, String> checksums() throws IOException {
        HttpURLConnection connection = http.get(base.resolve(ChecksumList.FILE), 0);
        try (InputStream in = connection.getInputStream()) {
            return ChecksumList.read(
                    in,
                    connection.getContentLengthLong(),
                    "chunked".equalsIgnoreCase(connection.getHeaderField("Transfer-Encoding")));
        } finally {
            connection.disconnect();
        }
    }

    private Path fetchVerified(URI source, Path file, String checksum) throws IOException {
        Path partial = file.resolveSibling("." + file.getFileName() + ".part");
        transfer(source, partial);
        if (!EdfFiles.sha256(partial).equalsIgnoreCase(checksum)) {
            Files.delete(partial);
            throw new IOException("its SHA-256 checksum is not the one in " + ChecksumList.FILE);
        }
        return Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
    }

    /** Appends what the partial file lacks, or starts it again if the server ignores ranges. */
    private void transfer(URI source, Path partial) throws IOException {
        HttpURLConnection connection = http.get(source, Files.exists(partial) ? Files.size(partial) : 0);
        try {
            if (connection.getResponseCode() == Http.RANGE_NOT_SATISFIABLE) {
                return;
            }
            StandardOpenOption mode = connection.getResponseCode() == HttpURLConnection.HTTP_PARTIAL
                    ? StandardOpenOption.APPEND
                    : StandardOpenOption.TRUNCATE_EXISTING;
            try (InputStream in = connection.getInputStream();
                    OutputStream out =
                            Files.newOutputStream(partial, StandardOpenOption.CREATE, StandardOpenOption.WRITE, mode)) {
                if (in.transferTo(out) < connection.getContentLengthLong()) {
                    throw new IOException("the connection ended early");
                }
            }
        } finally {
            connection.disconnect();
        }
    }
}
