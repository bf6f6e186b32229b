package org.baryboot.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.formats.Outputs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Several scans of one subject are not several subjects. */
class RepeatedScansTest {
    private static final Path CASES = Path.of("src/test/resources/misleading-input");
    private static final String RUNS =
            "compare runs --groups runs_participants.tsv --group-column group --seed 1 --json";

    @TempDir
    Path folder;

    @Test
    void fourRunsOfOnePersonAreOnePerson() {
        JsonNode result = Run.in(CASES, RUNS).json();
        JsonNode explicit = Run.in(CASES, RUNS + " --clusters runs_participants.tsv --cluster-column participant_id")
                .json();

        assertThat(result.get("clusters").asInt()).isEqualTo(12);
        assertThat(result.get("pValue").asDouble()).isGreaterThan(0.15);
        assertThat(result.get("statistics")).isEqualTo(explicit.get("statistics"));
        assertThat(result.get("notes").toString()).contains("12 subjects", "--clusters none");
        assertThat(result.get("warnings")).isEqualTo(explicit.get("warnings"));
        assertThat(result.get("warnings").toString()).doesNotContain("share");
    }

    @Test
    void noneDeclinesAndIsNotArguedWith() {
        JsonNode result = Run.in(CASES, RUNS + " --clusters none").json();

        assertThat(result.has("clusters")).isFalse();
        assertThat(result.get("pValue").asDouble()).isLessThan(0.01);
        assertThat(result.get("warnings").toString()).doesNotContain("--clusters");
    }

    @Test
    void twoSessionsOfEachSubjectArePairs() {
        JsonNode result = Run.in(
                        CASES, "compare paired --groups paired_scans.csv --group-column session --seed 1 --json")
                .json();

        assertThat(result.get("clusters").asInt()).isEqualTo(8);
        assertThat(result.get("pValue").asDouble()).isLessThan(0.02);
    }

    @Test
    void aTableTakesNoneToo() {
        SampleFiles.writeTo(folder);

        assertThat(Run.in(folder, "estimate table.csv --estimator mean --columns y --clusters none --json")
                        .json()
                        .has("clusters"))
                .isFalse();
    }

    @Test
    void theScansOfASingleSubjectStayApart() {
        write(6, k -> "sub-01_run-" + k + ".csv");

        JsonNode result = Run.in(folder, "bootstrap in --replicates 20 --json").json();

        assertThat(result.has("clusters")).isFalse();
        assertThat(result.get("notes").toString()).contains("that subject alone");
    }

    @Test
    void aSubjectInTwoStrataIsTwoClustersWithAWarning() {
        write(16, k -> "sub-" + k / 4 + "_run-" + k % 4 + ".csv");
        Outputs.write(folder.resolve("days.txt"), lines(16, k -> k % 4 < 2 ? "first" : "second"));
        Outputs.write(folder.resolve("runs.txt"), lines(16, k -> "run" + k % 4));

        JsonNode days = Run.in(folder, "bootstrap in --strata days.txt --replicates 20 --json")
                .json();
        JsonNode runs = Run.in(folder, "bootstrap in --strata runs.txt --replicates 20 --json")
                .json();

        assertThat(days.get("clusters").asInt()).isEqualTo(8);
        assertThat(runs.has("clusters")).isFalse();
        assertThat(List.of(days, runs))
                .allMatch(result -> result.get("warnings").toString().contains("sub-0 is in the strata"));
    }

    @Test
    void otherNamesGetAWarningUntilTheClustersAreSettled() {
        write(12, k -> "P" + (k / 2 + 1) + "_scan" + (k % 2 == 0 ? "A" : "B") + ".csv");
        Outputs.write(
                folder.resolve("people.csv"), "id,group\n" + lines(6, k -> "P" + (k + 1) + "," + (k < 3 ? "a" : "b")));
        String line = "compare in --groups people.csv --replicates 20";

        assertThat(Run.in(folder, line).succeeded().err())
                .contains("warning: people.csv: The 12 observations share 6 rows", "P1_scanB.csv", "--clusters FILE");
        assertThat(Run.in(folder, line + " --clusters people.csv --cluster-column id")
                        .succeeded()
                        .err())
                .doesNotContain("share");
    }

    @Test
    void distancesTakeNoClusters() {
        Run run = Run.in(CASES, "distance paired --json");

        assertThat(run.json().has("clusters")).isFalse();
        assertThat(run.err()).isEmpty();
    }

    /** The release wrote the checkpoint, stopped by {@code StopHalfway}, and gave this radius when it was not stopped. */
    @Test
    void aCheckpointWithoutClustersResumesOnlyWithoutThem() throws IOException {
        Files.copy(CASES.resolve("paired-release-53a32ae.checkpoint"), folder.resolve("checkpoint"));
        List<String> words = List.of("bootstrap", "paired", "--replicates", "20", "--json", "--out", folder.toString());

        Run.in(CASES, words).refused("made without clusters", "--clusters none to resume");
        Run resumed = Run.in(
                CASES,
                Stream.concat(words.stream(), Stream.of("--clusters", "none")).toList());

        assertThat(resumed.err()).contains("Resuming after the 10 replicates");
        assertThat(resumed.json().get("radius").asDouble()).isCloseTo(0.2519939, withinPercentage(0.02));
    }

    private void write(int count, IntFunction<String> name) {
        double[][][] matrices = SampleFiles.covariances();
        for (int k = 0; k < count; k++) {
            Outputs.csv(folder.resolve("in").resolve(name.apply(k)), HermitianMatrix.of(matrices[k]));
        }
    }

    private static String lines(int count, IntFunction<String> line) {
        return IntStream.range(0, count).mapToObj(line).collect(Collectors.joining("\n", "", "\n"));
    }
}
