package org.baryboot.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The report that {@code --out} writes. */
class ReportsTest {
    @TempDir
    Path folder;

    @BeforeEach
    void writeSamples() {
        SampleFiles.writeTo(folder);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "estimate spectra.npy | has trace | estimate-imaginary",
                "bootstrap graphs --as graph --replicates 99 | With 95% confidence | bands",
                "bootstrap table.csv --estimator least-squares --response y --columns x1,x2 | percentile interval | intervals",
                "bootstrap table.csv --estimator quantile --columns y --replicates 99 | cannot be ranked | distribution",
                "compare covariances.npy --groups groups.txt --replicates 99 | entries stand out | group-2"
            })
    void agreesWithTheResultBesideIt(String command, String words, String figure) throws IOException {
        JsonNode result = Run.in(folder, command + " --json --out out").json();

        String page = Files.readString(folder.resolve("out/report.html"));
        assertThat(page)
                .contains(
                        words,
                        result.at("/provenance/commandLine").asText(),
                        result.at("/provenance/inputs/0/sha256").asText());
        result.get("warnings").forEach(warning -> assertThat(page).contains(warning.asText()));
        assertThat(folder.resolve("out/figures/" + figure + ".png")).isNotEmptyFile();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --coordinates atlas.csv                                              | false
            --coordinates atlas.csv --networks atlas.csv --node-labels atlas.csv | true
            """)
    void takesNamesNetworksAndPlacesFromOneAtlas(String options, boolean testsBlocks) throws IOException {
        Files.writeString(folder.resolve("atlas.csv"), """
                ROI Index,Label Name,R,A,S
                1,7Networks_LH_Vis_1,-20,-80,0
                2,7Networks_LH_Default_1,-10,50,10
                3,7Networks_RH_Vis_1,20,-80,0
                4,7Networks_RH_Default_1,10,50,10
                5,7Networks_RH_Default_2,50,-50,30
                """);

        JsonNode result = Run.in(
                        folder,
                        "compare covariances.npy --groups groups.txt --replicates 99 --json --out out " + options)
                .json();

        assertThat(result.has("nodeNetworks")).isEqualTo(testsBlocks);
        assertThat(result.toString()).contains("7Networks_RH_Default_2");
        assertThat(result.at("/provenance/inputs").toString()).contains("atlas.csv");
        assertThat(folder.resolve("out/figures/effect-1-1-circle.svg"))
                .content()
                .containsSubsequence(">LH_Vis_1<", ">RH_Vis_1<", ">LH_Default_1<", ">RH_Default_1<");
        assertThat(folder.resolve("out/figures/effect-1-1-brain.png")).isNotEmptyFile();
    }

    @Test
    void saysWhatWasSkipped() throws IOException {
        Files.writeString(folder.resolve("covariances/README.md"), "About the data");

        Run.in(folder, "estimate covariances --out out").succeeded();

        assertThat(folder.resolve("out/report.html")).content().containsSubsequence("done to the input", "README.md");
    }

    @Test
    void leavesSomeoneElsesFiguresAlone() throws IOException {
        Files.createDirectories(folder.resolve("out/figures"));

        Run.in(folder, "estimate covariances --out out").refused("figures", "--force");
    }
}
