package org.baryboot.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.baryboot.formats.Fixtures.DEFAULTS;
import static org.baryboot.formats.Fixtures.assertRefused;
import static org.baryboot.formats.Fixtures.matrixInput;
import static org.baryboot.formats.Fixtures.path;
import static org.baryboot.formats.Fixtures.write;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SideFilesTest {
    private static final List<String> SUBJECTS = List.of("sub-01_fc.csv", "sub-02_fc.csv", "sub-10_fc.csv");

    @TempDir
    Path folder;

    private Input<?> data;

    @BeforeEach
    void readThreeSubjects() {
        SUBJECTS.forEach(name -> write(folder.resolve("data/" + name), "2.5,1\n1,3\n"));
        data = matrixInput(folder.resolve("data"), DEFAULTS);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0.5\n2\n0\n",
                "0.5,2,0",
                "sep=,\nweight\n0.5\n2\n0\n",
                "Survey weights\n\"\"\nweight\n0.5\n2\n0\n",
                "0.5 2 0\n",
                "weight\n0.5\n2\n0\n",
                "\"\",\"x\"\n\"1\",0.5\n\"2\",2\n\"3\",0\n",
                ",0\n0,0.5\n1,2.0\n2,0.0\n",
                "id;weight\nsub-10;0\nsub-01;0,5\nsub-02;2\n",
                "id,age,weight\nsub-10,30,0\nsub-01,40,0.5\nsub-02,50,2\n",
                "0,5\n2\n0\n"
            })
    void weightsAreAListOrATableWithIds(String text) {
        assertThat(Inputs.weights(file(text), data, DEFAULTS).value()).containsExactly(0.5, 2, 0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1/2             | 2 values for 3 observations
            1/2/3/4         | 4 values for 3 observations
            1/-2/3          | The weight of sub-02_fc.csv is -2
            1/NA/3          | The weight of sub-02_fc.csv is missing
            1/2/x           | Line 3 has "x"
            1,5/2,5/3,5     | withDecimal(COMMA)
            """)
    void badWeightsAreNamed(String text, String message) {
        assertRefused(() -> Inputs.weights(file(text.replace('/', '\n')), data, DEFAULTS), "side.csv", message);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "wild type\nmutant\nwild type\n",
                "strain\nwild type\nmutant\nwild type\n",
                "wild type,mutant,wild type\n",
                "participant_id\tstrain\nsub-10\twild type\nsub-07\tother\nsub-02\tmutant\nsub-01\twild type\n",
                "strain,id\nmutant,2\nwild type,10\nwild type,1\n",
                "sub-02_fc.csv,mutant\nsub-01_fc.csv,wild type\nsub-10_fc.csv,wild type\n"
            })
    void labelsAreAListOrATableWithIds(String text) {
        assertThat(Inputs.labels(file(text), null, data, DEFAULTS).value())
                .containsExactly("wild type", "mutant", "wild type");
    }

    @Test
    void severalColumnsNeedAName() {
        Path file = file("id,strain,sex\nsub-10,a,f\nsub-02,b,m\nsub-01,a,m\n");
        assertRefused(() -> Inputs.labels(file, null, data, DEFAULTS), "strain and sex");
        assertRefused(() -> Inputs.labels(file, "age", data, DEFAULTS), "\"age\"", "id, strain, sex");
        Input<List<String>> sexes = Inputs.labels(file, "sex", data, DEFAULTS);
        assertThat(sexes.value()).containsExactly("m", "m", "f");
        assertThat(sexes.notes())
                .singleElement()
                .asString()
                .startsWith(
                        "side.csv: Matched the observations by the column \"id\": sub-01_fc.csv has \"sub-01\" on line 4,");
        assertThat(sexes.sha256()).containsOnlyKeys(file.toString());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            id,g/sub-01,a/sub-02,b/sub-11,a             | matches sub-10_fc.csv. Nothing matches "sub-11" on line 4
            id,g/sub-01,a/sub-02,b/sub-10,a/sub-02,a    | Several ids match sub-02_fc.csv
            id,g/ann,a/bob,b/cy,a                       | are not found in names such as sub-01_fc.csv
            id,g/sub-01,a/sub-02,/sub-10,a              | The label of sub-02_fc.csv is missing
            group/a/b                                   | 2 values for 3 observations
            """)
    void idsThatDoNotMatchAreNeverTakenInOrder(String text, String message) {
        String column = text.startsWith("id") ? "g" : null;
        assertRefused(() -> Inputs.labels(file(text.replace('/', '\n')), column, data, DEFAULTS), "side.csv", message);
    }

    @Test
    void idsAreFoundInFoldersAndInTheNamesOfArrays() {
        List<Path> files = Stream.of("ann", "bob")
                .map(id -> write(folder.resolve(id + "/fc.csv"), "2.5,1\n1,3\n"))
                .toList();
        assertThat(Inputs.labels(file("id,g\nbob,b\nann,a\n"), null, Inputs.matrices(files, DEFAULTS), DEFAULTS)
                        .value())
                .containsExactly("a", "b");
        Input<?> arrays = matrixInput(path("other/subjects.npz"), DEFAULTS.withVariable("sub*"));
        assertThat(Inputs.labels(file("id,g\nsub10,c\nsub1,a\nsub2,b\n"), null, arrays, DEFAULTS)
                        .value())
                .containsExactly("a", "b", "c");
    }

    @Test
    void sideFilesFollowTheObservationsThatWereKept() {
        Input<?> table = Inputs.table(path("table/r.csv"), List.of(), DEFAULTS.withDropMissing(true));
        assertThat(Inputs.weights(file("1\n2\n3\n4\n"), table, DEFAULTS).value())
                .containsExactly(1, 2, 4);
        assertThat(Inputs.labels(file("a\nb\nc\nd\n"), null, table, DEFAULTS).value())
                .containsExactly("a", "b", "d");
        assertThat(Inputs.replicateWeights(file("1,2,3,4\n0,0,5,1\n"), table, DEFAULTS)
                        .value())
                .isDeepEqualTo(new double[][] {{1, 2, 4}, {0, 0, 1}});
        assertRefused(() -> Inputs.weights(file("1\n2\n4\n"), table, DEFAULTS), "dropped included");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0,1,2\n3,0,0\n1,1,1\n",
                "0 1 2\n3 0 0\n1 1 1\n",
                "a,b,c\n0,1,2\n3,0,0\n1,1,1\n",
                ",0,1,2\n0,0,1,2\n1,3,0,0\n2,1,1,1\n",
                "0,1,2\n3.0,0.0,0.0\n1.0,1.0,1.0\n"
            })
    void replicateWeightsHaveARowForEachReplicate(String text) {
        assertThat(Inputs.replicateWeights(file(text), data, DEFAULTS).value())
                .isDeepEqualTo(new double[][] {{0, 1, 2}, {3, 0, 0}, {1, 1, 1}});
    }

    @Test
    void aFirstReplicateThatCountsUpIsNoHeader() {
        Input<?> rows = Inputs.table(write(folder.resolve("t.csv"), "y\n" + "1.5\n".repeat(8)), List.of(), DEFAULTS);
        assertThat(Inputs.replicateWeights(file("1,2,3,4,5,6,7,8\n1,1,1,1,1,1,1,1\n"), rows, DEFAULTS)
                        .value())
                .hasNumberOfRows(2);
        Input<double[][]> pandas = Inputs.replicateWeights(file("0,1,2,3,4,5,6,7\n1,1,1,1,1,1,1,1\n"), rows, DEFAULTS);
        assertThat(pandas.value()).hasNumberOfRows(1);
        assertThat(pandas.notes()).singleElement().asString().contains("header");
    }

    @Test
    void badReplicateWeightsAreNamed() {
        assertRefused(
                () -> Inputs.replicateWeights(file("1,1\n2,0\n0,2\n"), data, DEFAULTS),
                "2 weights in each row",
                "3 observations");
        assertRefused(
                () -> Inputs.replicateWeights(file("1,1,1\n2,-1,2\n"), data, DEFAULTS), "Replicate 2", "sub-02_fc.csv");
    }

    @Test
    void labelsMayBeAnArrayOfStrings() {
        assertThat(Inputs.labels(path("other/strings.npy"), null, data, DEFAULTS)
                        .value())
                .containsExactly("Köln", "Bonn am Rhein", "Köln");
    }

    @Test
    void arraysServeAsSideFiles() {
        Path file = folder.resolve("side.npy");
        Outputs.npy(file, new int[] {3}, new double[] {1, 0, 1});
        assertThat(Inputs.weights(file, data, DEFAULTS).value()).containsExactly(1, 0, 1);
        assertThat(Inputs.labels(file, null, data, DEFAULTS).value()).containsExactly("1", "0", "1");
        assertThat(Inputs.replicateWeights(file, data, DEFAULTS).value()).isDeepEqualTo(new double[][] {{1, 0, 1}});
    }

    private Path file(String text) {
        return write(folder.resolve("side.csv"), text);
    }
}
