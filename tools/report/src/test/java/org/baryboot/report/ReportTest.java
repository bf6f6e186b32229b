package org.baryboot.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.baryboot.report.Samples.BARYCENTER;
import static org.baryboot.report.Samples.BOOTSTRAP;
import static org.baryboot.report.Samples.COLUMN_MEANS;
import static org.baryboot.report.Samples.GRAPH_MEAN;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.Row;
import org.baryboot.api.Sample;
import org.baryboot.estimation.Bands;
import org.baryboot.estimation.Comparison;
import org.baryboot.estimation.ConfidenceSet;
import org.baryboot.estimation.Fit;
import org.baryboot.estimation.IntervalType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReportTest {
    private static final List<String> NODES = List.of("a", "b", "c", "d");

    @TempDir
    Path folder;

    private Written confidence(ConfidenceSet<?> set) throws IOException {
        return Written.of(Report.of(set, 0.95).withBands(BOOTSTRAP.bands(set.fit())), folder);
    }

    private Written comparison(Comparison<?> test) throws IOException {
        return Written.of(Report.of(test, 0.95).withBands("ill", "well", test.bands("ill", "well")), folder);
    }

    @Test
    void tellsTheWholeStoryInOrderAndNeedsNoOtherFile() throws IOException {
        var set = BOOTSTRAP.run(BARYCENTER, Samples.matrices(NODES, 1, false));

        Written report = Written.of(
                Report.of(set, 0.95)
                        .withSubject("mean", "30 matrices")
                        .withBands(BOOTSTRAP.bands(set.fit()))
                        .withWarnings(List.of("Take care.", "Take care."))
                        .withInputNotes(List.of("Skipped README."))
                        .withCommand("baryboot bootstrap 'two  spaces\tand a tab' --seed=1")
                        .withInputHashes(Map.of("x.npy", "abc123")),
                folder);

        assertThat(report.page().select("h2").eachText())
                .containsExactly(
                        "The bootstrap distribution",
                        "The mean",
                        "The entries that stand out",
                        "Influential observations",
                        "Warnings",
                        "What was done to the input",
                        "Repeat this run");
        assertThat(report.answer()).startsWith("With 95% confidence, the mean of 30 matrices lies within ");
        assertThat(report.page().select("header a[href=#warnings]").text()).contains("1 warning");
        assertThat(report.section("Warnings").select("li").eachText()).containsExactly("Take care.");
        assertThat(report.section("input").text()).contains("Skipped README.");
        assertThat(report.page().expectFirst("pre").wholeText()).contains("'two  spaces\tand a tab' --seed=1");
        assertThat(report.section("Repeat").text()).contains("abc123");
        assertThat(report.page().select("svg")).hasSize(4);
        assertThat(report.page().select("script, link, [src], [href]:not([href^=#])"))
                .isEmpty();
        assertThat(report.page().select("image").eachAttr("xlink:href"))
                .isNotEmpty()
                .allMatch(link -> link.startsWith("data:"));
        assertThat(report.figures())
                .containsExactly(
                        "bands.png",
                        "bands.svg",
                        "distribution.png",
                        "distribution.svg",
                        "estimate.png",
                        "estimate.svg",
                        "influence.png",
                        "influence.svg");
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-20, 1, 1e12})
    void findsThePlantedEntryInAnyUnits(double scale) throws IOException {
        var set = BOOTSTRAP.run(BARYCENTER, Samples.matrices(NODES, scale, false));

        Written report = confidence(set);

        assertThat(Double.parseDouble(report.answer().replaceAll(".* within (\\S+) .*", "$1")))
                .isCloseTo(set.radius(0.95), withinPercentage(0.5));
        assertThat(report.page().expectFirst("header").text()).contains("1 of 6 entries off the diagonal");
        assertThat(report.rows("stand out")).singleElement().satisfies(row -> {
            assertThat(row.get(0)).isEqualTo("(a, c)");
            assertThat(Double.parseDouble(row.get(1))).isCloseTo(scale, withinPercentage(2));
        });
        assertThat(report.cells("estimate", 4)).containsExactly("R.R.", ".R..", "R.R.", "...R");
        assertThat(report.cells("bands", 4)).containsExactly("..R.", "....", "R...", "....");
    }

    @Test
    void drawsTheImaginaryPartWithItsSign() throws IOException {
        Written report = confidence(BOOTSTRAP.run(BARYCENTER, Samples.matrices(NODES, 1, true)));

        assertThat(report.cells("estimate-imaginary", 4)).containsExactly(".R..", "B...", "....", "....");
        // Only the mirror image of the planted entry is negative, and the key must reach it.
        assertThat(report.section("The mean")
                        .select("svg")
                        .get(1)
                        .select("text")
                        .eachText())
                .contains("0.1", "-0.1");
        assertThat(report.rows("stand out")).map(row -> row.get(0)).containsExactlyInAnyOrder("re (a, c)", "im (a, b)");
    }

    @Test
    void keepsEveryCellOfALargeGraphInASmallPage() throws IOException {
        List<String> nodes =
                IntStream.range(0, 332).mapToObj(i -> "region " + i).toList();

        Written report = Written.of(Report.of(Fit.of(GRAPH_MEAN, Samples.graphs(nodes, 40))), folder);

        List<String> cells = report.cells("estimate", 332);
        assertThat(cells.get(1).indexOf('R')).isEqualTo(3);
        assertThat(String.join("", cells).replace(".", "")).isEqualTo("RR");
        assertThat(Files.size(folder.resolve("report.html"))).isLessThan(1_000_000);
    }

    @Test
    void saysWhichEdgesDifferAndInWhichDirection() throws IOException {
        Written report =
                comparison(BOOTSTRAP.compare(GRAPH_MEAN, Samples.graphs(NODES, 3), Samples.halves("ill", "well")));

        assertThat(report.answer()).isEqualTo("The links differ between ill and well (p = 0.005).");
        assertThat(report.page().select("h3").eachText()).contains("ill − well: 1 of 6 edges stand out");
        assertThat(report.cells("effect-1-1-bands", 4)).containsExactly("....", "...R", "....", ".R..");
        assertThat(report.cells("difference-1-2", 4)).containsExactly("....", "...R", "....", ".R..");
    }

    @Test
    void showsTheClosestEdgesAsSuchWhenNoneStandsOut() throws IOException {
        Written report =
                comparison(BOOTSTRAP.compare(GRAPH_MEAN, Samples.graphs(NODES, 0), Samples.halves("ill", "well")));

        assertThat(report.section("that differ").text())
                .contains("none of 6 edges stand out", "(none stands out)", "closest to it");
        assertThat(report.rows("that differ")).hasSize(6);
    }

    @Test
    void claimsNoDifferenceWhereThereIsNone() throws IOException {
        Written report =
                comparison(BOOTSTRAP.compare(COLUMN_MEANS, Samples.rows("u", "v"), Samples.halves("ill", "well")));

        assertThat(report.answer()).startsWith("The estimate shows no clear difference between ill and well");
        assertThat(report.rows("that differ")).map(row -> row.get(0)).containsExactly("u", "v");
    }

    @Test
    void opensATableWithTheEntriesThatExcludeZero() throws IOException {
        var set = BOOTSTRAP.withKeptEstimates(true).run(COLUMN_MEANS, Samples.rows("height", "noise"));

        Written report = Written.of(Report.of(set, 0.9).withIntervals(IntervalType.BASIC), folder);

        assertThat(report.answer())
                .contains("90% interval excludes zero for height (")
                .doesNotContain("noise");
        assertThat(report.section("The estimate").select("th").eachText())
                .containsExactly("estimate", "standard error", "90% basic interval");
        // The noise is ±0.5, so its standard error is 0.5 / √30.
        assertThat(report.rows("The estimate").get(1).get(2)).isEqualTo("0.09129");
        assertThat(report.figures()).contains("intervals.svg");
    }

    @Test
    void putsAnOutlierFirst() throws IOException {
        List<Row> rows = new ArrayList<>(Samples.rows("u", "v").observations());
        rows.set(6, Row.of(List.of("u", "v"), 50, 0));

        Written report = Written.of(Report.of(Fit.of(COLUMN_MEANS, Sample.of(rows))), folder);

        assertThat(report.rows("Influential").get(0).get(0)).isEqualTo("observation 7");
    }

    @Test
    void copesWithDataThatDoNotVary() throws IOException {
        var first = Samples.graphs(NODES, 0).get(0);

        Written report = confidence(BOOTSTRAP.run(GRAPH_MEAN, Sample.of(Collections.nCopies(8, first))));

        assertThat(report.page().html()).doesNotContain("undefined", "\"NaN");
        assertThat(report.figures()).contains("distribution.svg");
    }

    @Test
    void removesTheFiguresOfAnEarlierReportAndNothingElse() throws IOException {
        confidence(BOOTSTRAP.run(BARYCENTER, Samples.matrices(NODES, 1, true)));
        Files.writeString(folder.resolve("figures/estimate-edited.svg"), "mine");

        Written report = Written.of(Report.of(Fit.of(COLUMN_MEANS, Samples.rows("u", "v"))), folder);

        assertThat(report.figures()).containsExactly("estimate-edited.svg", "influence.png", "influence.svg");
    }

    @Test
    void refusesTheBandsOfAnotherEstimate() {
        Bands other = BOOTSTRAP.bands(Fit.of(COLUMN_MEANS, Samples.rows("u", "v")));
        Report report = Report.of(BOOTSTRAP.run(COLUMN_MEANS, Samples.rows("x", "y")), 0.95)
                .withBands(other);

        assertThatThrownBy(() -> report.write(folder))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("other entries");
    }
}
