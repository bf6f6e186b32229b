package org.baryboot.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.inject.multibindings.OptionalBinder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.baryboot.api.PublicData;
import org.baryboot.api.ReplicateRunner;
import org.baryboot.cli.run.ExitStatus;
import org.baryboot.estimation.ThreadedRunner;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands coverage and reproduce. */
class StudiesTest {
    private static final String SMALL = "coverage covariances.npy --sample-size 8 --curves 10 --replicates 30 --json";

    @TempDir
    Path folder;

    @BeforeEach
    void writeSamples() {
        SampleFiles.writeTo(folder);
    }

    private void stopAfter(int samples, String line) {
        ReplicateRunner stopping = (job, indices, sink) -> {
            new ThreadedRunner(1).run(job, Arrays.copyOf(indices, samples), sink);
            throw new CancellationException();
        };
        Run run = Run.in(
                folder,
                List.of(line.split(" ", -1)),
                binder -> OptionalBinder.newOptionalBinder(binder, ReplicateRunner.class)
                        .setBinding()
                        .toInstance(stopping));
        assertThat(run.status()).as(run.err()).isEqualTo(ExitStatus.INTERRUPTED);
    }

    @Test
    void aStoppedRunResumesWithItsOwnSeedToTheSameNumbers() {
        stopAfter(4, SMALL + " --out study");
        Run resumed = Run.in(folder, SMALL + " --out study --threads 2 --level 0.95");
        assertThat(resumed.err()).contains("Resuming after the 4 samples");
        JsonNode whole =
                Run.in(folder, SMALL + " --seed " + resumed.json().get("seed")).json();
        assertThat(resumed.json().get("rows")).hasSize(1).isEqualTo(whole.get("rows"));
        assertThat(whole.get("kolmogorovMean")).isEqualTo(whole.at("/rows/0/kolmogorovMean"));
        assertThat(whole.get("coverage")).isEqualTo(whole.at("/rows/0/coverage"));
        assertThat(folder.resolve("study/checkpoint")).doesNotExist();
        assertThat(folder.resolve("study/summary.csv")).content().startsWith("n,method,scheme,curves,coverage,");
    }

    @Test
    void aCheckpointOfOtherSettingsOrDataIsRefusedAndKept() throws IOException {
        String line = SMALL + " --out study";
        stopAfter(2, line + " --seed 1");
        byte[] saved = Files.readAllBytes(folder.resolve("study/checkpoint"));
        Run.in(folder, line + " --seed 2").refused("--seed was 1 and is now 2");
        Run.in(folder, line + " --method linear").refused("--method");
        Run.in(folder, line + " --shrinkage 0.1").refused("--shrinkage");
        Run.in(folder, line + " --weights weights.txt").refused("weights.txt");
        double[][][] changed = SampleFiles.covariances();
        changed[3][0][0] += 1e-9;
        SampleFiles.writeStack(folder.resolve("covariances.npy"), changed);
        Run.in(folder, line).refused("covariances.npy with hash");
        assertThat(folder.resolve("study/checkpoint")).hasBinaryContent(saved);
    }

    @Test
    void aRunThatSavedNothingLeavesNoCheckpoint() {
        stopAfter(0, SMALL + " --out study");
        assertThat(folder.resolve("study/checkpoint")).doesNotExist();
    }

    @Test
    void coverageTakesTablesAndListsOfMethodsAndSchemes() {
        JsonNode rows = Run.in(
                        folder,
                        "coverage table.csv --estimator least-squares --response y --columns x1,x2 --sample-size 20,30"
                                + " --method linear,asymptotic --scheme exponential,bayesian --curves 5 --replicates 20 --seed 1 --json")
                .json()
                .get("rows");
        assertThat(rows.findValuesAsText("scheme"))
                .containsExactly("exponential", "bayesian", "null", "exponential", "bayesian", "null");
        assertThat(rows.findValuesAsText("n")).containsExactly("20", "20", "20", "30", "30", "30");
    }

    @Test
    void badSettingsAreRefused() {
        Run.in(folder, "coverage covariances.npy").refused("--sample-size");
        Run.in(folder, "coverage covariances.npy --sample-size 1").refused("at least 2");
        Run.in(folder, SMALL + " --method calibrated --scheme exponential").refused("--scheme");
        Run.in(folder, "reproduce wsbm --curves 1").refused("2 curves");
        Run.in(folder, "reproduce complexity --threads 2").refused("one thread");
        Run.in(folder, "reproduce eegbci").refused("--data", "--download", "physionet.org");
        Run.in(folder, "reproduce eegbci --data graphs").refused("--download");
    }

    @Test
    void eegStudyShowsThePublishedValuesAndHowItDiffers() throws IOException {
        for (String subject : List.of("S002", "S003", "S004", "S005")) {
            String name = subject + "R06.edf";
            Files.copy(
                    PublicData.path("eegbci/" + subject + "/" + name),
                    Files.createDirectories(folder.resolve("eeg")).resolve(name));
        }
        String prose = Run.in(
                        folder, "reproduce eegbci --data eeg --sample-sizes 10 --curves 2 --replicates 5 --seed 1")
                .prose();
        assertThat(prose)
                .contains(
                        "3 EEG connectomes",
                        "run 6 of S002 to S005",
                        "another population",
                        "disconnected: S004",
                        "0.366");
    }

    @Test
    void complexityTimesTheDenseConstructionUpToItsLimit() {
        JsonNode result = Run.in(
                        folder,
                        "reproduce complexity --dimensions 5,6 --sample-sizes 3 --dense-limit 5 --replicates 5 --json")
                .json();
        assertThat(result.get("rows").findValuesAsText("method")).hasSize(7).containsOnlyOnce("dense-asymptotic");
        assertThat(result.at("/exponents/0/d").isNumber()).isTrue();
        assertThat(result.at("/exponents/2/d").isNull()).isTrue();
    }
}
