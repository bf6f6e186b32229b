package org.baryboot.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.baryboot.report.Samples.BOOTSTRAP;
import static org.baryboot.report.Samples.GRAPH_MEAN;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.Sample;
import org.baryboot.estimation.Covariates;
import org.baryboot.estimation.Fit;
import org.baryboot.estimation.classical.Table;
import org.baryboot.graphs.Graph;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LinkFiguresTest {
    private static final List<String> NODES = List.of("a", "b", "c", "d");
    private static final String CIRCLE = "effect-1-1-circle";
    private static final String BRAIN = "effect-1-1-brain";
    private static final String RED = "200,55,47";
    private static final String BLUE = "33,102,172";
    private static final String GREY = "138,147,155";

    @TempDir
    Path folder;

    private static Report comparison(Sample<Graph> graphs) {
        return Report.of(BOOTSTRAP.compare(GRAPH_MEAN, graphs, Samples.halves("ill", "well")), 0.95);
    }

    private static List<String> numbered(int nodes) {
        return IntStream.range(0, nodes).mapToObj(k -> "n" + k).toList();
    }

    /** Graphs whose first half is higher by {@code effect} on every edge. */
    private static Sample<Graph> allRaised(int nodes, double effect) {
        Sample<Graph> plain = Samples.graphs(numbered(nodes), 0);
        return Sample.of(IntStream.range(0, Samples.N)
                .mapToObj(k -> {
                    double[][] weights = new double[nodes][nodes];
                    for (int i = 0; i < nodes; i++) {
                        for (int j = 0; j < nodes; j++) {
                            weights[i][j] = i == j ? 0 : plain.get(k).weight(i, j) + (k < Samples.N / 2 ? effect : 0);
                        }
                    }
                    return Graph.of(weights).withLabels(numbered(nodes));
                })
                .toList());
    }

    /** Only links are translucent. */
    private static List<Element> links(Element svg, String colour) {
        return svg.select("[style*=stroke-opacity]").stream()
                .filter(shape -> shape.attr("style").contains("stroke:rgb(" + colour + ")"))
                .toList();
    }

    private static List<String> captions(Written report) {
        return report.section("observed difference").select("figcaption").eachText();
    }

    private static double change(Element line, String axis) {
        return Double.parseDouble(line.attr(axis + "2")) - Double.parseDouble(line.attr(axis + "1"));
    }

    @ParameterizedTest
    @CsvSource({"3, higher, 1, 0", "-0.9, lower, 0, 1"})
    void opensWithTheFindingInTheColourOfItsSign(double effect, String word, int red, int blue) throws IOException {
        Written report = Written.of(comparison(Samples.graphs(NODES, effect)), folder);

        Element circle = report.section("observed difference").expectFirst("svg");
        assertThat(links(circle, RED)).hasSize(red);
        assertThat(links(circle, BLUE)).hasSize(blue);
        assertThat(circle.select("text").eachText())
                .containsSubsequence(word + " in ill than in well", "a", "b", "c", "d");
        assertThat(circle.select("text[style*=bold]").eachText()).containsExactly("Effect, ill minus well", "b", "d");
        assertThat(captions(report).get(0)).startsWith("Drawn is the 1 edge found at a family-wise error rate of 5%.");
        assertThat(report.figures()).doesNotContain(BRAIN + ".svg");
    }

    @Test
    void drawsAFewInGreyWhereNothingIsFound() throws IOException {
        Written report = Written.of(comparison(Samples.graphs(NODES, 0)), folder);

        assertThat(links(report.svg(CIRCLE), GREY)).hasSize(5);
        assertThat(report.svg(CIRCLE).text()).contains("no finding").doesNotContain("higher", "lower");
        assertThat(captions(report).get(0)).startsWith("No edge is a finding");
    }

    @Test
    void drawsTheDiscoveriesWhereNoneStandsOutSingly() throws IOException {
        Written report = Written.of(comparison(allRaised(6, 0.26)), folder);

        assertThat(captions(report).get(0)).contains("found at a false discovery rate of 5%: a finding as a set");
        assertThat(links(report.svg(CIRCLE), RED)).hasSizeGreaterThan(1);
    }

    @Test
    void saysHowItThinsACrowd() throws IOException {
        Written report = Written.of(comparison(allRaised(130, 3)), folder);

        assertThat(links(report.svg(CIRCLE), RED)).hasSize(300);
        assertThat(report.svg(CIRCLE).select("text:matches(^n\\d+$)")).hasSize(40);
        assertThat(captions(report).get(0)).contains("the 300 with the largest |t| of the 8,385 edges", "At most 40");
    }

    @ParameterizedTest
    @CsvSource({"a b c d, a c b d, false", "a_R b_L c_L d_R, c_L a_R b_L d_R, true"})
    void groupsByNetworkAndThenBySide(String names, String clockwise, boolean contradicted) throws IOException {
        Table atlas = Samples.places(4).withText("network", List.of("one", "two", "one", "two"));

        Written report = Written.of(
                comparison(Samples.graphs(List.of(names.split(" ")), 3)).withCoordinates(atlas), folder);

        assertThat(report.svg(CIRCLE).select("text").eachText())
                .contains("one", "two", "left hemisphere")
                .endsWith(clockwise.split(" "));
        assertThat(captions(report).get(1).contains("names contradict")).isEqualTo(contradicted);
        assertThat(report.page().text()).doesNotContain("blocks");
    }

    @ParameterizedTest
    @CsvSource({"1", "1e-6"})
    void showsALinkFromThreeSidesAtOneScale(double unit) throws IOException {
        // From b to d is 1 to the right, 2 to the front and 3 up.
        Table places = Table.empty()
                .withNumbers("x", -unit, 0, -unit, unit)
                .withNumbers("y", 0, 0, -unit, 2 * unit)
                .withNumbers("z", 0, 0, unit, 3 * unit);

        Written report = Written.of(comparison(Samples.graphs(NODES, 3)).withCoordinates(places), folder);

        List<Element> views = links(report.svg(BRAIN), RED);
        double scale = change(views.get(1), "x");
        assertThat(scale).isGreaterThan(50);
        assertThat(views.stream().mapToDouble(line -> change(line, "x") / scale).toArray())
                .containsExactly(new double[] {-2, 1, 1}, within(1e-6));
        assertThat(views.stream()
                        .mapToDouble(line -> -change(line, "y") / scale)
                        .toArray())
                .containsExactly(new double[] {3, 3, 2}, within(1e-6));
        assertThat(report.svg(BRAIN).select("text").eachText())
                .containsSubsequence("from the left", "A", "P", "from behind", "L", "R", "from above", "L", "R");
        assertThat(captions(report).get(1)).contains("It is assumed that x runs from left");
    }

    @Test
    void refusesTheCoordinatesOfOtherNodes() {
        Report report = comparison(Samples.graphs(NODES, 3)).withCoordinates(Samples.places(5));

        assertThatThrownBy(() -> report.write(folder))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("5 nodes for 4");
    }

    @Test
    void drawsEachNetworkAlongANumberAndClearsUpAfterwards() throws IOException {
        Table age = Table.empty()
                .withNumbers(
                        "age", IntStream.range(0, Samples.N).asDoubleStream().toArray());
        var regression = BOOTSTRAP
                .withNetworks(List.of("flat", "falling", "flat", "falling"))
                .regress(
                        GRAPH_MEAN, Samples.graphs(NODES, 3), Covariates.of(age).testing("age"));

        Written report = Written.of(Report.of(regression, 0.95).withCoordinates(Samples.places(4)), folder);

        assertThat(report.section("The links along age").text())
                .contains("flat", "falling", "The shape is the model's");
        double[] falls = report.svg("curves-1").select("path[style*=0,114,178]").stream()
                .map(path -> path.attr("d").split("[ ,]", -1))
                .mapToDouble(path -> Double.parseDouble(path[path.length - 1]) - Double.parseDouble(path[1]))
                .toArray();
        assertThat(falls).hasSize(2);
        assertThat(falls[1]).isGreaterThan(5 * Math.abs(falls[0]));
        assertThat(report.svg(CIRCLE).text()).contains("lower, per unit of age");

        Written later = Written.of(Report.of(Fit.of(GRAPH_MEAN, Samples.graphs(NODES, 0))), folder);

        assertThat(later.figures()).containsExactly("estimate.png", "estimate.svg", "influence.png", "influence.svg");
    }
}
