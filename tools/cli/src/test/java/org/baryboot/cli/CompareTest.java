package org.baryboot.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.baryboot.formats.Outputs;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CompareTest {
    @TempDir
    Path folder;

    @BeforeEach
    void writeSamples() {
        SampleFiles.writeTo(folder);
    }

    @Test
    void theEdgeThatWasRaisedIsFound() {
        String line = "compare graphs --as graph --groups groups.txt --seed 1 --replicates 199";
        JsonNode result = Run.in(folder, line + " --json").json();
        JsonNode difference = result.at("/differences/0");

        assertThat(result.get("pValue").asDouble()).isEqualTo(1.0 / 200);
        assertThat(result.get("groups").findValuesAsText("name")).containsExactly("control", "patient");
        assertThat(difference.at("/estimates/0").asDouble())
                .isCloseTo(
                        result.at("/groups/0/estimate/0/1").asDouble()
                                - result.at("/groups/1/estimate/0/1").asDouble(),
                        within(1e-12));
        assertThat(-2.0)
                .isBetween(
                        difference.at("/limits/0/0").asDouble(),
                        difference.at("/limits/0/1").asDouble());
        assertThat(Run.in(folder, line).prose())
                .startsWith("The links differ between control and patient (p = 0.005).")
                .contains("1 of 10 edges", "control minus patient");
    }

    @Test
    void aTableOfIdsInAnyOrderEqualsAListOfLabels() throws IOException {
        List<String> rows = new ArrayList<>(Files.readAllLines(folder.resolve("participants.csv")));
        Collections.shuffle(rows.subList(1, rows.size()), new Random(1));
        Files.write(folder.resolve("shuffled.csv"), rows);
        String line = "compare covariances --seed 1 --replicates 50 --json --groups ";

        assertThat(Run.in(folder, line + "shuffled.csv --group-column group")
                        .json()
                        .get("groups"))
                .isEqualTo(Run.in(folder, line + "groups.txt").json().get("groups"));
    }

    @Test
    void groupsThatAreAlikeAreNotToldApart() {
        Run run = Run.in(folder, "compare covariances --groups participants.csv --group-column site --seed 1");

        assertThat(run.prose()).startsWith("The links and variances show no clear difference between north and south");
    }

    @Test
    void manyGroupsGiveEveryPairAndNoLabelBecomesAPath() {
        Outputs.write(folder.resolve("three.txt"), "../a\nb\nc\n".repeat(SampleFiles.N / 3));

        JsonNode result = Run.in(folder, "compare covariances --groups three.txt --replicates 50 --json --out out")
                .json();

        assertThat(result.get("differences").findValuesAsText("first")).containsExactly("../a", "../a", "b");
        assertThat(folder.resolve("out/groups").toFile().list())
                .hasSize(9)
                .contains("estimate-3.npy", "difference-2-3.csv");
    }

    @Test
    void aTestThatCouldNotRejectSaysSo() {
        Run few = Run.in(folder, "compare covariances --groups groups.txt --replicates 18");
        Run enough = Run.in(folder, "compare covariances --groups groups.txt --replicates 19 --seed 1");
        // Four coefficients from eight rows, of which Poisson weights often leave too few.
        Outputs.write(folder.resolve("thirds.txt"), "a\nb\nc\n".repeat(SampleFiles.N / 3));
        Run failing = Run.in(
                folder,
                "compare table.csv --estimator least-squares --response y --columns x1,x2,count --groups thirds.txt --method refit --seed 1");

        assertThat(few.prose()).startsWith("The links and variances cannot be tested");
        assertThat(enough.prose()).startsWith("The links or variances differ");
        assertThat(failing.status()).as(failing.err()).isEqualTo(3);
    }

    @Test
    void groupsAreRequired() {
        Run.in(folder, "compare covariances").refused("--groups");
    }
}
