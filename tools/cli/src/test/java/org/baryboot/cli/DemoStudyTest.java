package org.baryboot.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.baryboot.formats.Outputs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DemoStudyTest {
    @TempDir
    Path folder;

    private static List<String> blocksThatChange(JsonNode result) {
        return result.at("/tests/0/observed/effects/0/networks")
                .valueStream()
                .filter(block -> block.get("pValue").asDouble() <= 0.05)
                .map(block -> block.get("first").asText() + "-"
                        + block.get("second").asText() + (block.get("estimate").asDouble() < 0 ? " lower" : " higher"))
                .toList();
    }

    @Test
    void itFindsWhatWasPlantedAndTheConfounderMisleadsWhereItIsLeftOut() throws IOException {
        Run demo = Run.in(folder, "demo study");
        assertThat(demo.prose())
                .contains(
                        "The links change with group",
                        "group: control (40) and patient (40)",
                        "baryboot regress demo-study/derivatives");
        assertThat(demo.err()).doesNotContain("warning");
        assertThat(folder.resolve("demo-study/results/report.html")).isNotEmptyFile();
        JsonNode result = Run.parse(Files.readString(folder.resolve("demo-study/results/result.json")));
        assertThat(blocksThatChange(result)).containsExactly("Default-Default lower");

        String line = result.at("/provenance/commandLine")
                .asText()
                .replace("baryboot ", "")
                .replace("'", "");
        assertThat(blocksThatChange(
                        Run.in(folder, line.replace("age,motion", "age").replace("--out demo-study/results", "--json"))
                                .json()))
                .contains("Visual-Motor higher");
    }

    @Test
    void itOverwritesNothingUnasked() {
        Path own = folder.resolve("mine/participants.tsv");
        Outputs.write(own, "my own");
        Run.in(folder, "demo study --out mine").refused("participants.tsv", "--force");
        assertThat(own).hasContent("my own");
    }
}
