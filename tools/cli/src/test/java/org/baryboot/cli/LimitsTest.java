package org.baryboot.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.baryboot.formats.Inputs;
import org.baryboot.formats.Outputs;
import org.baryboot.formats.ReadOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Small and awkward tables whose right limits are known. */
class LimitsTest {
    private static final Path INPUTS = Path.of("src/test/resources/conclusions");
    private static final String ADMISSIONS = "counts.csv --estimator logistic --response admitted --columns gender";
    private static final String JACKKNIFE = "survey.csv --estimator mean --columns y --replicate-weights jk1.csv";
    private static final String ONE_TREATED =
            "onetreated.csv --estimator least-squares --response y --columns treated --clusters state";

    @TempDir
    Path scratch;

    private static JsonNode bootstrap(String line) {
        return Run.in(INPUTS, "bootstrap " + line + " --seed 1 --json").json();
    }

    private static String warnings(String line) {
        return bootstrap(line).get("warnings").toString();
    }

    @Test
    void anEntryThatCannotBeTrustedIsNamed() {
        assertThat(warnings("zeros.csv --estimator mean --bands")).contains("in rare (0 of 25).");
        assertThat(warnings(ONE_TREATED + " --scheme exponential"))
                .contains("One cluster carries the coefficient treated");
        assertThat(warnings("likert.csv --estimator quantile --columns y")).contains("replicates of y mostly tie");
        assertThat(warnings("noise.csv --estimator quantile")).isEqualTo("[]");
        assertThat(warnings("noise.csv --estimator least-squares --response y --bands"))
                .isEqualTo("[]");
    }

    /** The log odds ratio of a 2 × 2 table has the variance Σ 1 / count. */
    @Test
    void frequenciesCountObservations() {
        JsonNode result = bootstrap(ADMISSIONS + " --frequencies count");

        assertThat(result.get("n").asInt()).isEqualTo(4526);
        assertThat(result.at("/estimate/1").asDouble()).isCloseTo(Math.log(1198.0 * 1278 / 1493 / 557), within(1e-8));
        assertThat(result.at("/standardErrors/1").asDouble())
                .isCloseTo(Math.sqrt(1.0 / 1198 + 1.0 / 1278 + 1.0 / 1493 + 1.0 / 557), within(1e-8));
        assertThat(result.at("/bootstrapStandardErrors/1").asDouble()).isCloseTo(0.0639, withinPercentage(8));
        assertThat(result.get("warnings")).isEmpty();
        assertThat(warnings(ADMISSIONS + " --weights count")).contains("--frequencies");
        Run.in(INPUTS, "estimate survey.csv --estimator mean --columns y --frequencies w")
                .refused("row 1", "no count");
    }

    @Test
    void groupsAndCovariatesFollowTheFrequencies() {
        String counted = " counts.csv --estimator mean --columns admitted --frequencies count --replicates 20 --json";

        JsonNode groups =
                Run.in(INPUTS, "compare" + counted + " --groups gender").json();
        JsonNode effect =
                Run.in(INPUTS, "regress" + counted + " --test gender").json().at("/tests/0/effects/0");

        assertThat(groups.at("/groups/0/n").asInt()).isEqualTo(2691);
        assertThat(effect.at("/estimates/0").asDouble()).isCloseTo(1198.0 / 2691 - 557.0 / 1835, within(1e-12));
    }

    @Test
    void aJackknifeNeedsItsScale() {
        JsonNode scaled = bootstrap(JACKKNIFE + " --replicate-scale 0.1601");

        assertThat(warnings(JACKKNIFE)).contains("jackknife with 40 rows is 0.1601");
        assertThat(scaled.get("warnings")).isEmpty();
        assertThat(Run.numbers(scaled.at("/intervals/" + scaled.get("interval").asText() + "/0")))
                .containsExactly(new double[] {97.1, 105.6}, within(0.15));
    }

