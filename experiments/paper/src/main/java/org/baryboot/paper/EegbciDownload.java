package org.baryboot.paper;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.UnknownHostException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.baryboot.api.InvalidInputException;
import org.baryboot.formats.edf.EdfFiles;

/** Fetches runs 6, 10 and 14 of every subject of the EEG Motor Movement/Imagery Dataset. */
public final class EegbciDownload {
    /** The folder of version 1.0.0 on PhysioNet. */
    public static final URI PHYSIONET = URI.create("https://physionet.org/files/eegmmidb/1.0.0/");

    private static final String CHECKSUMS = "SHA256SUMS.txt";
    /** Only names of this form are taken from the server, so it cannot choose where files go. */
    private static final Pattern ENTRY =
            Pattern.compile("(?m)^(\\p{XDigit}{64})[ *]+(?:\\./)?(S\\d{3}/S\\d{3}R(?:06|10|14)\\.edf)\\s*$");

    private static final int ATTEMPTS = 3;
    private static final int TIMEOUT_MILLISECONDS = 30_000;
    private static final int LARGEST_LIST = 64 << 20;
    private static final int RANGE_NOT_SATISFIABLE = 416;

    private EegbciDownload() {}

    /**
     * Brings a folder up to date with the server's {@code SHA256SUMS.txt}. Files that are there and right are kept,
     * and an interrupted transfer goes on where it stopped. A file gets its name only once its checksum is verified;
     * one that has the name but not the checksum is first renamed to end in {@code .damaged}.
     *
     * @param source {@link #PHYSIONET}, or a mirror of that folder
     * @param progress gets one line for each file that is fetched or renamed
     * @throws InvalidInputException if a file cannot be had; calling again resumes
     */
    public static void fetch(URI source, Path folder, Consumer<String> progress) {
        if (!Objects.requireNonNullElse(source.getScheme(), "").matches("https?") || source.getHost() == null) {
            throw new InvalidInputException("The source must be an http or https address, not '" + source + "'.");
        }
        URI base = source.toString().endsWith("/") ? source : URI.create(source + "/");
        String name = CHECKSUMS;
        try {
            Map<String, String> checksums = checksums(base.resolve(CHECKSUMS));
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
                fetchVerified(base.resolve(name), file, entry.getValue());
            }
        } catch (IOException failure) {
            String cause = failure instanceof UnknownHostException ? "the host cannot be found" : failure.getMessage();
            throw new InvalidInputException(
                    base.resolve(name) + " could not be fetched (" + cause + "). What has arrived is kept in " + folder
                            + "; run the same command again to go on.",
                    failure);
        }
    }

    private static Map<String, String> checksums(URI list) throws IOException {
        HttpURLConnection connection = connect(list);
        try (InputStream in = body(connection)) {
            Map<String, String> checksums = new TreeMap<>();
            ENTRY.matcher(new String(in.readNBytes(LARGEST_LIST), StandardCharsets.US_ASCII))
                    .results()
                    .forEach(entry -> checksums.put(entry.group(2), entry.group(1)));
            if (checksums.isEmpty()) {
                throw new IOException("it lists no recording of run 6, 10 or 14");
            }
            return checksums;
        } finally {
            connection.disconnect();
        }
    }

    private static void fetchVerified(URI source, Path file, String checksum) throws IOException {
        Path partial = file.resolveSibling("." + file.getFileName() + ".part");
        Files.createDirectories(Objects.requireNonNull(file.getParent()));
        for (int attempt = 1; ; attempt++) {
            try {
                transfer(source, partial);
                if (EdfFiles.sha256(partial).equalsIgnoreCase(checksum)) {
                    Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
                    return;
                }
                Files.delete(partial);
                throw new IOException("its SHA-256 checksum is not the one in " + CHECKSUMS);
            } catch (IOException failure) {
                if (attempt == ATTEMPTS) {
                    throw failure;
                }
            }
        }
    }

    /** Appends what the partial file lacks, or starts it again if the server ignores ranges. */
    private static void transfer(URI source, Path partial) throws IOException {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("The download was interrupted.");
        }
        long present = Files.exists(partial) ? Files.size(partial) : 0;
        HttpURLConnection connection = connect(source);
        try {
            if (present > 0) {
                connection.setRequestProperty("Range", "bytes=" + present + "-");
                if (connection.getResponseCode() == RANGE_NOT_SATISFIABLE) {
                    return;
                }
            }
            StandardOpenOption mode = connection.getResponseCode() == HttpURLConnection.HTTP_PARTIAL
                    ? StandardOpenOption.APPEND
                    : StandardOpenOption.TRUNCATE_EXISTING;
            try (InputStream in = body(connection);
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

    private static HttpURLConnection connect(URI address) throws IOException {
        HttpURLConnection connection = (HttpURLConnection) address.toURL().openConnection();
        connection.setConnectTimeout(TIMEOUT_MILLISECONDS);
        connection.setReadTimeout(TIMEOUT_MILLISECONDS);
        return connection;
    }

    private static InputStream body(HttpURLConnection connection) throws IOException {
        int status = connection.getResponseCode();
        if (status != HttpURLConnection.HTTP_OK && status != HttpURLConnection.HTTP_PARTIAL) {
            throw new IOException("the server answered with status " + status);
        }
        return connection.getInputStream();
    }
}
