package org.baryboot.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.baryboot.formats.Fixtures.DEFAULTS;
import static org.baryboot.formats.Fixtures.adjacency;
import static org.baryboot.formats.Fixtures.assertRefused;
import static org.baryboot.formats.Fixtures.graph;
import static org.baryboot.formats.Fixtures.graphInput;
import static org.baryboot.formats.Fixtures.matrices;
import static org.baryboot.formats.Fixtures.matrixInput;
import static org.baryboot.formats.Fixtures.path;
import static org.baryboot.formats.Fixtures.write;

import java.nio.file.Path;
import java.util.List;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.Sample;
import org.baryboot.formats.ReadOptions.NodeNumbering;
import org.baryboot.graphs.Graph;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FoldersTest {
    private static final String MATRIX = "2.5,1\n1,3\n";

    @TempDir
    Path folder;

    @Test
    void filesComeInNaturalOrderAndEachStrayIsNamed() {
        List<String> data = List.of("sub-1.csv", "Sub-2.csv", "sub-10.csv");
        data.forEach(name -> file(name, name.length() + ".5,1\n1," + name.charAt(4) + "\n"));
        List<String> strays = List.of(
                "README",
                "README.txt",
                "LICENSE.txt",
                ".DS_Store",
                "._sub-1.csv",
                "Thumbs.db",
                "participants.tsv",
                "plot.png",
                "roi_names.txt",
                "result.json",
                "estimate.npy");
        strays.forEach(name -> file(name, "anything"));
        file("old/sub-3.csv", MATRIX);
        file("cohort.csv", "id,age\nsub-1,30\nsub-2,41\nsub-10,25\n");
        Input<Sample<HermitianMatrix>> input = matrixInput(folder, DEFAULTS);
        assertThat(input.names()).isEqualTo(data);
        assertThat(input.sha256()).hasSize(3);
        assertThat(String.join("\n", input.notes())).contains(strays).contains("old", "cohort.csv");
    }

    @Test
    void aBrokenDataFileIsNeverSkipped() {
        file("a.csv", MATRIX);
        file("b.csv", "");
        file("c.csv", "no numbers");
        assertRefused(() -> matrices(folder, DEFAULTS), "b.csv", "empty");
    }

    @Test
    void aBrokenSubjectIsNotTakenForADescription() {
        file("subject_a.csv", MATRIX);
        file("subject_b.csv", "2.5,1,0\n1");
        assertRefused(() -> matrices(folder, DEFAULTS), "subject_b.csv", "cut off");
    }

    @Test
    void missingAndEmptyInputsAreNamed() {
        assertRefused(() -> matrices(folder.resolve("absent.npy"), DEFAULTS), "absent.npy", "no such file");
        assertRefused(() -> matrices(folder, DEFAULTS), "The folder is empty");
        file("sub-1/fc.csv", MATRIX);
        assertRefused(() -> matrices(folder, DEFAULTS), "in subfolders", "withSelect");
    }

    @Test
    void hashesAreThoseOfSha256sumAndTwinsAreNoted() {
        Path first = file("a/fc.csv", MATRIX);
        Path second = file("b/fc.csv", MATRIX);
        Input<Sample<HermitianMatrix>> input = Inputs.matrices(List.of(second, first), DEFAULTS);
        String hash = "cd9bbe773709fac8d24d9ff812778cdf1c712c6562ca1ef131d991456d968a7f";
        assertThat(input.sha256()).containsExactly(entry(second.toString(), hash), entry(first.toString(), hash));
        assertThat(input.names()).containsExactly("b", "a");
        assertThat(input.notes()).singleElement().asString().contains("same content");
    }

    @Test
    void nodesAreAlignedByName() {
        file("1.csv", "é,b,c\n5,1,2\n1,6,3\n2,3,7\n");
        file("2.csv", "c,e\u0301,b\n7,2,3\n2,5,1\n3,1,6\n");
        Input<Sample<HermitianMatrix>> input = matrixInput(folder, DEFAULTS);
        assertThat(input.value().get(1)).isEqualTo(input.value().get(0));
        assertThat(input.notes()).singleElement().asString().startsWith("2.csv: Reordered");
        file("3.csv", "5,1,2\n1,6,3\n2,3,7\n");
        assertRefused(() -> matrices(folder, DEFAULTS), "3.csv", "no names");
    }

    @Test
    void aMatrixWithoutNamesTakesTheOneOrderThereIs() {
        file("1.csv", "a,b\n" + MATRIX);
        file("2.csv", MATRIX);
        Input<Sample<HermitianMatrix>> input = matrixInput(folder, DEFAULTS);
        assertThat(input.value().get(1).labels()).containsExactly("a", "b");
        assertThat(input.notes()).singleElement().asString().startsWith("2.csv: No node names");
    }

    @Test
    void differentNamesNeedCommonNodes() {
        file("1.csv", "a,b,c\n5,1,2\n1,6,3\n2,3,7\n");
        file("2.csv", "c,a\n7,2\n2,5\n");
        assertRefused(() -> matrices(folder, DEFAULTS), "2.csv", "lacks b", "withCommonNodes");
        assertThat(matrices(folder, DEFAULTS.withCommonNodes(true)))
                .hasSize(2)
                .containsOnly(HermitianMatrix.of(new double[][] {{5, 2}, {2, 7}})
                        .withLabels(List.of("a", "c")));
    }

    @Test
    void mixedSizesNameBothFiles() {
        file("1.csv", MATRIX);
        file("2.csv", "5,1,2\n1,6,3\n2,3,7\n");
        assertRefused(() -> matrices(folder, DEFAULTS), "2.csv: It is 3 x 3, but 1.csv is 2 x 2");
    }

    @Test
    void listsFromZeroAndFromOneAreAskedAbout() {
        file("a.edges", "0 1 1\n1 2 2\n");
        file("b.edges", "1 2 1\n2 3 2\n");
        assertRefused(() -> graph(folder, DEFAULTS), "b.edges", "withNodeNumbering");
        Sample<Graph> graphs = graphInput(folder, DEFAULTS.withNodeNumbering(NodeNumbering.PER_FILE))
                .value();
        assertThat(graphs.get(1)).isEqualTo(graphs.get(0));
        assertThat(graph(
                                folder,
                                DEFAULTS.withNodeNumbering(NodeNumbering.SHARED).withEdgeEpsilon(1))
                        .size())
                .isEqualTo(4);
    }

    @Test
    void edgeListsAndMatricesMix() {
        List<Path> files =
                List.of(path("graph/v73-sparse.mat"), path("graph/weighted.edgelist"), path("graph/directed.graphml"));
        Sample<Graph> graphs = Inputs.graphs(files, DEFAULTS).value();
        assertThat(graphs.observations())
                .hasSize(3)
                .containsOnly(Graph.of(adjacency()).withLabels(List.of("0", "1", "2", "3")));
    }

    private Path file(String name, String text) {
        return write(folder.resolve(name), text);
    }
}
