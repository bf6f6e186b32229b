package org.baryboot.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import org.baryboot.api.internal.text.Words;
import org.baryboot.formats.Inputs;
import org.baryboot.formats.Outputs;
import org.baryboot.formats.ReadOptions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The forms of a result: text, JSON and files. */
class OutputTest {
    @TempDir
    Path folder;

    @BeforeEach
    void writeSamples() {
        SampleFiles.writeTo(folder);
    }

    @Test
    void theTextOpensWithTheRadiusThatTheJsonHolds() {
        String command = "bootstrap covariances --seed 3 --replicates 200 --level 0.9";
        JsonNode json = Run.in(folder, command + " --json").json();
        double[] statistics = Run.numbers(json.get("statistics"));
        Arrays.sort(statistics);
        double radius = json.get("radius").asDouble();

        assertThat(radius).isCloseTo(statistics[179] / Math.sqrt(SampleFiles.N), withinPercentage(1e-12));
        assertThat(Run.in(folder, command).prose())
                .startsWith("90% confidence set: radius " + Words.number(radius))
                .contains("24 matrices", "Seed 3", "sub-");
    }

    @Test
    void theRecordedCommandRepeatsARunThatHadNoSeed() {
        JsonNode first = Run.in(folder, "bootstrap --replicates 20 --json -- covariances.npy")
                .json();
        String again = first.at("/provenance/commandLine").asText().substring("baryboot ".length());

        assertThat(Run.in(folder, again).json().get("statistics")).isEqualTo(first.get("statistics"));
    }

    @Test
    void theFolderHoldsTheResultAndIsNotOverwrittenUnasked() throws IOException {
        Path saved = folder.resolve("out/result.json");
        Run run = Run.in(folder, "estimate covariances --json --out out");

        assertThat(saved).hasContent(run.succeeded().out());
        for (String file : List.of("out/estimate.npy", "out/estimate.csv")) {
            double[][] stored = Inputs.matrices(List.of(folder.resolve(file)), ReadOptions.defaults())
                    .value()
                    .get(0)
                    .real();
            assertThat(stored).isDeepEqualTo(Run.matrix(run.json().get("estimate")));
        }
        Run.in(folder, "estimate spectra.npy --out out").refused("result.json", "--force");
        assertThat(saved).hasContent(run.out());
        Run.in(folder, "estimate spectra.npy --out out --force").succeeded();
        JsonNode complex = Run.parse(Files.readString(saved)).get("estimate");
        assertThat(complex.at("/im/0/2").asDouble())
                .isPositive()
                .isEqualTo(-complex.at("/im/2/0").asDouble());
        assertThat(complex.get("re")).hasSize(SampleFiles.D);
    }

    @Test
    void aFileThatCannotBeWrittenDoesNotCostTheAnswer() {
        Outputs.write(folder.resolve("out/estimate.csv/taken"), "");

        Run run = Run.in(folder, "estimate covariances --json --out out --force");

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("estimate.csv");
        assertThat(Run.parse(run.out()).get("estimate")).hasSize(SampleFiles.D);
    }

    @Test
    void repairsAndHashesAreRecorded() throws Exception {
        Outputs.write(folder.resolve("signed/a.csv"), "1,0.5,-0.2\n0.5,1,0.3\n-0.2,0.3,1\n");
        Outputs.write(folder.resolve("signed/README.md"), "Correlations\n");

        Run run = Run.in(folder, "estimate signed --as graph --diagonal drop --negative-edges absolute --json");

        JsonNode result = run.json();
        assertThat(result.at("/estimate/0/2").asDouble()).isCloseTo(0.2, within(1e-9));
        assertThat(result.get("notes").toString()).contains("README.md", "diagonal", "absolute");
        assertThat(run.err()).contains("note: " + result.at("/notes/0").asText());
        byte[] hash = MessageDigest.getInstance("SHA-256").digest(Files.readAllBytes(folder.resolve("signed/a.csv")));
        assertThat(result.at("/provenance/inputs/0/sha256").asText())
                .isEqualTo(HexFormat.of().formatHex(hash));
    }

    @Test
    void bandsSingleOutTheCorrelatedPairAndNotTheVariances() {
        String text = Run.in(folder, "bootstrap covariances.npy --bands --seed 1 --level 0.9")
                .prose();

        assertThat(text)
                .contains("of 10 entries off the diagonal", "(1, 2)", "(4, 5)")
                .doesNotContain("(1, 1)", "(2, 2)", "(5, 5)");
    }

    @Test
    void theGuaranteeStandsBesideTheIterationsUsed() {
        JsonNode guarantee = Run.in(folder, "estimate covariances.npy --guarantee --json")
                .json()
                .get("guarantee");

        assertThat(guarantee.get("iterationsUsed").asDouble())
                .isPositive()
                .isLessThan(guarantee.get("iterationBound").asDouble());
    }

    /** Every reading option of the library can be typed. */
    @Test
    void theReadingOptionsAreComplete() {
        String help = Run.in(folder, "compare --help").succeeded().out();
        List<String> options = Arrays.stream(ReadOptions.class.getMethods())
                .map(method -> method.getName())
                .filter(name -> name.startsWith("with"))
                // These follow from --threads, --estimator, --clusters, --mean, --series-length and --coordinates.
                .filter(name -> !List.of(
                                "withLoop",
                                "withWorkingBytes",
                                "withDependenceWarnings",
                                "withKeptNodes",
                                "withShortestSeriesLength",
                                "withAtlas")
                        .contains(name))
                .map(name -> "-"
                        + name.substring("with".length())
                                .replaceAll("[A-Z]", "-$0")
                                .toLowerCase(Locale.ROOT))
                .toList();

        assertThat(help).contains(options);
    }

    @Test
    void theHelpOfRegressShowsADozenOptionsAndTheRestOnRequest() {
        String help = Run.in(folder, "regress --help").succeeded().out();
        assertThat(help.lines().filter(line -> line.matches(" {6}--.*"))).hasSize(12);
        assertThat(help).contains("--test=", "baryboot regress --help-all").doesNotContain("--triangle-order");
        assertThat(Run.in(folder, "regress --help-all").succeeded().out()).contains("--test=", "--triangle-order");
    }
}
