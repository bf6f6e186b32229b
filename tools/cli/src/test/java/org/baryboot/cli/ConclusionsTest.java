package org.baryboot.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Awkward designs whose right conclusion is known from a classical test. */
class ConclusionsTest {
    private static final Path INPUTS = Path.of("src/test/resources/conclusions");
    private static final String SESSIONS =
            "compare sessions.csv --estimator mean --columns y --groups cond --clusters id";

    @TempDir
    Path scratch;

    private static Run run(String line) {
        return Run.in(INPUTS, line + " --seed 1").succeeded();
    }

    private Run run(String line, String option, Path file) {
        return Run.in(
                INPUTS,
                Stream.concat(Stream.of((line + " --seed 1 --json " + option).split(" ")), Stream.of(file.toString()))
                        .toList());
    }

    /** The references are R's t.test, paired and not, fisher.test, and for the ties exact arithmetic on the same draws. */
    @ParameterizedTest
    @CsvSource({
        "likert.csv --estimator quantile --groups g, 0.077, 0.001",
        "three.csv --estimator mean --groups g, 0.0705, 0.0001",
        "paired5.csv --estimator mean --columns y --groups g --clusters id --replicates 20000, 0.0346, 0.0001",
        "rare.csv --estimator mean --groups g, 0.21, 0.04"
    })
    void aPValueIsThatOfTheClassicalTest(String line, double expected, double allowed) {
        JsonNode result = run("compare " + line + " --json").json();

        assertThat(result.get("pValue").asDouble()).isCloseTo(expected, within(allowed));
        assertThat(result.get("overallPValue").asDouble()).isCloseTo(expected, within(allowed));
        assertThat(result.at("/differences/0/qValues")).isEqualTo(result.at("/differences/0/pValues"));
        assertThat(result.at("/differences/0/pValues/0").asDouble()).isGreaterThan(expected / 2);
    }

    @Test
    void aGroupWithoutEventsIsWarnedOf() {
        assertThat(run("compare rare.csv --estimator mean --groups g").err()).contains("no spread at all in y");
    }

    @Test
    void aHugeDifferenceIsFoundEvenInThreeAgainstThree() throws IOException {
        Files.writeString(scratch.resolve("far.csv"), "g,y,z\na,1,3\na,2,1\na,4,2\nb,101,2\nb,103,4\nb,102,1\n");

        assertThat(Run.in(scratch, "compare far.csv --estimator mean --groups g --seed 1")
                        .prose())
                .startsWith("The groups differ");
    }

    @Test
    void permutationsMoveTheRepeatsOfASubjectTogether() {
        assertThat(run(SESSIONS + " --json").json().get("permutationPValue").asDouble())
                .isCloseTo(0.2, within(0.04));
    }

    @Test
    void storedPermutationsThatSplitTheRepeatsAreDrawnAgain() throws IOException {
        Files.copy(INPUTS.resolve("sessions-53a32ae.checkpoint"), scratch.resolve("checkpoint"));
        String line = SESSIONS + " --replicates 200";

        Run resumed = run(line, "--out", scratch);

        assertThat(resumed.err()).contains("Resuming");
        assertThat(resumed.json().get("permutationPValue"))
                .isEqualTo(run(line + " --json").json().get("permutationPValue"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "gain.npy --groups gain-groups.txt",
                "lines.csv --estimator least-squares --response y --columns age --groups g",
                "lines.csv --estimator least-squares --response y --columns agec --groups g"
            })
    void aDifferenceThatOtherDirectionsHideMakesTheHeadline(String line) throws IOException {
        assertThat(run("compare " + line).prose()).containsPattern("^The (groups|links or variances) differ");
        assertThat(run("compare " + line, "--out", scratch)
                        .json()
                        .get("overallPValue")
                        .asDouble())
                .isLessThan(0.005);
        assertThat(Files.readString(scratch.resolve("report.html")))
                .containsPattern("<h1>The [^<]* differs? between a and b");
    }

    @Test
    void overlappingWindowsAreWarnedOfUntilTheyAreClustered() throws IOException {
        Path clusters = Files.write(
                scratch.resolve("clusters.txt"),
                IntStream.range(0, 600).mapToObj(i -> "run" + i / 60).toList());

        JsonNode clustered =
                run("bootstrap persistent.npy", "--clusters", clusters).json();

        assertThat(run("bootstrap persistent.npy --replicates 50").err()).contains("resembles the next");
        assertThat(clustered.get("warnings").toString()).doesNotContain("resembles the next");
        assertThat(clustered.get("radius").asDouble()).isCloseTo(0.27, within(0.03));
    }
}
