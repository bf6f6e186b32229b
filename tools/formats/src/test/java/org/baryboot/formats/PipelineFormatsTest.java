package org.baryboot.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.baryboot.formats.Fixtures.DEFAULTS;
import static org.baryboot.formats.Fixtures.NAMES;
import static org.baryboot.formats.Fixtures.SPECTRA;
import static org.baryboot.formats.Fixtures.STACK;
import static org.baryboot.formats.Fixtures.assertRefused;
import static org.baryboot.formats.Fixtures.bytes;
import static org.baryboot.formats.Fixtures.filesIn;
import static org.baryboot.formats.Fixtures.matrices;
import static org.baryboot.formats.Fixtures.matrix;
import static org.baryboot.formats.Fixtures.path;
import static org.baryboot.formats.Fixtures.slice;
import static org.baryboot.formats.Fixtures.write;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.PublicData;
import org.baryboot.estimation.classical.Table;
import org.baryboot.formats.ReadOptions.TriangleOrder;
import org.baryboot.formats.array.CiftiFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** MATLAB's version 4, CIFTI, workbooks, names beside a matrix, and the formats that are only recognised. */
class PipelineFormatsTest {
    @TempDir
    Path folder;

    static List<Path> version4() {
        return filesIn("v4");
    }

    static List<Path> named() {
        return filesIn("named");
    }

    @ParameterizedTest
    @MethodSource("version4")
    void version4IsReadAsSciPyWroteIt(Path file) {
        assertThat(matrix(file, DEFAULTS)).isEqualTo(STACK.get(0));
        assertThat(matrix(path("other/v4-complex.mat"), DEFAULTS)).isEqualTo(SPECTRA.get(0));
    }

    @ParameterizedTest
    @MethodSource("named")
    void namesBesideAMatrixLabelItsNodes(Path file) {
        assertThat(matrix(file, DEFAULTS)).isEqualTo(STACK.get(0).withLabels(NAMES));
    }

