package org.baryboot.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.baryboot.formats.Fixtures.DEFAULTS;
import static org.baryboot.formats.Fixtures.assertRefused;
import static org.baryboot.formats.Fixtures.graphInput;
import static org.baryboot.formats.Fixtures.matrices;
import static org.baryboot.formats.Fixtures.matrix;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.PublicData;
import org.baryboot.api.Sample;
import org.baryboot.formats.ReadOptions.Asymmetry;
import org.baryboot.formats.ReadOptions.StackAxis;
import org.baryboot.formats.ReadOptions.TriangleOrder;
import org.baryboot.graphs.Graph;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The expected numbers are those of NumPy and SciPy on the same files. */
class PublicFilesTest {
    @Test
    void theFmriTrianglesAreTheFmriStack() {
        List<HermitianMatrix> stack = matrices(PublicData.path("fmri/correlations.npy"), DEFAULTS);
        Path triangles = PublicData.path("fmri/MAIN_BASC064_subsamp_features.npz");
        assertRefused(() -> matrices(triangles, DEFAULTS), "83 x 2016", "withTriangleOrder");
        assertThat(matrices(triangles, DEFAULTS.withTriangleOrder(TriangleOrder.LOWER)))
                .hasSize(83)
                .isEqualTo(stack);
        assertThat(stack.get(82).real(63, 5)).isEqualTo(0.167768195271492);
        assertThat(stack.get(0).precision()).isEqualTo(HermitianMatrix.SINGLE_PRECISION);
    }

    @Test
    void theMiceAreMatchedWithTheirStrains() {
        Input<Sample<Graph>> mice = graphInput(PublicData.path("mice/edgelists"), DEFAULTS);
        assertThat(mice.notes()).isEmpty();
        assertThat(mice.value().observations()).hasSize(32).allMatch(mouse -> mouse.size() == 332);
        assertThat(mice.value().observations().stream()
                        .map(Graph::adjacency)
                        .flatMap(Arrays::stream)
                        .flatMapToDouble(Arrays::stream)
                        .sum())
                .isEqualTo(2 * 1122901767.0);
        List<String> strains = Inputs.labels(PublicData.path("mice/participants.csv"), "genotype", mice, DEFAULTS)
                .value();
        assertThat(strains).startsWith("DBA2");
        assertThat(strains.stream()
                        .collect(Collectors.groupingBy(strain -> strain, Collectors.counting()))
                        .values())
                .containsExactly(8L, 8L, 8L, 8L);
    }

    @ParameterizedTest
    @ValueSource(strings = {"v6", "v7", "v7.3"})
    void matlabsOwnArraysAreRead(String version) {
        Path file = matlab(version, "array");
        assertRefused(() -> matrices(file, DEFAULTS), "a2x2 (2 x 2)", "a2x2x2 (2 x 2 x 2)", "withVariable");
        assertRefused(
                () -> matrices(file, DEFAULTS.withVariable("a2x2")), "3 in row 1, column 2 but 4 in row 2, column 1");
        assertRefused(() -> matrices(file, DEFAULTS.withVariable("string")), "not a numeric array");
        assertRefused(() -> matrices(file, DEFAULTS.withVariable("empty")), "empty");
        assertThat(averaged(file, "a2x2x2", DEFAULTS.withStackAxis(StackAxis.FIRST))
                        .real())
                .isDeepEqualTo(new double[][] {{1, 2}, {2, 2}});
        assertThat(averaged(file, "a2x2x2", DEFAULTS.withStackAxis(StackAxis.LAST))
                        .real())
                .isDeepEqualTo(new double[][] {{1, 3.5}, {3.5, 2}});
        for (String type : List.of(
                "int8", "uint8", "int16", "uint16", "int32", "uint32", "int64", "uint64", "single", "double",
                "logical")) {
            assertThat(averaged(matlab(version, "simple"), type, DEFAULTS).trace())
                    .as(type)
                    .isEqualTo(1);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"v6", "v7", "v7.3"})
    void matlabsOwnSparseMatricesAreRead(String version) {
        Path file = matlab(version, "sparse");
        assertThat(averaged(file, "sparse_eye", DEFAULTS).trace()).isEqualTo(20);
        assertThat(averaged(file, "sparse_logical", DEFAULTS).trace()).isEqualTo(5);
        assertThat(averaged(file, "sparse_zeros", DEFAULTS)).isEqualTo(HermitianMatrix.of(new double[20][20]));
        assertThat(averaged(file, "sparse_random", DEFAULTS).real()[1]).containsExactly(7, 0, 0.5);
        assertThat(averaged(file, "sparse_complex", DEFAULTS).imaginary()[1]).containsExactly(1, 0, 0.5);
    }

    @ParameterizedTest
    @ValueSource(strings = {"v6", "v7", "v7.3"})
    void matlabsOwnCellsAndStructsAreRead(String version) {
        assertThat(averaged(matlab(version, "cell"), "cell{2}", DEFAULTS).trace())
                .isEqualTo(2.01);
        assertThat(matrices(matlab(version, "struct"), DEFAULTS.withVariable("s2.a")))
                .extracting(HermitianMatrix::trace)
                .containsExactly(1.0, 2.0);
        assertThat(averaged(matlab(version, "struct"), "s.c", DEFAULTS.withTriangleOrder(TriangleOrder.UPPER))
                        .real()[0])
                .containsExactly(1, 1, 2);
        assertRefused(() -> matrices(matlab(version, "complex"), DEFAULTS), "1 x 7");
    }

    @ParameterizedTest
    @CsvSource({"v7, 62.60222576850094", "v7.3, 62.60222576850094"})
    void compressedChunksAreRead(String version, double trace) {
        assertThat(averaged(matlab(version, "partial"), "var2", DEFAULTS).trace())
                .isCloseTo(trace, withinPercentage(1e-10));
    }

    private static Path matlab(String version, String name) {
        return PublicData.path("formats/mat/" + version + "/" + name + ".mat");
    }

    /** The files were not made to hold symmetric matrices. */
    private static HermitianMatrix averaged(Path file, String variable, ReadOptions options) {
        return matrix(file, options.withVariable(variable).withAsymmetry(Asymmetry.AVERAGE));
    }
}
