package org.baryboot.formats;

import static org.baryboot.formats.Fixtures.DEFAULTS;
import static org.baryboot.formats.Fixtures.assertRefused;
import static org.baryboot.formats.Fixtures.bytes;
import static org.baryboot.formats.Fixtures.graph;
import static org.baryboot.formats.Fixtures.matrices;
import static org.baryboot.formats.Fixtures.path;
import static org.baryboot.formats.Fixtures.write;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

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
        int copies = (int) (Runtime.getRuntime().maxMemory() / (8L * 1000 * 1000)) + 1;
        List<Path> files = new ArrayList<>(Collections.nCopies(copies, folder.resolve("never-opened.edges")));
        files.set(0, star(1000));
        assertRefused(() -> Inputs.graphs(files, DEFAULTS), copies + " x 1000 x 1000", "would need", "larger heap");
    }

    private Path star(int nodes) {
        return write(
                folder.resolve("star.edges"),
                IntStream.range(1, nodes).mapToObj(k -> "0 " + k + " 1\n").collect(Collectors.joining()));
    }
}
