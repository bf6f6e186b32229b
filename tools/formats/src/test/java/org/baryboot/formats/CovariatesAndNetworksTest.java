package org.baryboot.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.description.MatrixLayout;
import org.baryboot.estimation.classical.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CovariatesAndNetworksTest {
    private static final MatrixLayout NODES = MatrixLayout.ofGraph(4, List.of("V1", "M1", "V2", "S1"));
    private static final ReadOptions PLAIN = ReadOptions.defaults();

    @TempDir
    Path folder;

    private Path file(String name, String lines) {
        Outputs.write(folder.resolve(name), lines.replace('/', '\n') + "\n");
        return folder.resolve(name);
    }

    private Input<Table> covariates(String lines, ReadOptions options, String... terms) {
        List<Path> files = IntStream.of(1, 2, 10)
                .mapToObj(k -> file("sub-" + k + ".csv", "2,1/1," + (k + 1)))
                .toList();
        return Inputs.covariates(file("people.txt", lines), List.of(terms), Inputs.matrices(files, PLAIN), options);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "id,age,sex/sub-10,3.5,F/sub-99,old,/sub-01,1.5,F/sub-02,2.5,M",
                "sex;age/F;1,5/M;2,5/F;3,5",
                "age sex/sub-2 2.5 M/sub-1 1.5 F/sub-10 3.5 F"
            })
    void rowsAreMatchedByIdOrElseTakenInOrder(String lines) {
        Table table = covariates(lines, PLAIN, "age:sex").value();

        assertThat(table.numbers("age")).containsExactly(1.5, 2.5, 3.5);
        assertThat(table.text("sex")).containsExactly("F", "M", "F");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            id,age/sub-1,1/sub-2,/sub-10,3        | Line 3 (sub-2.csv), column "age": The value is missing
            id,age/sub-1,1/sub-2,2y/sub-10,3      | '2y'
            id,age/sub-1,1/sub-2,2                | matches sub-10.csv
            id,age/a,1/b,2/c,3                    | are not found in names
            age/1/2                               | 2 rows below the header for 3 observations
            id,age,age/sub-1,1,1/sub-2,2,2/sub-10,3,3 | Two columns
            id,age,sex/sub-1,1,F/sub-2,2,M/sub-10,3 | cut off
            """)
    void aFlawedTableIsRefusedWithItsPlace(String lines, String cause) {
        assertThatThrownBy(() -> covariates(lines, PLAIN, "age"))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll("people.txt", cause);
    }

    @Test
    void aCovariateIsNotTakenForTheIds() {
        assertThat(covariates("rank,sex/10,F/1,M/2,F", PLAIN, "rank").value().numbers("rank"))
                .containsExactly(10, 1, 2);
    }

    @Test
    void aDroppedObservationLeavesNoValueBehind() {
        Input<Table> read =
                covariates("id,sex,a:b/sub-1,X,NA/sub-2,M,2/sub-10,F,3", PLAIN.withDropMissing(true), "sex", "a:b");

        assertThat(read.kept()).containsExactly(1, 2);
        assertThat(read.value().levels("sex")).containsExactly("F", "M");
        assertThat(read.value().numbers("a:b")).containsExactly(2, 3);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a/b/a/b                                  | a
            network/a/b/a/b                          | a
            a,b,a,b                                  | a
            a b/b/a b/b                              | a b
            1/b/1/b                                  | 1
            name,kind/M1,b/S1,b/A1,c/V1,a/V2,a       | a
            M1,b/S1,b/V1,a/V2,a                      | a
            roi,side,Yeo_network/1,L,a/3,R,a/2,L,b/4,R,b | a
            roi,kind/11,a/12,b/13,a/14,b             | a
            """)
    void networksComeFromAListOrATableOfNodes(String lines, String first) {
        assertThat(Inputs.networks(file("n.txt", lines), null, NODES, PLAIN).value())
                .containsExactly(first, "b", first, "b");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a/b/a                                    | 3 network labels for 4 nodes
            network/a/b/a                            | 3 network labels for 4 nodes
            a/b                                      | withBothHemispheres
            a/b/NA/b                                 | node V2 is missing
            name,kind/M1,b/S1,b/V1,a/V3,a            | matches node V2. Nothing matches "V3" on line 5
            name,side,kind/V1,L,a/M1,L,b/V2,R,a/S1,R,b | side and kind
            """)
    void networksThatDoNotFitAreRefused(String lines, String cause) {
        assertThatThrownBy(() -> Inputs.networks(file("n.txt", lines), null, NODES, PLAIN))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll("n.txt", cause);
    }

    @Test
    void oneHemisphereServesBoth() {
        Path atlas = file("atlas.csv", "roi,side,kind/1,L,a/2,L,b");

        assertThat(Inputs.networks(atlas, "kind", NODES, PLAIN.withBothHemispheres(true))
                        .value())
                .containsExactly("a", "b", "a", "b");
    }
}
