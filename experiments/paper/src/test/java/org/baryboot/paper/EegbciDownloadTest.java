package org.baryboot.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import org.baryboot.api.InvalidInputException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs against a server of its own on the loopback interface. */
class EegbciDownloadTest {
    private static final String NAME = "S001/S001R06.edf";

    private final byte[] content = new byte[50_000];
    private final List<String> requests = new CopyOnWriteArrayList<>();
    private volatile int mostBytes = Integer.MAX_VALUE;
    private volatile boolean ranges = true;
    private volatile byte[] served = content;
    private HttpServer server;
    private URI source;

    @TempDir
    Path folder;

    @BeforeEach
    void start() throws Exception {
        new Random(1).nextBytes(content);
        String hash =
                HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(content));
        byte[] list = (hash + " RECORDS\n" + hash + " S001/S001R05.edf\n" + hash + " " + NAME + "\n" + hash + " " + NAME
                        + ".event\n")
                .getBytes(StandardCharsets.US_ASCII);
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/eeg/SHA256SUMS.txt", exchange -> {
            exchange.sendResponseHeaders(200, list.length);
            exchange.getResponseBody().write(list);
            exchange.close();
        });
        server.createContext("/eeg/", this::serve);
        server.start();
        source = new URI(
                "http",
                null,
                server.getAddress().getHostString(),
                server.getAddress().getPort(),
                "/eeg",
                null,
                null);
    }

    private void serve(HttpExchange exchange) throws IOException {
        String range = exchange.getRequestHeaders().getFirst("Range");
        int from = range == null || !ranges ? 0 : Integer.parseInt(range.replaceAll("\\D", ""));
        requests.add(exchange.getRequestURI().getPath() + " from " + from);
        int left = served.length - from;
        if (left <= 0) {
            exchange.sendResponseHeaders(416, -1);
        } else {
            exchange.sendResponseHeaders(from == 0 ? 200 : 206, left);
            exchange.getResponseBody().write(served, from, Math.min(mostBytes, left));
            exchange.getResponseBody().flush();
            if (mostBytes < left) {
                throw new IOException("The server drops the connection.");
            }
        }
        exchange.close();
    }

    @AfterEach
    void stop() {
        server.stop(0);
    }

    private void fetch() {
        EegbciDownload.fetch(source, folder, line -> {});
    }

    private void interruptOneDownload() {
        mostBytes = 10_000;
        assertThatThrownBy(this::fetch)
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll(NAME, "again");
        assertThat(folder.resolve(NAME)).doesNotExist();
        mostBytes = Integer.MAX_VALUE;
        requests.clear();
    }

    @Test
    void fetchesOnlyThePapersRunsAndOnlyOnce() {
        fetch();
        fetch();
        assertThat(folder.resolve(NAME)).hasBinaryContent(content);
        assertThat(requests).containsExactly("/eeg/" + NAME + " from 0");
    }

    @Test
    void resumes() {
        interruptOneDownload();
        fetch();
        assertThat(folder.resolve(NAME)).hasBinaryContent(content);
        assertThat(requests).containsExactly("/eeg/" + NAME + " from 30000");
    }

    @Test
    void startsAgainWhereTheServerIgnoresRanges() {
        interruptOneDownload();
        ranges = false;
        fetch();
        assertThat(folder.resolve(NAME)).hasBinaryContent(content);
        assertThat(requests).hasSize(1);
    }

    @Test
    void finishesAFileThatHadArrivedWhole() throws IOException {
        Files.write(Files.createDirectories(folder.resolve("S001")).resolve(".S001R06.edf.part"), content);
        fetch();
        assertThat(folder.resolve(NAME)).hasBinaryContent(content);
        assertThat(requests).containsExactly("/eeg/" + NAME + " from 50000");
    }

    @Test
    void refusesAWrongChecksum() {
        served = new byte[100];
        assertThatThrownBy(this::fetch).hasMessageContainingAll(NAME, "checksum");
        assertThat(folder.resolve("S001")).isEmptyDirectory();
    }

    @Test
    void replacesADamagedFileAndKeepsIt() throws IOException {
        Files.writeString(Files.createDirectories(folder.resolve("S001")).resolve("S001R06.edf"), "mine");
        fetch();
        assertThat(folder.resolve(NAME)).hasBinaryContent(content);
        assertThat(folder.resolve(NAME + ".damaged")).hasContent("mine");
    }
}
