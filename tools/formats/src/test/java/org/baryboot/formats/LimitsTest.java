package org.baryboot.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.baryboot.formats.Fixtures.DEFAULTS;
import static org.baryboot.formats.Fixtures.assertRefused;
import static org.baryboot.formats.Fixtures.bytes;
import static org.baryboot.formats.Fixtures.graph;
import static org.baryboot.formats.Fixtures.matrices;
import static org.baryboot.formats.Fixtures.path;
import static org.baryboot.formats.Fixtures.write;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.estimation.classical.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LimitsTest {
    @TempDir
    Path folder;

    @Test
    void aHeaderThatClaimsMoreThanTheFileHoldsIsRefused() {
        String npy = new String(bytes(path("stack/plain.npy")), StandardCharsets.ISO_8859_1)
                .replace("(3, 4, 4), }            ", "(30000, 40000, 40000), }");
        Path file = write(folder.resolve("a.npy"), npy.getBytes(StandardCharsets.ISO_8859_1));
        assertRefused(() -> matrices(file, DEFAULTS), "a.npy", "30000 x 40000 x 40000", "358000 GB", "only 384 bytes");
    }

    @Test
    void aMatlabArrayThatClaimsMoreThanTheFileHoldsIsRefused() {
        byte[] mat = bytes(path("stack/v5.mat"));
        int firstDimension = 160;
        ByteBuffer.wrap(mat).order(ByteOrder.LITTLE_ENDIAN).putInt(firstDimension, 1_000_000_000);
        assertRefused(
                () -> matrices(write(folder.resolve("a.mat"), mat), DEFAULTS),
                "a.mat",
                "1000000000 x 4 x 3",
                "89.4 GB");
    }

    @Test
    void tooManyNodesAreRefused() {
        assertRefused(() -> graph(star(30_000), DEFAULTS), "star.edges", "limit of 20000", "6.71 GB");
    }

    @Test
    void aSampleThatCannotFitTheHeapIsRefusedAfterItsFirstFile() {
        int copies = (int) (Runtime.getRuntime().maxMemory() / (4L * 1000 * 1000)) + 1;
        List<Path> files = new ArrayList<>(Collections.nCopies(copies, folder.resolve("never-opened.edges")));
        files.set(0, star(1000));
        assertRefused(() -> Inputs.graphs(files, DEFAULTS), copies + " x 1000 x 1000", "would need", "larger heap");
    }

    @Test
    void aLineBeyondTheLimitIsNamedBeforeItIsHeld() throws IOException {
        Path file = folder.resolve("a.csv.gz");
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
            out.write("1,2\r\n3,4\r\n".getBytes(StandardCharsets.US_ASCII));
            byte[] megabyte = "7".repeat(1 << 20).getBytes(StandardCharsets.US_ASCII);
            for (int k = 0; k < 65; k++) {
                out.write(megabyte);
            }
        }
        assertRefused(() -> matrices(file, DEFAULTS), "a.csv.gz", "Line 3 is longer than the limit of 64 MB");
    }

    @ParameterizedTest
    @ValueSource(strings = {",", " "})
    void tooManyCellsAreNotBlamedOnAQuote(String separator) {
        Path file = write(folder.resolve("a.txt"), ("1" + separator).repeat(2_100_001));
        assertRefused(() -> matrices(file, DEFAULTS), "Line 1 has more than the limit of 2,100,000 cells");
    }

    @ParameterizedTest
    @CsvSource({"',', .", "';', ','", "' ', ','", "'\t', ."})
    void aVeryWideTableIsRead(String separator, String mark) {
        int columns = 50_001;
        String rows = IntStream.range(0, 7)
                .mapToObj(i -> String.join(separator, Collections.nCopies(columns, i + mark + "5")) + "\n")
                .collect(Collectors.joining());

        Table table = Inputs.table(write(folder.resolve("a.txt"), rows), List.of(), DEFAULTS)
                .value();

        assertThat(table.columns()).hasSize(columns);
        assertThat(table.numbers("x" + columns)).containsExactly(0.5, 1.5, 2.5, 3.5, 4.5, 5.5, 6.5);
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aLinkToNothingIsNamed() throws IOException {
        Path link = Files.createSymbolicLink(folder.resolve("a.csv"), Path.of("gone.csv"));
        assertRefused(() -> matrices(folder, DEFAULTS), link + ": It is a link to gone.csv");
        assertRefused(() -> Outputs.write(link.resolve("b.txt"), ""), link + ": It is a link to gone.csv");
    }

    private Path star(int nodes) {
        return write(
                folder.resolve("star.edges"),
                IntStream.range(1, nodes).mapToObj(k -> "0 " + k + " 1\n").collect(Collectors.joining()));
    }

    @Test
    void workThatCannotFitIsRefusedBeforeAStackIsRead(@TempDir Path empty) {
        Path file = empty.resolve("stack.npy");
        // Reading would complain of these values.
        Outputs.npy(file, new int[] {3, 2, 2}, Vectors.filled(12, Double.NaN));
        Fixtures.assertRefused(
                () -> Fixtures.matrices(file, Fixtures.DEFAULTS.withWorkingBytes(1e12)),
                "stack.npy",
                "3 matrices of 2 x 2 would need ",
                "euclidean");
    }
}