    @Test
    void smallStrataGetTheDesignsStandardError() {
        JsonNode result = bootstrap("twopsu.csv --estimator mean --columns y --strata h");

        assertThat(result.at("/standardErrors/0").asDouble()).isCloseTo(0.0931, within(1e-4));
        assertThat(result.at("/bootstrapStandardErrors/0").asDouble()).isCloseTo(0.0931, withinPercentage(8));
    }

    @Test
    void failedRefitsGiveWayToTheWildBootstrapUnlessTheyWereAskedFor() {
        JsonNode result = bootstrap(ONE_TREATED);

        assertThat(result.get("method").asText()).isEqualTo("wild");
        assertThat(result.get("warnings").toString()).contains("refits failed");
        assertThat(result.at("/intervals/studentized/1/0").doubleValue()).isBetween(-5.0, -1.0);
        assertThat(result.at("/intervals/studentized/1/1").doubleValue()).isPositive();
        assertThat(Run.in(INPUTS, "bootstrap " + ONE_TREATED + " --method refit")
                        .status())
                .isEqualTo(3);
    }

    @Test
    void anOffsetMakesRates() {
        Outputs.write(
                scratch.resolve("rates.csv"),
                "events,arm,logYears\n3,a,0\n5,a," + Math.log(3) + "\n9,b," + Math.log(2) + "\n3,b,0\n");

        JsonNode result = Run.in(
                        scratch,
                        "estimate rates.csv --estimator poisson-regression --response events --columns arm --offset logYears --standard-errors hc3 --json")
                .json();

        assertThat(Run.numbers(result.get("estimate")))
                .containsExactly(new double[] {Math.log(8 / 4.0), Math.log(12 / 3.0 / 2)}, within(1e-8));
        assertThat(result.get("standardErrorType").asText()).isEqualTo("hc3");
        Run.in(scratch, "estimate rates.csv --estimator mean --offset logYears").refused("--offset");
    }

    @Test
    void theReplicatesAreSavedAndGiveTheBias() {
        SampleFiles.writeTo(scratch);

        JsonNode result = Run.in(
                        scratch,
                        "bootstrap table.csv --estimator least-squares --response y --columns x1 --replicates 50 --json --out out")
                .json();

        double[] slopes = Inputs.table(scratch.resolve("out/replicates.npy"), List.of(), ReadOptions.defaults())
                .value()
                .numbers("x2");
        assertThat(slopes).hasSize(50);
        assertThat(Arrays.stream(slopes).average().orElseThrow()
                        - result.at("/estimate/1").asDouble())
                .isCloseTo(result.at("/bias/1").asDouble(), within(1e-12));
    }

    @Test
    void autoNamesItsChoiceForMatrices() {
        JsonNode gains = bootstrap("gain.npy --method auto");
        JsonNode plain = Run.in(SampleFiles.writeTo(scratch), "bootstrap graphs --as graph --method auto --json")
                .json();

        assertThat(gains.get("method").asText()).isEqualTo("studentized");
        assertThat(gains.get("methodReason").asText()).contains("a few large observations");
        assertThat(plain.get("method").asText()).isEqualTo("calibrated");
        assertThat(bootstrap("gain.npy --interval studentized").at("/intervals/studentized"))
                .hasSize(15);
        Run.in(INPUTS, "bootstrap " + JACKKNIFE + " --interval studentized").refused("given weights");
    }

    @Test
    void coverageMeasuresIntervalsAndBands() {
        JsonNode study = Run.in(
                        INPUTS,
                        "coverage noise.csv --estimator mean --sample-size 25 --method studentized --level 0.8 --intervals --bands --curves 200 --replicates 99 --seed 1 --json")
                .json();

        assertThat(study.get("intervalCoverage").asDouble()).isCloseTo(0.8, within(0.05));
        assertThat(study.at("/rows/0/bandCoverage").asDouble()).isCloseTo(0.8, within(0.1));
        assertThat(study.at("/entryCoverage/0")).hasSize(6);
    }
}