    @Property(tries = 60, seed = "1")
    void version4HoldsEveryStorageInEitherByteOrder(
            @ForAll @IntRange(max = 5) int storage,
            @ForAll boolean bigEndian,
            @ForAll @IntRange(min = 2, max = 9) int size,
            @ForAll long seed)
            throws IOException {
        int[] weights = new Random(seed).ints(size, 1, 120).toArray();
        ByteBuffer content = ByteBuffer.allocate(22 + 8 * size * size)
                .order(bigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        content.putInt((bigEndian ? 1000 : 0) + 10 * storage)
                .putInt(size)
                .putInt(size)
                .putInt(0)
                .putInt(2)
                .put((byte) 'C')
                .put((byte) 0);
        double[][] expected = new double[size][size];
        for (int at = 0; at < size * size; at++) {
            int value = weights[at / size] + weights[at % size];
            expected[at % size][at / size] = value;
            switch (storage) {
                case 0 -> content.putDouble(value);
                case 1 -> content.putFloat(value);
                case 2 -> content.putInt(value);
                case 3, 4 -> content.putShort((short) value);
                default -> content.put((byte) value);
            }
        }
        Path file = write(Files.createTempFile("v4", ".mat"), Arrays.copyOf(content.array(), content.position()));

        assertThat(matrix(file, DEFAULTS).real()).isDeepEqualTo(expected);
        Files.delete(file);
    }

    @Property(tries = 30, seed = "1")
    void ciftiNumbersAreScaledAsItsHeaderSays(
            @ForAll @IntRange(min = 1, max = 1000) int slope, @ForAll @IntRange(max = 9) int intercept)
            throws IOException {
        ByteBuffer content =
                ByteBuffer.wrap(bytes(path("named/float32.pconn.nii"))).order(ByteOrder.LITTLE_ENDIAN);
        Path file = write(
                Files.createTempFile("scaled", ".nii"),
                content.putDouble(176, slope).putDouble(184, intercept).array());

        assertThat(matrix(file, DEFAULTS).real())
                .isDeepEqualTo(Fixtures.square((i, j) -> slope * slice(0)[i][j] + intercept));
        Files.delete(file);
    }

    @ParameterizedTest
    @ValueSource(strings = {"v4/single.mat", "named/float32.pconn.nii", "named/pandas.xlsx"})
    void aFileThatIsCutOffSaysSo(String name) {
        byte[] content = bytes(path(name));
        for (int length : new int[] {content.length - 1, content.length / 2}) {
            Path file = write(folder.resolve(length + ".bin"), Arrays.copyOf(content, length));
            assertRefused(() -> matrices(file, DEFAULTS), length + ".bin", "cut off");
        }
    }

    @Test
    void aHeaderThatClaimsTooMuchTakesNoMemory() {
        byte[] content = ByteBuffer.wrap(bytes(path("v4/single.mat")))
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(4, Integer.MAX_VALUE)
                .putInt(8, Integer.MAX_VALUE)
                .array();

        assertRefused(() -> matrices(write(folder.resolve("a.mat"), content), DEFAULTS), "a.mat", "cut off");
    }

    /** The numbers are nibabel's. */
    @Test
    void realCiftiFilesAreRead() throws IOException {
        HermitianMatrix fc = matrix(PublicData.path("formats/cifti/cortex_fc_avg.pconn.nii"), DEFAULTS);
        CiftiFile series =
                CiftiFile.read(PublicData.path("formats/cifti/Conte69.MyelinAndCorrThickness.32k_fs_LR.ptseries.nii"));

        assertThat(fc.labels()).hasSize(360).startsWith("L_V1_ROI");
        assertThat(fc.real(359, 7)).isEqualTo(0.06973917037248611);
        assertThat(series.parcels()).hasSize(54).startsWith("MEDIAL.WALL");
        assertThat(series.array().rows(false)[1][52]).isEqualTo(3.0762627124786377);
    }

    @Test
    void aSheetIsATable() {
        Path book = path("other/two-sheets.xlsx");
        Input<Table> first = Inputs.table(book, List.of("y", "ok"), DEFAULTS.withDropMissing(true));

        assertThat(first.value().numbers("y")).containsExactly(1.5, 1e-7);
        assertThat(first.notes().toString()).contains("Read the sheet \"people\"");
        Table texts = Inputs.table(book, List.of("site", "day"), DEFAULTS).value();
        assertThat(texts.text("site")).containsExactly("say \"x\"", "a, b", "Köln");
        assertThat(texts.text("day")).containsOnly("2020-01-28");
        assertRefused(() -> Inputs.table(book, List.of("y"), DEFAULTS.withVariable("more")), "two-sheets.xlsx", "5");
        assertRefused(() -> Inputs.table(book, List.of("y"), DEFAULTS.withVariable("less")), "people and more");
    }

    @Test
    void emptyCellsThatEndARowAreMissingValues() {
        Path book = path("other/ragged.xlsx");

        assertThat(Inputs.table(book, List.of("age"), DEFAULTS).value().numbers("age"))
                .containsExactly(31, 42, 53);
        assertRefused(() -> Inputs.table(book, List.of("iq"), DEFAULTS), "Row 2 (line 3)", "withDropMissing");
    }

    @ParameterizedTest
    @ValueSource(strings = {",", ";", "\t", " "})
    void aLineMayHaveFarMoreCellsThanASpreadsheet(String delimiter) {
        String row = String.join(delimiter, Collections.nCopies(400 * 399 / 2, "0.25"));
        Path file = write(folder.resolve("wide.csv"), row + "\n" + row + "\n");

        assertThat(matrices(file, DEFAULTS.withTriangleOrder(TriangleOrder.LOWER)))
                .hasSize(2)
                .allMatch(matrix -> matrix.real(399, 398) == 0.25);
    }

    @ParameterizedTest
    @CsvSource({
        "a.RData, 524458330a580a00, write.csv",
        "a.dat, 000000640000001f00000014, raw.export",
        "a.set, 4d41544c41420000, EEGLAB",
        "a.vhdr, 427261696e20566973696f6e, BrainVision",
        "a.xls, d0cf11e0, .xlsx",
        "a.parquet, 504152311504, to_csv",
        "a.sav, 24464c3240, SPSS"
    })
    void anotherFormatIsNamedWithTheWayOut(String name, String start, String advice) {
        Path file = write(folder.resolve(name), HexFormat.of().parseHex(start));

        assertRefused(() -> matrices(file, DEFAULTS), name, advice);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Fz\nleft V1\n7a\nOz\n",
                "Fz,left V1,7a,Oz",
                "index\tname\n4\tOz\n1\tFz\n3\t7a\n2\tleft V1\n",
                "id,label\n0,background\n1,Fz\n2,left V1\n3,7a\n4,Oz\n"
            })
    void aSideFileNamesTheNodes(String content) {
        ReadOptions options = DEFAULTS.withNodeLabels(write(folder.resolve("atlas.txt"), content));

        assertThat(matrix(path("stack/plain.npy"), options).labels()).isEqualTo(NAMES);
    }

    @Test
    void namesThatDoNotFitAreRefused() {
        ReadOptions options = DEFAULTS.withNodeLabels(write(folder.resolve("atlas.txt"), "a\nb\nc\n"));

        assertRefused(() -> matrices(path("stack/plain.npy"), options), "atlas.txt", "3 names for 4 nodes");
    }
}
