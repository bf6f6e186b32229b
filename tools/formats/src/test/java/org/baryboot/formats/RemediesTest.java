package org.baryboot.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.baryboot.formats.Fixtures.DEFAULTS;
import static org.baryboot.formats.Fixtures.assertRefused;
import static org.baryboot.formats.Fixtures.graph;
import static org.baryboot.formats.Fixtures.graphInput;
import static org.baryboot.formats.Fixtures.matrices;
import static org.baryboot.formats.Fixtures.matrixInput;
import static org.baryboot.formats.Fixtures.write;

import java.nio.file.Path;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.Sample;
import org.baryboot.formats.ReadOptions.Diagonal;
import org.baryboot.formats.ReadOptions.Disconnected;
import org.baryboot.formats.ReadOptions.NegativeEdges;
import org.baryboot.graphs.Graph;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each defect of a connectome is refused by default, and its remedy is recorded. */
class RemediesTest {
    private static final String CORRELATIONS = "0,0.5,-0.75,0.1\n0.5,0,0.25,0.6\n-0.75,0.25,0,0.4\n0.1,0.6,0.4,0\n";

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"1", "Inf", "NaN"})
    void aDiagonalIsDropped(String diagonal) {
        write(folder.resolve("z.csv"), "D,0.5,0.1,0\n0.5,D,0.2,0\n0.1,0.2,D,0.3\n0,0,0.3,D\n".replace("D", diagonal));
        assertRefused(() -> graph(folder, DEFAULTS), "z.csv", "row 1, column 1", "withDiagonal(DROP)");
        Input<Sample<Graph>> input = graphInput(folder, DEFAULTS.withDiagonal(Diagonal.DROP));
        assertThat(input.value().get(0).adjacency()[0]).containsExactly(0, 0.5, 0.1, 0);
        assertThat(input.notes()).containsExactly("z.csv: Set the diagonal to 0, as asked.");
    }

    @Test
    void negativeWeightsHaveThreeRemedies() {
        write(folder.resolve("r.csv"), CORRELATIONS);
        assertRefused(
                () -> graph(folder, DEFAULTS),
                "r.csv",
                "-0.75 in row 1, column 3",
                "ABSOLUTE",
                "CLIP",
                "withEdgeThreshold");
        ReadOptions absolute = DEFAULTS.withNegativeEdges(NegativeEdges.ABSOLUTE);
        assertFirstRow(absolute, "absolute value of 1 negative edge", 0, 0.5, 0.75, 0.1);
        assertFirstRow(DEFAULTS.withNegativeEdges(NegativeEdges.CLIP), "Removed 1 negative edge", 0, 0.5, 0, 0.1);
        assertFirstRow(DEFAULTS.withEdgeThreshold(0.1), "Removed 2 edges", 0, 0.5, 0, 0);
        assertFirstRow(absolute.withEdgeThreshold(0.1), "Removed 1 edge", 0, 0.5, 0.75, 0);
        assertThat(graph(folder, DEFAULTS.withNegativeEdges(NegativeEdges.KEEP)).weight(0, 2))
                .isEqualTo(-0.75);
    }

    @Test
    void disconnectedGraphsHaveThreeRemedies() {
        write(folder.resolve("a.edges"), "w x 1\nx y 2\ny z 3\n");
        write(folder.resolve("b.edges"), "w x 4\nx y 5\n");
        write(folder.resolve("c.edges"), "x y 6\ny z 7\n");
        assertRefused(
                () -> graph(folder, DEFAULTS),
                "b.edges",
                "node z",
                "c.edges",
                "withEdgeEpsilon",
                "withCommonNodes",
                "withDisconnected(DROP)");
        assertFirstRow(DEFAULTS.withEdgeEpsilon(0.5), "Added 0.5", 0, 1.5, 0.5, 0.5);
        assertFirstRow(DEFAULTS.withCommonNodes(true), "as asked: w, z.", 0, 2);
        assertFirstRow(DEFAULTS.withDisconnected(Disconnected.DROP), "b.edges, c.edges", 0, 1, 0, 0);
        assertThat(graphInput(folder, DEFAULTS.withDisconnected(Disconnected.DROP))
                        .kept())
                .containsExactly(0);
    }

    @Test
    void commonNodesAreRemovedUntilEveryGraphIsConnected() {
        write(folder.resolve("a.edges"), "a b 1\nb c 1\nc d 1\nd e 1\n");
        write(folder.resolve("b.edges"), "a b 1\nb c 1\nc e 1\n");
        assertThat(graph(folder, DEFAULTS.withCommonNodes(true)).labels()).containsExactly("a", "b", "c");
    }

    @Test
    void aRemedyThatLeavesNothingIsRefused() {
        write(folder.resolve("a.edges"), "a b 1\n");
        write(folder.resolve("b.edges"), "c d 1\n");
        assertRefused(() -> graph(folder, DEFAULTS.withCommonNodes(true)), "no common nodes");
        assertRefused(() -> graph(folder, DEFAULTS.withDisconnected(Disconnected.DROP)), "disconnected");
    }

    @Test
    void matricesWithMissingEntriesAreDropped() {
        write(folder.resolve("a.csv"), "2.5,NaN\nNaN,3\n");
        write(folder.resolve("b.csv"), "2.5,1\n1,3\n");
        assertRefused(() -> matrices(folder, DEFAULTS), "a.csv", "row 1, column 2", "withDropMissing");
        Input<Sample<HermitianMatrix>> input = matrixInput(folder, DEFAULTS.withDropMissing(true));
        assertThat(input.names()).containsExactly("b.csv");
        assertThat(input.notes()).singleElement().asString().contains("Dropped a.csv");
    }

    @Test
    void optionsAreCheckedAtOnceAndDoNotChangeTheirSource() {
        assertRefused(() -> DEFAULTS.withEdgeEpsilon(-1), "edge epsilon");
        assertRefused(() -> DEFAULTS.withEdgeThreshold(Double.NaN), "edge threshold");
        assertRefused(() -> DEFAULTS.withPrecision(1), "precision");
        write(folder.resolve("r.csv"), CORRELATIONS);
        ReadOptions source = ReadOptions.defaults();
        graph(folder, source.withEdgeThreshold(0));
        assertRefused(() -> graph(folder, source), "negative");
    }

    private void assertFirstRow(ReadOptions options, String note, double... weights) {
        Input<Sample<Graph>> input = graphInput(folder, options);
        assertThat(input.value().get(0).adjacency()[0]).containsExactly(weights);
        assertThat(String.join("\n", input.notes())).contains(note);
    }
}
