package org.baryboot.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.baryboot.formats.Fixtures.DEFAULTS;
import static org.baryboot.formats.Fixtures.SPECTRA;
import static org.baryboot.formats.Fixtures.STACK;
import static org.baryboot.formats.Fixtures.adjacency;
import static org.baryboot.formats.Fixtures.assertRefused;
import static org.baryboot.formats.Fixtures.bytes;
import static org.baryboot.formats.Fixtures.filesIn;
import static org.baryboot.formats.Fixtures.graph;
import static org.baryboot.formats.Fixtures.graphInput;
import static org.baryboot.formats.Fixtures.matrices;
import static org.baryboot.formats.Fixtures.matrix;
import static org.baryboot.formats.Fixtures.matrixInput;
import static org.baryboot.formats.Fixtures.path;
import static org.baryboot.formats.Fixtures.slice;
import static org.baryboot.formats.Fixtures.square;
import static org.baryboot.formats.Fixtures.unlabelled;
import static org.baryboot.formats.Fixtures.write;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.Sample;
import org.baryboot.formats.ReadOptions.StackAxis;
import org.baryboot.formats.ReadOptions.TriangleOrder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class ArrayFilesTest {
    @TempDir
    Path folder;

    static List<Path> stacks() {
        return filesIn("stack");
    }

    static List<Path> spectra() {
        return filesIn("complex");
    }

    @ParameterizedTest
    @MethodSource("stacks")
    void everyFormOfAStackGivesTheSameMatrices(Path file) {
        assertThat(unlabelled(matrices(file, DEFAULTS))).isEqualTo(STACK);
    }

    @ParameterizedTest
    @MethodSource("spectra")
    void complexMatricesAreNotConjugated(Path file) {
        assertThat(matrices(file, DEFAULTS)).isEqualTo(SPECTRA);
    }

    @ParameterizedTest
    @CsvSource({
        "i1, 127, -128",
        "i2, 32767, -32768",
        "i4, 2147483647, -2147483648",
        "i8, 0x1p63, -0x1p63",
        "u1, 255, 0",
        "u2, 65535, 0",
        "u4, 4294967295, 0",
        "u8, 0x1p64, 0"
    })
    void integersKeepTheirExtremes(String type, double largest, double smallest) {
        assertThat(matrix(path("integer/" + type + ".npy"), DEFAULTS).real())
                .isDeepEqualTo(new double[][] {{largest, 1}, {1, smallest}});
    }

    @ParameterizedTest
    @CsvSource({"u1, 255", "u2, 65535", "u4, 4294967295", "u8, 0x1p64"})
    void matlabsUnsignedIntegersStayPositive(String type, double largest) {
        assertThat(matrix(path("other/unsigned.mat"), DEFAULTS.withVariable(type))
                        .real(0, 0))
                .isEqualTo(largest);
    }

    /** HDF5 wrote the checksum, and then one bit of the data was flipped. */
    @Test
    void theChecksumOfAChunkIsVerified() {
        Path damaged = path("other/flipped-bit.mat");
        byte[] bytes = Fixtures.bytes(damaged);
        bytes[5054] ^= 8;

        assertRefused(() -> matrices(damaged, DEFAULTS), "damaged", "checksum");
        assertThat(matrices(write(folder.resolve("whole.mat"), bytes), DEFAULTS))
                .hasSize(6);
    }

    @Test
    void aSparseMatrixMayHaveSpareCapacity() {
        byte[] mat = bytes(path("graph/v5-sparse.mat"));
        int capacity = 148;
        ByteBuffer.wrap(mat).order(ByteOrder.LITTLE_ENDIAN).putInt(capacity, 40);
        assertThat(graph(write(folder.resolve("a.mat"), mat), DEFAULTS).adjacency())
                .isDeepEqualTo(adjacency());
    }

    @Test
    void booleansAreEdgesOfWeightOne() {
        assertThat(graph(path("other/bool.npy"), DEFAULTS).adjacency())
                .isDeepEqualTo(square((i, j) -> Math.signum(adjacency()[i][j])));
    }

    @ParameterizedTest
    @CsvSource({"plain.npy, 0x1p-53", "float32.npy, 0x1p-24", "v7-single.mat, 0x1p-24"})
    void thePrecisionIsThatOfTheType(String name, double precision) {
        assertThat(matrix(path("stack/" + name), DEFAULTS).precision()).isEqualTo(precision);
        assertThat(matrix(path("stack/" + name), DEFAULTS.withPrecision(1e-3)).precision())
                .isEqualTo(1e-3);
    }

    @Test
    void picklesAreRefused() {
        assertRefused(() -> matrices(path("other/pickled.npy"), DEFAULTS), "pickled.npy", "pickled Python objects");
        Path pickle = write(folder.resolve("a.pkl"), new byte[] {(byte) 0x80, 4, 'N', '.'});
        assertRefused(() -> matrices(pickle, DEFAULTS), "a.pkl", "Python pickle");
    }

    @Test
    void severalCandidatesAreListed() {
        Path file = path("other/two.mat");
        assertRefused(
                () -> matrices(file, DEFAULTS), "two.mat", "rest (3 x 4 x 4)", "s.task (3 x 4 x 4)", "withVariable");
        assertRefused(() -> matrices(file, DEFAULTS.withVariable("tusk")), "\"tusk\"", "s.task");
        Input<Sample<HermitianMatrix>> input = matrixInput(file, DEFAULTS.withVariable("s.task"));
        assertThat(input.value().get(2).real(0, 1)).isEqualTo(2 * slice(2)[0][1]);
        assertThat(input.notes()).containsExactly("two.mat: Read s.task and skipped rest.");
    }

    @Test
    void aWildcardTakesArraysInNaturalOrder() {
        Input<Sample<HermitianMatrix>> input = matrixInput(path("other/subjects.npz"), DEFAULTS.withVariable("sub*"));
        assertThat(input.value().observations()).isEqualTo(STACK);
        assertThat(input.names()).containsExactly("subjects.npz sub1", "subjects.npz sub2", "subjects.npz sub10");
    }

    @ParameterizedTest
    @CsvSource({"stack/v5-cell.mat, C{2}", "stack/v73-cell.mat, C{2}", "stack/v73-struct-array.mat, subjects(2).fc"})
    void oneElementCanBePicked(String name, String variable) {
        assertThat(matrices(path(name), DEFAULTS.withVariable(variable))).containsExactly(STACK.get(1));
    }

    @ParameterizedTest
    @EnumSource(StackAxis.class)
    void symmetryDecidesTheAxisOfACube(StackAxis axis) {
        Input<Sample<HermitianMatrix>> input = matrixInput(cube(axis, Fixtures::slice), DEFAULTS);
        assertThat(input.value().observations()).startsWith(STACK.toArray(HermitianMatrix[]::new));
        assertThat(input.notes())
                .singleElement()
                .asString()
                .contains(axis.name().toLowerCase(Locale.ROOT) + " axis");
    }

    @Test
    void aCubeThatIsSymmetricBothWaysIsAskedAbout() {
        Path file = cube(StackAxis.FIRST, k -> square((i, j) -> 1 + i + j + k));
        assertRefused(() -> matrices(file, DEFAULTS), "4 x 4 x 4", "withStackAxis(FIRST)", "withStackAxis(LAST)");
        assertThat(matrices(file, DEFAULTS.withStackAxis(StackAxis.LAST)).get(2).real(0, 1))
                .isEqualTo(4);
    }

    @Test
    void anAxisWhoseSlicesAreNotSquareIsRefused() {
        assertRefused(
                () -> matrices(path("stack/plain.npy"), DEFAULTS.withStackAxis(StackAxis.LAST)),
                "3 x 4 x 4",
                "leave the axis unstated");
    }

    @ParameterizedTest
    @EnumSource(TriangleOrder.class)
    void trianglesUnfoldInTheOrderGiven(TriangleOrder order) {
        String name = order.name().toLowerCase(Locale.ROOT).replace('_', '-');
        Path file = path("triangle/" + name + ".npy");
        assertRefused(() -> matrices(file, DEFAULTS), "withTriangleOrder");
        Input<Sample<HermitianMatrix>> input = matrixInput(file, DEFAULTS.withTriangleOrder(order));
        assertThat(input.value().get(2).real())
                .isDeepEqualTo(square((i, j) -> i.equals(j) && name.matches("lower|upper") ? 1 : slice(2)[i][j]));
        assertThat(input.notes()).singleElement().asString().contains("4 x 4", name);
    }

    @Test
    void trianglesMayBeColumnsAndGraphsGetNoDiagonal() {
        Path file = folder.resolve("columns.npy");
        Outputs.npy(file, new double[][] {{1, 4}, {2, 5}, {3, 6}});
        ReadOptions upper = DEFAULTS.withTriangleOrder(TriangleOrder.UPPER);
        assertRefused(() -> graph(file, upper), "No triangle has 2 entries", "withStackAxis");
        assertThat(graphInput(file, upper.withStackAxis(StackAxis.LAST))
                        .value()
                        .get(1)
                        .adjacency())
                .isDeepEqualTo(new double[][] {{0, 4, 5}, {4, 0, 6}, {5, 6, 0}});
    }

    @Test
    void theContentDecidesTheFormatAndNotTheExtension() {
        assertThat(matrices(write(folder.resolve("stack.csv"), bytes(path("stack/v5.mat"))), DEFAULTS))
                .isEqualTo(STACK);
        assertThat(matrix(write(folder.resolve("fsl.mat"), bytes(path("matrix/numpy.txt"))), DEFAULTS))
                .isEqualTo(STACK.get(0));
    }

    @Test
    void aSpreadsheetIsToldApartFromNpz() throws IOException {
        Path file = folder.resolve("book.xlsx");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
            zip.putNextEntry(new ZipEntry("xl/workbook.xml"));
        }
        assertRefused(() -> matrices(file, DEFAULTS), "book.xlsx", "The workbook is cut off or damaged");
    }

    private Path cube(StackAxis axis, Function<Integer, double[][]> slices) {
        double[] values = IntStream.range(0, 64)
                .mapToDouble(at -> axis == StackAxis.FIRST
                        ? slices.apply(at / 16)[at / 4 % 4][at % 4]
                        : slices.apply(at % 4)[at / 16][at / 4 % 4])
                .toArray();
        Path file = folder.resolve("cube.npy");
        Outputs.npy(file, new int[] {4, 4, 4}, values);
        return file;
    }
}
