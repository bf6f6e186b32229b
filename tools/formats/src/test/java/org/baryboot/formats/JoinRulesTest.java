package org.baryboot.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.baryboot.formats.Fixtures.DEFAULTS;
import static org.baryboot.formats.Fixtures.assertRefused;
import static org.baryboot.formats.Fixtures.write;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.baryboot.api.description.MatrixLayout;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The rules of docs/tables.md at their edges. In a table, a semicolon ends a line. */
class JoinRulesTest {
    @TempDir
    Path folder;

    private Path table(String lines) {
        return write(folder.resolve("t.csv"), lines.replace(';', '\n') + "\n");
    }

    private List<String> groups(String names, String lines, ReadOptions options) {
        List<Path> files = Stream.of(names.split(" "))
                .map(name -> write(folder.resolve(name + ".csv"), "2.5,1\n1,3\n"))
                .toList();
        return Inputs.labels(table(lines), "g", Inputs.matrices(files, DEFAULTS), options)
                .value();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            sub-01 sub-02 sub-03                           | id,g;3.0,c;sub-1,a;002,b                       | abc
            1 2 3                                          | id,g;sub-03,c;sub-01,a;sub-02,b                | abc
            ann bob cy                                     | id,g;sub-cy,c;sub-ann,a;sub-bob,b              | abc
            NYU_0051_cc200 UM_1_0052_cc200 NYU_0053_cc200  | id,g;53,c;51,a;52,b                            | abc
            sub-1 sub-2 sub-3                              | ,id,g;2,3,c;1,1,a;0,2,b                        | abc
            sub-1 sub-2 sub-3                              | id,file,g;sub-3,sub-3.csv,c;sub-1,,a;sub-2,sub-2.csv,b | abc
            sub-1_run-1 sub-1_run-2 sub-2_run-1            | id,g;2,b;1,a                                   | aab
            sub-5_ses-2 sub-6_ses-2                        | id,visit,g;5,1,x;5,2,a;6,1,x;6,2,b             | ab
            sub-1_ses-u sub-1_ses-v sub-2_ses-u sub-2_ses-v | visit,id,g;v,2,d;u,2,c;v,1,b;u,1,a            | abcd
            x/s1 x/s2 y/s1 y/s2                            | site,id,g;y,s1,c;y,s2,d;x,s1,a;x,s2,b          | abcd
            sub-1/run1 sub-1/run2                          | id,g;sub-2,b;sub-1,a                           | aa
            ann bob cy                                     | No,day,g;1,2020-01-03,a;2,2020-01-04,b;3,2020-02-01,c | abc
            """)
    void eachGetsItsOwnRow(String names, String lines, String expected) {
        assertThat(String.join("", groups(names, lines, DEFAULTS))).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            sub-1 sub-1b sub-2 sub-3                        | id,g;sub-1,a;sub-2,b;sub-3,c             | matches sub-1b.csv
            s1/s2 s1/s3 s1/s4                               | id,g;s1,a;s2,b;s3,c                      | matches s4.csv
            pat1 pat2 con1 con2                             | id,g;pat1,a;pat2,b                       | matches con1.csv
            sub-1 sub-2 sub-3                               | RID,g;21,a;23,b;22,c                     | withIdColumns(none)
            sub-1 sub-2 sub-3                               | No,key,g;1,kx,a;2,ty,b;3,mz,c            | may only count the rows
            sub-1 sub-2 sub-3                               | id,rank,g;1,2,a;2,3,b;3,1,c              | could hold the ids
            sub-1 sub-2 sub-3                               | No,id,g;1,1,a;2,22,b;3,3,c               | Nothing matches "22"
            a1 a2 a3 a4 a5 a6                               | who,t,g;x,u,a;x,v,a;y,u,b;y,v,b;z,u,c;z,v,c | the column "who"
            a1 a2 a3 a4 a5 a6                               | who,t,g;71,u,a;71,v,a;72,u,b;72,v,b;73,u,c;73,v,c | the column "who"
            sub-1_ses-1 sub-1_ses-2 sub-2_ses-1 sub-2_ses-2 | id,ses,g;1,1,a;1,2,b;2,1,c               | matches sub-2_ses-2.csv
            p1_v1 p1_v2 p2_v1 p2_v2                         | id,g;1,a;2,b                             | fit two parts
            """)
    void whatCannotBeKnownIsRefused(String names, String lines, String message) {
        assertRefused(() -> groups(names, lines, DEFAULTS), "t.csv", message);
    }

