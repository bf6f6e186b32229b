package org.baryboot.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.baryboot.formats.Fixtures.DEFAULTS;
import static org.baryboot.formats.Fixtures.bytes;
import static org.baryboot.formats.Fixtures.filesIn;
import static org.baryboot.formats.Fixtures.graphInput;
import static org.baryboot.formats.Fixtures.matrices;
import static org.baryboot.formats.Fixtures.matrixInput;
import static org.baryboot.formats.Fixtures.unlabelled;
import static org.baryboot.formats.Fixtures.write;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.InvalidInputException;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A cut or altered file is read or refused with its name; nothing else may be thrown. The seed is the file's name. */
class DamagedFilesTest {
    private static final int TRIES = Integer.getInteger("baryboot.damage.tries", 24);
    private static final byte[] TELLING =
            "\0\1\177\377\200,;\t \n\r\"#.-e09{}()<>".getBytes(StandardCharsets.ISO_8859_1);

    @TempDir
    Path folder;

    static List<Path> everyFile() {
        return filesIn(
                "stack", "complex", "matrix", "labelled", "complex-text", "graph", "table", "v4", "named", "series");
    }

    static Stream<Path> binaryFiles() {
        return filesIn("stack", "complex", "v4", "named").stream();
    }

    static Stream<Path> filesWithChecksums() {
        return Stream.of(
                        "stack/stored.npz",
                        "stack/with-others.npz",
                        "complex/v7.mat",
                        "matrix/pandas.csv.gz",
                        "named/pandas.xlsx")
                .map(Fixtures::path);
    }

    @ParameterizedTest
    @MethodSource("everyFile")
    void nothingButARefusalIsThrown(Path original) {
        Random random = seededBy(original);
        for (int k = 0; k < TRIES; k++) {
            byte[] content = bytes(original);
            for (int changes = random.nextInt(1, 4); changes > 0; changes--) {
                content[random.nextInt(content.length)] =
                        random.nextBoolean() ? TELLING[random.nextInt(TELLING.length)] : (byte) random.nextInt();
            }
            Path file = copy(original, k % 4 == 0 ? Arrays.copyOf(content, random.nextInt(content.length)) : content);
            try {
                switch (original.getParent().getFileName().toString()) {
                    case "graph" -> graphInput(file, DEFAULTS);
                    case "table" -> Inputs.table(file, List.of(), DEFAULTS.withDropMissing(true));
                    case "series" -> Inputs.series(List.of(file), DEFAULTS);
                    default -> matrixInput(file, DEFAULTS);
                }
            } catch (InvalidInputException refusal) {
                assertNamesFile(refusal, file);
            }
        }
    }

    @ParameterizedTest
    @MethodSource("binaryFiles")
    void aCutBinaryFileNeverGivesOtherMatrices(Path original) {
        byte[] content = bytes(original);
        seededBy(original)
                .ints(TRIES, 0, content.length)
                .forEach(length -> assertSameOrRefused(original, Arrays.copyOf(content, length)));
    }

    @ParameterizedTest
    @MethodSource("filesWithChecksums")
    void aFlippedBitUnderAChecksumNeverGivesOtherMatrices(Path original) {
        seededBy(original).ints(5L * TRIES, 0, 8 * bytes(original).length).forEach(bit -> {
            byte[] content = bytes(original);
            content[bit / 8] ^= (byte) (1 << (bit % 8));
            assertSameOrRefused(original, content);
        });
    }

    private void assertSameOrRefused(Path original, byte[] content) {
        List<HermitianMatrix> intact = unlabelled(matrices(original, DEFAULTS));
        Path file = copy(original, content);
        try {
            assertThat(unlabelled(matrices(file, DEFAULTS))).isEqualTo(intact);
        } catch (InvalidInputException refusal) {
            assertNamesFile(refusal, file);
        }
    }

    private static void assertNamesFile(InvalidInputException refusal, Path file) {
        assertThat(refusal).hasMessageContaining(file.getFileName().toString());
    }

    /** Each copy has a new name, since Windows cannot overwrite a file that jHDF has mapped. */
    private Path copy(Path original, byte[] content) {
        return write(folder.resolve(Arrays.hashCode(content) + "-" + original.getFileName()), content);
    }

    private static Random seededBy(Path file) {
        return new Random(file.getFileName().toString().hashCode());
    }
}
