package org.baryboot.paper.download;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.baryboot.paper.download.LoopbackServer.NAME;
import static org.baryboot.paper.download.LoopbackServer.status;

import com.sun.net.httpserver.HttpHandler;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.internal.text.Words;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MirrorTest {
    private final List<Duration> pauses = new ArrayList<>();
    private final List<String> progress = new ArrayList<>();
    private LoopbackServer server;

    @TempDir
    Path folder;

    @BeforeEach
    void start() throws Exception {
        server = LoopbackServer.plain();
    }

    @AfterEach
    void stop() {
        server.close();
    }

    private void fetch() {
        new Mirror(server.address(), Map.of(), progress::add, pauses::add).copyTo(folder);
    }

    private void interruptOneDownload() {
        server.mostBytes = 10_000;
        assertThatThrownBy(this::fetch)
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll(NAME, "again");
        assertThat(folder.resolve(NAME)).doesNotExist();
        server.mostBytes = Integer.MAX_VALUE;
        server.requests.clear();
    }

    @Test
    void fetchesOnlyThePapersRunsAndOnlyOnce() {
        fetch();
        fetch();
        assertThat(folder.resolve(NAME)).hasBinaryContent(server.content);
        assertThat(server.requests).containsExactly("/eeg/" + NAME + " from 0");
    }

    @Test
    void resumes() {
        interruptOneDownload();
        fetch();
        assertThat(folder.resolve(NAME)).hasBinaryContent(server.content);
        assertThat(server.requests).containsExactly("/eeg/" + NAME + " from 40000");
    }

    @Test
    void startsAgainWhereTheServerIgnoresRanges() {
        interruptOneDownload();
        server.ranges = false;
        fetch();
        assertThat(folder.resolve(NAME)).hasBinaryContent(server.content);
        assertThat(server.requests).hasSize(1);
    }

    @Test
    void finishesAFileThatHadArrivedWhole() throws IOException {
        Files.write(Files.createDirectories(folder.resolve("S001")).resolve(".S001R06.edf.part"), server.content);
        fetch();
        assertThat(folder.resolve(NAME)).hasBinaryContent(server.content);
        assertThat(server.requests).containsExactly("/eeg/" + NAME + " from 50000");
    }

    @Test
    void refusesAWrongChecksum() {
        server.served = new byte[100];
        assertThatThrownBy(this::fetch).hasMessageContainingAll(NAME, "checksum");
        assertThat(folder.resolve("S001")).isEmptyDirectory();
    }

    @Test
    void replacesADamagedFileAndKeepsIt() throws IOException {
        Files.writeString(Files.createDirectories(folder.resolve("S001")).resolve("S001R06.edf"), "mine");
        fetch();
        assertThat(folder.resolve(NAME)).hasBinaryContent(server.content);
        assertThat(folder.resolve(NAME + ".damaged")).hasContent("mine");
    }

    @ParameterizedTest
    @CsvSource({"true, 84, cut off after", "true, 30, cut off after", "false, 30, cut off within a line"})
    void refusesAListThatIsCutOff(boolean inTransit, int lacking, String words) {
        int sent = server.list.length - lacking;
        HttpHandler cutOff = exchange -> {
            exchange.sendResponseHeaders(200, inTransit ? server.list.length : sent);
            exchange.getResponseBody().write(server.list, 0, sent);
            exchange.getResponseBody().flush();
            if (inTransit) {
                throw new IOException("The server drops the connection.");
            }
        };
        server.mishaps.addAll(Collections.nCopies(4, cutOff));
        assertThatThrownBy(this::fetch).hasMessageContainingAll("SHA256SUMS.txt", words);
        assertThat(server.requests).isEmpty();

        server.mishaps.add(cutOff);
        fetch();
        assertThat(folder.resolve(NAME)).hasBinaryContent(server.content);
        assertThat(progress).anyMatch(line -> line.contains("lists only 1 of the data set's 327"));
    }

    @Test
    void aListOfUnknownLengthMustHaveEveryRecording() throws IOException {
        byte[] whole = IntStream.range(0, 327)
                .mapToObj(k -> Words.format("%s S%03d/S%<03dR%02d.edf\n", "0".repeat(64), 1 + k / 3, 6 + k % 3 * 4))
                .collect(Collectors.joining())
                .getBytes(StandardCharsets.US_ASCII);

        assertThat(ChecksumList.read(new ByteArrayInputStream(whole), -1, false))
                .hasSize(327);
        assertThatThrownBy(() -> ChecksumList.read(new ByteArrayInputStream(whole, 0, whole.length / 3), -1, false))
                .hasMessageContaining("109 of the 327");
    }

    @Test
    void pausesGrowAndAreNoShorterThanTheServerAsks() {
        server.mishaps.add(status(503, "Retry-After", "soon"));
        server.mishaps.add(status(429, "Retry-After", "90"));
        server.mishaps.add(status(503, "Retry-After", "Wed, 21 Oct 2015 07:28:00 GMT"));

        fetch();

        assertThat(pauses).extracting(Duration::toSeconds).containsExactly(2L, 90L, 8L);
    }

    @ParameterizedTest
    @CsvSource({"404, 1, status 404", "429, 7200, a pause of 2 h", "503, 'Fri, 01 Jan 2100 00:00:00 GMT', a pause of"})
    void doesNotWaitInVain(int status, String retryAfter, String words) {
        server.mishaps.add(status(status, "Retry-After", retryAfter));

        assertThatThrownBy(this::fetch).hasMessageContaining(words);

        assertThat(pauses).isEmpty();
    }
}
