package org.baryboot.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.baryboot.formats.Fixtures.DEFAULTS;
import static org.baryboot.formats.Fixtures.SPECTRA;
import static org.baryboot.formats.Fixtures.STACK;
import static org.baryboot.formats.Fixtures.assertRefused;
import static org.baryboot.formats.Fixtures.list;
import static org.baryboot.formats.Fixtures.matrices;
import static org.baryboot.formats.Fixtures.matrix;
import static org.baryboot.formats.Fixtures.path;
import static org.baryboot.formats.Fixtures.write;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.baryboot.api.HermitianMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OutputsTest {
    @TempDir
    Path folder;

    @Test
    void npyFilesAreThoseOfNumpyByteForByte() {
        int[] shape = {3, 4, 4};
        Path file = folder.resolve("new/folder/a.npy");
        Outputs.npy(file, shape, flat(HermitianMatrix::real));
        assertThat(file).hasSameBinaryContentAs(path("stack/plain.npy"));
        Outputs.npy(file, shape, flat(HermitianMatrix::real), flat(HermitianMatrix::imaginary));
        assertThat(file).hasSameBinaryContentAs(path("complex/complex128.npy"));
    }

    @Test
    void complexMatricesComeBackFromBothFormats() {
        Outputs.npy(folder.resolve("a.npy"), SPECTRA.get(1));
        Outputs.csv(folder.resolve("b.csv"), SPECTRA.get(1));
        assertThat(matrices(folder, DEFAULTS)).containsExactly(SPECTRA.get(1), SPECTRA.get(1));
    }

    @Test
    void labelsStayText() {
        Path file = folder.resolve("a.csv");
        Outputs.csv(
                file,
                List.of("name", "value"),
                List.of(
                        List.of("=1+1", -1.5),
                        List.of("@a", 2),
                        List.of("1-2", 3),
                        List.of("007", 4),
                        Arrays.asList("a,\"b\"", null)));
        assertThat(file).hasContent("name,value\n'=1+1,-1.5\n'@a,2\n'1-2,3\n'007,4\n\"a,\"\"b\"\"\",\n");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "=A1",
                "+x",
                "-",
                "'quoted",
                "MARCH1",
                "1e5",
                "a,b",
                "a;b",
                "two\nlines",
                "NA",
                "#1",
                "# of x",
                "TRUE",
                "Inf",
                "17",
                "<b>é</b>"
            })
    void anyLabelComesBack(String label) {
        for (List<String> labels : List.of(List.of(label, "b", "c", "d"), List.of("a", "b", "c", label))) {
            HermitianMatrix matrix = STACK.get(0).withLabels(labels);
            Outputs.csv(folder.resolve("a.csv"), matrix);
            assertThat(matrix(folder, DEFAULTS)).isEqualTo(matrix);
        }
    }

    @Test
    void aFailedWriteLeavesTheOldFileAndNothingElse() {
        Path file = write(folder.resolve("result.json"), "old");
        assertRefused(
                () -> Outputs.write(file, out -> {
                    out.write(new byte[100_000]);
                    throw new IOException("No space left on device");
                }),
                "result.json",
                "No space left");
        assertThat(list(folder)).containsExactly(file);
        assertThat(file).hasContent("old");
    }

    @Test
    void aFileInTheWayOfTheFolderIsNamed() {
        Path file = write(folder.resolve("out"), "");
        assertRefused(() -> Outputs.write(file.resolve("a.txt"), "text"), "a.txt", "cannot be written");
    }

    @Test
    void inconsistentShapesAreRefused() {
        Path file = folder.resolve("a");
        assertRefused(() -> Outputs.npy(file, new int[] {2, 2}, new double[3]), "3 numbers for a 2 x 2");
        assertRefused(() -> Outputs.npy(file, new double[][] {{1}, {2, 3}}), "differ in length");
        assertRefused(() -> Outputs.csv(file, List.of("a"), List.of(), new double[2][2]), "1 labels for 2");
        assertThat(folder).isEmptyDirectory();
    }

    private static double[] flat(Function<HermitianMatrix, double[][]> part) {
        return SPECTRA.stream()
                .map(part)
                .flatMap(Arrays::stream)
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }
}
