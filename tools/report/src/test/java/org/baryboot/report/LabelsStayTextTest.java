package org.baryboot.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.baryboot.report.Samples.BOOTSTRAP;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.baryboot.estimation.Covariates;
import org.baryboot.estimation.classical.Table;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.Document;

class LabelsStayTextTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "</svg><b>|</svg><b>",
                "<script>|<script>",
                "\"'><b x='|\"'><b x='",
                "&lt; ]]>|&lt; ]]>",
                "$1 %s \\|$1 %s \\",
                "α 脳 🧠|α 脳 🧠",
                "a\u0001b\uFFFFc\u202Ed|a b c d"
            })
    void inThePageAndInEveryFigure(String label, String shown) throws Exception {
        var sample = Samples.graphs(List.of("a", label, "c", "d"), 3).withNames(Collections.nCopies(Samples.N, label));
        var test = BOOTSTRAP.compare(Samples.GRAPH_MEAN, sample, Samples.halves(label, "other"));

        Written report = Written.of(
                Report.of(test, 0.95)
                        .withBands(label, "other", test.bands(label, "other"))
                        .withCoordinates(Samples.places(4).withText("network", List.of(label, label, "n", "n")))
                        .withSubject(label, label)
                        .withWarnings(List.of(label))
                        .withInputNotes(List.of(label))
                        .withCommand(label)
                        .withFact(label, label),
                folder);

        assertThat(report.page().getAllElements()).map(Element::tagName).doesNotContain("b", "script");
        for (String place : List.of("title", "h1", "h3", "th", "td", "li", "pre", "dt", "dd", "svg text")) {
            assertThat(report.page().select(place).text()).as(place).contains(shown);
        }
        assertFiguresShow(shown, "group-1", "difference-1-2", "influence", "effect-1-1-circle", "effect-1-1-brain");

        Table covariate = Table.empty()
                .withNumbers(
                        "age", IntStream.range(0, Samples.N).asDoubleStream().toArray());
        var regression = BOOTSTRAP
                .withNetworks(List.of(label, label, "n", "n"))
                .regress(Samples.GRAPH_MEAN, sample, Covariates.of(covariate).testing("age"));
        Report.of(regression, 0.95).write(folder);

        assertFiguresShow(shown, "curves-1");
    }

    private void assertFiguresShow(String shown, String... figures) throws Exception {
        for (String figure : figures) {
            Document svg = DocumentBuilderFactory.newInstance()
                    .newDocumentBuilder()
                    .parse(folder.resolve("figures/" + figure + ".svg").toFile());
            assertThat(svg.getDocumentElement().getTextContent()).as(figure).contains(shown);
        }
    }
}