    @Test
    void theUserMayNameTheIdsOrAskForTheOrder() {
        String names = "sub-1 sub-2 sub-3";
        String lines = "id,rank,g;3,2,a;2,3,b;1,1,c";

        assertThat(groups(names, lines, DEFAULTS.withIdColumns(List.of("id")))).containsExactly("c", "b", "a");
        assertThat(groups(names, lines, DEFAULTS.withIdColumns(List.of("none"))))
                .containsExactly("a", "b", "c");
        assertRefused(() -> groups(names, lines, DEFAULTS.withIdColumns(List.of("ID"))), "no column \"ID\"");
    }

    /** Each item that is coded 1 or 2 tells about half of the sessions apart, by chance. */
    @ParameterizedTest
    @ValueSource(strings = {"sub-%d_ses-%d", "p%d_v%d"})
    void theItemsOfAQuestionnaireAreNoPartOfTheKey(String pattern) {
        Random random = new Random(1);
        List<Integer> scans = IntStream.range(0, 120).boxed().toList();
        String names = scans.stream()
                .map(k -> String.format(Locale.ROOT, pattern, 1 + k / 2, 1 + k % 2))
                .collect(Collectors.joining(" "));
        String header =
                IntStream.range(0, 100).mapToObj(j -> ",q" + j).collect(Collectors.joining("", "id,visit,g", ";"));
        String rows = scans.stream()
                .map(k -> (60 - k / 2) + "," + (2 - k % 2) + ",own" + (char) ('a' + (119 - k) % 23)
                        + random.ints(100, 1, 3)
                                .mapToObj(answer -> "," + answer)
                                .collect(Collectors.joining()))
                .collect(Collectors.joining(";"));

        assertThat(groups(names, header + rows, DEFAULTS))
                .isEqualTo(
                        scans.stream().map(k -> "own" + (char) ('a' + k % 23)).toList());
    }

    @Test
    void aNumberLikeACodeIsDataAmongItsNeighbours() {
        assertThat(groups("a b c", "g;99;104;87", DEFAULTS)).containsExactly("99", "104", "87");
        assertRefused(() -> groups("a b c", "g;99;1;2", DEFAULTS), "Line 2", "withMissingValues(99)");
    }

    @ParameterizedTest
    @ValueSource(strings = {"Details,,Values;index,name,x;2,b,0.5;1,a,1.5", "nr,abbreviation;2,b;1,a", "2.0,b;1.0,a"})
    void theNamesOfNodesAreNeverTheirNumbers(String lines) {
        Path file = write(folder.resolve("m.csv"), "2.5,1\n1,3\n");

        assertThat(Fixtures.matrix(file, DEFAULTS.withNodeLabels(table(lines))).labels())
                .containsExactly("a", "b");
    }

    /** The nodes are what is left of five. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1 2 3 4 | i,network;0,a;1,a;2,b;3,b;4,c            | aabb
            1 2 3 5 | i,network;0,a;1,a;2,b;3,b;4,c            | aabc
            1 2 3 4 | i,network;0,unknown;1,a;2,b;3,b;4,c      | abbc
            1 2 3 4 | i,network;1,a;2,a;3,b;4,b;5,c            | aabb
            """)
    void nodesThatWereLeftOutShiftNoNetwork(String labels, String lines, String expected) {
        assertThat(String.join("", networks(labels, lines))).isEqualTo(expected);
    }

    @Test
    void aZeroThatMayBeTheBackgroundIsAskedAbout() {
        assertRefused(
                () -> networks("1 2 3 4", "i,network;0,z;1,a;2,b;3,b;4,a"), "Line 2", "a background or the first node");
    }

    private List<String> networks(String labels, String lines) {
        MatrixLayout nodes = MatrixLayout.ofMatrix(4, List.of(labels.split(" ")));
        return Inputs.networks(table(lines), null, nodes, DEFAULTS.withCommonNodes(true))
                .value();
    }
}
