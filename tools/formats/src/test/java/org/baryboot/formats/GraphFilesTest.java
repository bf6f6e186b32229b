package org.baryboot.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.baryboot.formats.Fixtures.DEFAULTS;
import static org.baryboot.formats.Fixtures.adjacency;
import static org.baryboot.formats.Fixtures.assertRefused;
import static org.baryboot.formats.Fixtures.filesIn;
import static org.baryboot.formats.Fixtures.graph;
import static org.baryboot.formats.Fixtures.graphInput;
import static org.baryboot.formats.Fixtures.matrices;
import static org.baryboot.formats.Fixtures.path;
import static org.baryboot.formats.Fixtures.write;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.baryboot.api.Sample;
import org.baryboot.formats.ReadOptions.Asymmetry;
import org.baryboot.formats.ReadOptions.Disconnected;
import org.baryboot.formats.ReadOptions.Layout;
import org.baryboot.formats.ReadOptions.RepeatedEdges;
import org.baryboot.graphs.Graph;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class GraphFilesTest {
    private static final double[][] PATH = {{0, 1.5, 0}, {1.5, 0, 2}, {0, 2, 0}};

    @TempDir
    Path folder;

    static List<Path> graphs() {
        return filesIn("graph");
    }

    @ParameterizedTest
    @MethodSource("graphs")
    void everyFormGivesTheSameWeights(Path file) {
        assertThat(graph(file, DEFAULTS).adjacency()).isDeepEqualTo(adjacency());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0 1 1.5\n2 1 2\n",
                "1;2;1,5\r\n2;3;2\r\n",
                "a,b,1.5\nb,a,1.5\nb,c,2\nc,b,2\n",
                "source,target,weight\na,b,1.5\nb,c,2\n",
                "Weight,Type,Target,Source\n1.5,Undirected,a,b\n2,Undirected,b,c\n",
                "region_a\tregion_b\tfibres\nleft a\tleft b\t1.5\nleft b\tleft c\t2\n",
                "# FromNodeId ToNodeId Weight\n0 1 1.5\n1 2 2\n",
                "% sym weighted\n% 2 3 3\n1 2 1.5\n2 3 2\n",
                "0 1 1.5\n1 2 2\n0 2 0\n",
                "\"a a\" \"b b\" 1.5\n\"b b\" \"c c\" 2\n"
            })
    void edgeListsComeInManyForms(String text) {
        assertThat(graph(file("g.txt", text), DEFAULTS).adjacency()).isDeepEqualTo(PATH);
    }

    @Test
    void namesThatLookAlikeAreNotedAndAllSpacesAreOne() {
        Input<Sample<Graph>> input = graphInput(file("g.csv", "from,to\nleft V1,Oz\nleft\u00a0V1,OZ\n"), DEFAULTS);
        assertThat(input.value().get(0).labels()).containsExactly("left V1", "OZ", "Oz");
        assertThat(String.join("\n", input.notes())).contains("\"OZ\" and \"Oz\" look alike");
    }

    @Test
    void edgesWithoutWeightsHaveWeightOne() {
        Input<Sample<Graph>> input = graphInput(file("g.txt", "b a\nb c\n"), DEFAULTS);
        assertThat(input.value().get(0).adjacency()[1]).containsExactly(1, 0, 1);
        assertThat(input.value().get(0).labels()).containsExactly("a", "b", "c");
        assertThat(input.notes()).containsExactly("g.txt: Gave every edge the weight 1.");
    }

    @ParameterizedTest
    @ValueSource(strings = {"two-attributes.graphml", "two-attributes.edgelist"})
    void theWeightAttributeIsPicked(String name) {
        Path file = path("other/" + name);
        assertRefused(() -> graph(file, DEFAULTS), name, "withEdgeWeight", "fibers", "length");
        assertRefused(() -> graph(file, DEFAULTS.withEdgeWeight("fa")), "\"fa\"", "fibers");
        assertThat(graph(file, DEFAULTS.withEdgeWeight("fibers")).adjacency()).isDeepEqualTo(adjacency());
        assertThat(graph(file, DEFAULTS.withEdgeWeight("none")).weight(0, 1)).isEqualTo(1);
    }

    @Test
    void repeatedEdgesAreSummedOnlyOnRequest() {
        Path file = file("g.edges", "0 1 1\n1 2 2\n0 1 0.5\n");
        assertRefused(() -> graph(file, DEFAULTS), "g.edges", "Line 3", "withRepeatedEdges(SUM)");
        assertThat(graph(file, DEFAULTS.withRepeatedEdges(RepeatedEdges.SUM)).adjacency())
                .isDeepEqualTo(PATH);
    }

    @Test
    void twoDirectionsMustAgree() {
        Path file = file("g.edges", "0 1 1\n1 0 2\n1 2 2\n2 1 2\n");
        assertRefused(() -> graph(file, DEFAULTS), "the edge from 0 to 1", "withAsymmetry(AVERAGE)");
        assertThat(graph(file, DEFAULTS.withAsymmetry(Asymmetry.AVERAGE)).adjacency())
                .isDeepEqualTo(PATH);
    }

    @Test
    void anEdgeListedOnceAmongPairsIsNotHalved() {
        Path file = file("g.edges", "0 1 1.5\n1 0 1.5\n1 2 2\n");
        assertRefused(() -> graph(file, DEFAULTS), "withAsymmetry(MIRROR)");
        assertThat(graph(file, DEFAULTS.withAsymmetry(Asymmetry.MIRROR)).adjacency())
                .isDeepEqualTo(PATH);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0 1 1/1 2 2/2 3 1/3 4   | Line 4 has 2 cells
            0 1 1/1 2 x/2 3 1       | Line 2 has the weight "x"
            0 1 1/1 2 NA/2 3 1      | the edge from 1 to 2
            0,1,1/1,,2/2,3,1        | Line 2 lacks a node
            0 1 1 5/1 2 2 5         | withEdgeWeight(3), withEdgeWeight(4)
            0 1 1/1 1 2             | withDiagonal(DROP)
            """)
    void faultsOfEdgeListsAreNamed(String text, String message) {
        assertRefused(() -> graph(file("g.edges", text.replace('/', '\n')), DEFAULTS), "g.edges", message);
    }

    @Test
    void aBackEdgeChangesNoOtherEdge() {
        String edges = edge("a", "b", 2, "") + edge("c", "b", 4, "") + edge("c", "a", 6, "");
        ReadOptions average = DEFAULTS.withAsymmetry(Asymmetry.AVERAGE);
        double[][] expected = {{0, 1.25, 6}, {1.25, 0, 4}, {6, 4, 0}};

        assertThat(graph(graphMl("directed", edges), average).adjacency())
                .isDeepEqualTo(new double[][] {{0, 2, 6}, {2, 0, 4}, {6, 4, 0}});
        assertThat(graph(graphMl("directed", edges + edge("b", "a", 0.5, "")), average)
                        .adjacency())
                .isDeepEqualTo(expected);
        assertThat(graph(file("g.edges", "a b 2\nc b 4\nc a 6\nb a 0.5\n"), average)
                        .adjacency())
                .isDeepEqualTo(expected);
    }

    @Test
    void anUndirectedEdgeAmongDirectedOnesStandsForBothDirections() {
        String pair = edge("b", "c", 2, "directed='true'") + edge("c", "b", 2, "directed='1'");

        assertThat(graph(graphMl("undirected", edge("a", "b", 1.5, "") + pair), DEFAULTS)
                        .adjacency())
                .isDeepEqualTo(PATH);
        assertRefused(() -> graph(graphMl("undirected", pair + edge("b", "c", 2, "")), DEFAULTS), "repeats");
    }

    @Test
    void nodesThatDifferInLeadingZerosAreNotMerged() {
        Path declared = file("g.graphml", "<graphml><graph><node id='1'/><node id='01'/></graph></graphml>");

        assertRefused(() -> graph(declared, DEFAULTS), "\"1\" and \"01\"");
        assertRefused(() -> graph(file("g.edges", "1 2 2\n01 3 4\n"), DEFAULTS), "\"1\" and \"01\"");
        assertThat(graph(file("g.edges", "0 1.0 1.5\n1 2.0 2\n"), DEFAULTS).adjacency())
                .isDeepEqualTo(PATH);
    }

    @Test
    void aWeightFarDownTheListIsSeen() {
        String unweighted = IntStream.range(0, 300)
                .mapToObj(k -> k + " " + (k + 1) + " {}\n")
                .collect(Collectors.joining());
        Path file = file("g.edgelist", unweighted + "0 300 {'weight': 50.0}\n");

        assertRefused(() -> graph(file, DEFAULTS), "Line 1 has no \"weight\"", "withEdgeWeight(none)");
        assertThat(graph(file, DEFAULTS.withEdgeWeight("none")).weight(0, 300)).isEqualTo(1);
    }

    @Test
    void idsStandInForFlawedNamesOnlyWhereTheyAgree() {
        ReadOptions any = DEFAULTS.withDisconnected(Disconnected.KEEP);
        named("a", "V1", "M1", "unknown", "unknown");
        named("b", "V1", "M1", "unknown", "unknown");
        assertThat(graphInput(folder, any).notes()).anyMatch(note -> note.contains("by their ids, since the name"));

        named("b", "M1", "V1", "unknown", "unknown");
        assertRefused(() -> graphInput(folder, any), "a.graphml", "\"unknown\" occurs twice", "b.graphml");

        named("a", "V1", "M1", "S1", "A1");
        named("b", "V1", "M1", "S1", "");
        assertRefused(() -> graphInput(folder, any), "b.graphml", "n3 has no name");
    }

    private void named(String stem, String... names) {
        String nodes = IntStream.range(0, names.length)
                .mapToObj(k -> "<node id='n" + k + "'><data key='name'>" + names[k] + "</data></node>")
                .collect(Collectors.joining());
        file(stem + ".graphml", "<graphml><graph>" + nodes + "</graph></graphml>");
    }

    private Path graphMl(String direction, String edges) {
        return file(
                "g.graphml",
                "<graphml><graph edgedefault='" + direction + "'><node id='a'/><node id='b'/><node id='c'/>" + edges
                        + "</graph></graphml>");
    }

    private static String edge(String source, String target, double weight, String more) {
        return "<edge source='" + source + "' target='" + target + "' " + more + "><data key='weight'>" + weight
                + "</data></edge>";
    }

    @Test
    void threeLinesOfThreeAreAskedAbout() {
        Path file = file("g.txt", "0 1 2\n1 2 3\n2 3 4\n");
        assertRefused(() -> graph(file, DEFAULTS), "withLayout(MATRIX)", "withLayout(EDGE_LIST)");
        assertThat(graph(file, DEFAULTS.withLayout(Layout.EDGE_LIST)).size()).isEqualTo(4);
    }

    @ParameterizedTest
    @ValueSource(strings = {"weighted.edgelist", "one-based.csv", "networkx.graphml", "v5-sparse.mat"})
    void graphsReadAsCovariancesNameTheOption(String name) {
        assertRefused(() -> matrices(path("graph/" + name), DEFAULTS), name, "Inputs.graphs");
    }

    @Test
    void graphMlHasDefaultsIsolatedNodesAndNamesInAttributes() {
        Path file = file("g.graphml", """
                <graphml>
                  <key id="w" for="edge" attr.name="weight" attr.type="double"><default>2</default></key>
                  <key id="v" for="node" attr.name="name" attr.type="string"/>
                  <graph edgedefault="undirected">
                    <edge source="n1" target="n0"/>
                    <node id="n0"><data key="v">c</data></node>
                    <node id="n1"><data key="v">a &amp; b</data></node>
                    <node id="n2"><data key="v">d</data></node>
                  </graph>
                </graphml>""");
        assertThat(graph(file, DEFAULTS.withDisconnected(Disconnected.KEEP)))
                .isEqualTo(Graph.of(new double[][] {{0, 2, 0}, {2, 0, 0}, {0, 0, 0}})
                        .withLabels(List.of("a & b", "c", "d")));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            <node id="a"/><edge source="a" target="b"/> | "b", which is not declared
            <node id="a"/><node id="a"/>                | a second time
            <node id="a"><graph/></node>                | graph inside a graph
            <hyperedge/>                                | hyperedge
            <node/>                                     | lacks the attribute id
            <node id="a">                               | not well-formed
            """)
    void faultsOfGraphMlAreNamed(String content, String message) {
        assertRefused(
                () -> graph(file("g.graphml", "<graphml>\n<graph>" + content + "</graph></graphml>"), DEFAULTS),
                "g.graphml",
                "Line 2",
                message);
    }

    @Test
    void entitiesAreRefusedAndAnExternalDtdIsNotOpened() {
        Path other = file("other.txt", "<not a DTD");
        String body =
                "<graphml><graph><node id=\"a\"/><node id=\"b\"/><edge source=\"a\" target=\"b\"/></graph></graphml>";
        Path entity =
                file("entity.graphml", "<!DOCTYPE graphml [<!ENTITY e SYSTEM \"" + other.toUri() + "\">]>" + body);
        assertRefused(() -> graph(entity, DEFAULTS), "entities");
        assertThat(graph(file("dtd.graphml", "<!DOCTYPE graphml SYSTEM \"" + other.toUri() + "\">" + body), DEFAULTS)
                        .size())
                .isEqualTo(2);
    }

    private Path file(String name, String text) {
        return write(folder.resolve(name), text);
    }
}
