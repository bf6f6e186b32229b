package org.baryboot.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.baryboot.api.internal.text.Words;
import org.baryboot.estimation.classical.Table;
import org.baryboot.formats.Inputs;
import org.baryboot.formats.Outputs;
import org.baryboot.formats.ReadOptions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Estimators of tables, against closed forms on a table small enough to work by hand. */
class TablesTest {
    @TempDir
    Path folder;

    @BeforeEach
    void writeTable() {
        SampleFiles.writeTo(folder);
        Outputs.write(folder.resolve("small.csv"), """
                y,arm,subject,w
                1,a,01,1
                3,a,01,1
                2,a,1,2
                6,b,1,0
                10,b,2,1
                8,b,2,3
                """);
    }

    @Test
    void aFactorGivesTheDifferenceOfMeansWithItsSandwichError() {
        JsonNode result = Run.in(
                        folder, "estimate small.csv --estimator least-squares --response y --columns arm --json")
                .json();

        assertThat(result.get("names").toString()).isEqualTo("[\"(Intercept)\",\"armb\"]");
        assertThat(Run.numbers(result.get("estimate"))).containsExactly(new double[] {2, 6}, within(1e-9));
        assertThat(Run.numbers(result.get("standardErrors")))
                .containsExactly(new double[] {Math.sqrt(2) / 3, Math.sqrt(10) / 3}, within(1e-9));
    }

    @Test
    void withoutAnInterceptEveryLevelHasItsMean() {
        Run run = Run.in(
                folder,
                "estimate small.csv --estimator least-squares --response y --columns arm --no-intercept --json");

        assertThat(Run.numbers(run.json().get("estimate"))).containsExactly(new double[] {2, 8}, within(1e-9));
    }

    @Test
    void clusterLabelsAreComparedAsWritten() {
        JsonNode result = Run.in(folder, "estimate small.csv --estimator mean --columns y --clusters subject --json")
                .json();

        // The residuals about 5 sum to -6, -2 and 8 in the three clusters.
        assertThat(result.get("clusters").asInt()).isEqualTo(3);
        assertThat(result.at("/standardErrors/0").asDouble()).isCloseTo(Math.sqrt(104) / 6, within(1e-9));
    }

    @Test
    void columnsWithAnotherRoleAreNotData() {
        JsonNode result = Run.in(folder, "estimate small.csv --estimator mean --weights w --clusters subject --json")
                .json();

        assertThat(Run.numbers(result.get("estimate"))).containsExactly(new double[] {42.0 / 8}, within(1e-9));
        assertThat(result.get("notes").toString()).contains("hold text: arm", "labels or weights: subject, w");
    }

    @ParameterizedTest
    @ValueSource(strings = {"percentile", "basic", "normal", "bca"})
    void theChosenIntervalIsShownAndSaved(String type) throws IOException {
        String line =
                "bootstrap table.csv --estimator least-squares --response y --columns x1,x2 --seed 1 --replicates 200 --interval "
                        + type;
        double[] limits = Run.numbers(Run.in(folder, line + " --json").json().at("/intervals/" + type + "/1"));

        assertThat(2.0).isBetween(limits[0], limits[1]);
        assertThat(Run.in(folder, line + " --out out").prose())
                .contains(type + " intervals", Words.fixed(limits[0]) + " " + Words.fixed(limits[1]));
        Table saved = Inputs.table(folder.resolve("out/intervals.csv"), List.of(), ReadOptions.defaults())
                .value();
        assertThat(saved.numbers("lower")[1]).isEqualTo(limits[0]);
    }

    @Test
    void aQuantileHasIntervalsButNoStandardError() {
        JsonNode result = Run.in(folder, "bootstrap table.csv --estimator quantile --columns y --json")
                .json();

        assertThat(result.has("standardErrors")).isFalse();
        assertThat(result.at("/intervals/percentile/0")).hasSize(2);
    }

    @Test
    void separationIsANumericalFailure() {
        Run run = Run.in(folder, "estimate small.csv --estimator logistic --response arm --columns y");

        assertThat(run.status()).isEqualTo(3);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).containsIgnoringCase("separat").doesNotContain("\tat ");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            estimate small.csv --estimator least-squares                       | needs --response
            estimate small.csv --estimator mean --response y                   | not a regression
            estimate small.csv --estimator mean --columns z                    | subject
            estimate small.csv --estimator mean --clusters subjcts.txt         | subjcts.txt
            estimate small.csv table.csv --estimator mean                      | one table
            estimate small.csv --estimator mean --as graph                     | for graphs
            estimate small.csv                                                 | --estimator
            distance small.csv --estimator mean                                | not tables
            bootstrap table.csv --estimator quantile --interval bca            | percentile
            bootstrap table.csv --estimator quantile --method linear           | refit
            """)
    void badUsageNamesTheRemedy(String line, String words) {
        Run.in(folder, line).refused(words);
    }
}
