package org.baryboot.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.baryboot.formats.Fixtures.DEFAULTS;
import static org.baryboot.formats.Fixtures.graphInput;
import static org.baryboot.formats.Fixtures.matrixInput;
import static org.baryboot.formats.Fixtures.write;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.baryboot.formats.ReadOptions.Disconnected;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WarningsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            sub-01_run-1.csv sub-01_run-2.csv sub-10.csv | sub-01 sub-01 sub-10
            pre_sub-ann.csv SUB-ann_post.csv             | sub-ann sub-ann
            sub-1/ses-1/func/fc.csv sub-2/fc.csv         | sub-1 sub-2
            sub-study/sub-1.csv sub-study/sub-2.csv      | sub-1 sub-2
            sub-control-1.csv sub-control-2.csv          | sub-control-1 sub-control-2
            sub-1.csv template.csv                       | sub-1 template.csv
            nosub-1.csv subject-1.csv                    |
            """)
    void subjectsAreFoundInFilesAndFolders(String names, String subjects) {
        List<Path> files =
                Stream.of(names.split(" ")).map(name -> matrix(name, 1)).toList();

        assertThat(Inputs.matrices(files, DEFAULTS).subjects())
                .containsExactly(subjects == null ? new String[0] : subjects.split(" "));
    }

    @Test
    void subjectsAreFoundInRowNamesAndFollowDroppedRows() {
        Path rows = write(folder.resolve("t.csv"), ",a,b,c\nsub-1_a,.1,.2,.3\nsub-2_a,NA,.1,.1\nsub-1_b,.3,.1,.2\n");
        ReadOptions options =
                DEFAULTS.withTriangleOrder(ReadOptions.TriangleOrder.LOWER).withDropMissing(true);

        assertThat(matrixInput(rows, options).subjects()).containsExactly("sub-1", "sub-1");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a=1 b=3 c=1e6                               | a mean variance of 2e6 (c.csv) and a mean variance of 2 to 6 (a.csv and b.csv)
            a=1 b=30 c=900                              |
            s1_x=1 s2_x=2 s1_y=30 s2_y=40               | (s1_y.csv and s2_y.csv)
            s1_x=1 s2_y=2 s1_y=30 s2_x=40               |
            a=0.5 b=1 c=2                               | correlations (a.csv) and covariances (b.csv and c.csv)
            sub-1_atlas-A=1 sub-1_atlas-B=1             | atlas-A (sub-1_atlas-A.csv) and atlas-B
            sub-1=1 sub-1_desc-clean=1                  | desc-clean
            sub-1_ses-1_task-a=1 sub-1_ses-2_task-b=1   |
            """)
    void twoKindsAreNamed(String scales, String finding) {
        for (String item : scales.split(" ", -1)) {
            matrix("in/" + item.split("=", -1)[0] + ".csv", Double.parseDouble(item.split("=", -1)[1]));
        }

        assertWarns(matrixInput(folder.resolve("in"), DEFAULTS), finding);
    }

    @Test
    void unweightedGraphsAmongWeightedOnesAreNamed() {
        write(folder.resolve("a.edges"), "0 1\n1 2\n");
        write(folder.resolve("b.edges"), "0 1 2\n1 2 3\n");

        assertWarns(graphInput(folder, DEFAULTS), "unweighted (a.edges) and weighted (b.edges)");
    }

    @ParameterizedTest
    @CsvSource({
        "0.7071, nilearn",
        "1.41421356, multiplied",
        "2.6467, Fisher",
        "18.714974, Fisher",
        "1,",
        "0.99,",
        "4.5,"
    })
    void aRescaledUnitDiagonalIsRecognised(double diagonal, String finding) {
        Path file = write(folder.resolve("m.csv"), diagonal + ",0.3\n0.3," + diagonal + "\n");

        assertWarns(matrixInput(file, DEFAULTS), finding);
    }

    @Test
    void aNodeThatOneGraphWouldEraseIsNamedWhoeverAddedTheEpsilon() {
        write(folder.resolve("a.edges"), "x y 5\ny z 5\n");
        write(folder.resolve("b.edges"), "x y 5\ny z 4\n");
        write(folder.resolve("c.edges"), "x y 5\ny z 1e-6\n");
        assertWarns(graphInput(folder, DEFAULTS), "node z in c.edges");

        write(folder.resolve("c.edges"), "x y 5\n");
        assertWarns(graphInput(folder, DEFAULTS.withEdgeEpsilon(1e-6)), "c.edges (node z)");
        assertWarns(graphInput(folder, DEFAULTS.withEdgeEpsilon(1)), null);
        assertWarns(graphInput(folder, DEFAULTS.withEdgeEpsilon(1e-6).withCommonNodes(true)), null);
        assertWarns(graphInput(folder, DEFAULTS.withEdgeEpsilon(1e-6).withDisconnected(Disconnected.KEEP)), null);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            controls=6 patients=6         |
            sub-1=6 sub-2=6               | withSlice(N)
            a=3 b=3 c=3                   | withSlice(N)
            a=6 b=7 c=6 d=8 e=6           | withClusters
            sub-1=6 sub-2=7               |
            """)
    void stacksInSeveralFilesAreAlwaysSaid(String sizes, String finding) {
        for (String item : sizes.split(" ", -1)) {
            stack(item.split("=", -1)[0], Integer.parseInt(item.split("=", -1)[1]));
        }

        Input<?> input = matrixInput(folder.resolve("in"), DEFAULTS);

        assertWarns(input, finding);
        assertThat(finding == null ? input.notes() : input.warnings()).anyMatch(text -> text.contains("files hold"));
    }

    @Test
    void aTableMatchesStacksByTheirFilesUnlessItIsAListOfTheMatrices() {
        stack("group1", 3);
        stack("group2", 3);
        Input<?> data = matrixInput(folder.resolve("in"), DEFAULTS);

        assertThat(labels("id,arm\ngroup2,b\ngroup1,a\n", data).value()).containsExactly("a", "a", "a", "b", "b", "b");
        assertThat(labels("id,arm\n1,a\n2,b\n3,a\n4,b\n5,a\n6,b\n", data).value())
                .containsExactly("a", "b", "a", "b", "a", "b");
    }

    @Test
    void aSliceIsTheSameMatrixAsInTheWhole() {
        stack("a", 3);
        stack("b", 3);
        Path in = folder.resolve("in");

        assertThat(matrixInput(in, DEFAULTS.withSlice(3)).value().observations())
                .isEqualTo(matrixInput(in, DEFAULTS).value().select(2, 5).observations());
    }

    /** The files are s1, s2, s10 and s11 in a folder, and s1, s10, s11 and s2 by ls. */
    @ParameterizedTest
    @CsvSource({
        "false, a b b a, natural order",
        "false, a a b b,",
        "false, a b a a, s2.csv = \"b\"",
        "true, a a b b, s10.csv = \"a\"",
        "true, a b b a,",
        "false, a b b b,"
    })
    void aListIsDoubtedWhereTheOtherOrderIsLikelier(boolean byLs, String list, String finding) {
        List<Path> files =
                Stream.of(1, 10, 11, 2).map(k -> matrix("in/s" + k + ".csv", 1)).toList();
        Input<?> data = Inputs.matrices(byLs ? files : List.of(folder.resolve("in")), DEFAULTS);

        assertWarns(
                Inputs.labels(write(folder.resolve("g.txt"), list.replace(' ', '\n')), null, data, DEFAULTS), finding);
    }

    @Test
    void weightsAreDoubtedLikewiseButNeverForPaddedNumbers() {
        Path weights = write(folder.resolve("w.txt"), "1\n2\n3\n");
        Stream.of("in/s1", "in/s2", "in/s10", "padded/s01", "padded/s02", "padded/s10")
                .forEach(name -> matrix(name + ".csv", 1));

        assertWarns(Inputs.weights(weights, matrixInput(folder.resolve("in"), DEFAULTS), DEFAULTS), "s10.csv = \"3\"");
        assertWarns(Inputs.weights(weights, matrixInput(folder.resolve("padded"), DEFAULTS), DEFAULTS), null);
    }

    @Test
    void theLoopGetsEveryFileButTheFirst() {
        IntStream.range(0, 5).forEach(k -> matrix("in/" + k + ".csv", k + 1));
        ReadOptions backwards = DEFAULTS.withLoop((count, step) -> {
            assertThat(count).isEqualTo(4);
            IntStream.range(0, count).forEach(k -> step.accept(count - 1 - k));
        });

        assertThat(matrixInput(folder.resolve("in"), backwards).names())
                .containsExactly("0.csv", "1.csv", "2.csv", "3.csv", "4.csv");
    }

    private Input<List<String>> labels(String table, Input<?> data) {
        return Inputs.labels(write(folder.resolve("t.csv"), table), "arm", data, DEFAULTS);
    }

    private Path matrix(String name, double scale) {
        return write(folder.resolve(name), 2 * scale + "," + scale + "\n" + scale + "," + 2 * scale + "\n");
    }

    private void stack(String name, int count) {
        double[] flat = IntStream.range(0, 4 * count)
                .mapToDouble(k -> k % 4 == 0 || k % 4 == 3 ? 10 + k : 1)
                .toArray();
        Outputs.npy(folder.resolve("in/" + name + ".npy"), new int[] {count, 2, 2}, flat);
    }

    /** Expects one warning with these words, or none for null. */
    private static void assertWarns(Input<?> input, String finding) {
        assertThat(input.warnings())
                .hasSize(finding == null ? 0 : 1)
                .allSatisfy(text -> assertThat(text).contains(finding));
    }
}
