package org.baryboot.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.baryboot.api.PublicData;
import org.baryboot.formats.Outputs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConnectomeTest {
    @TempDir
    Path folder;

    private void copy(String... runs) throws IOException {
        Path recordings = Files.createDirectories(folder.resolve("eeg"));
        for (String run : runs) {
            Files.copy(
                    PublicData.path("eegbci/" + run.substring(0, 4) + "/" + run + ".edf"),
                    recordings.resolve(run + ".edf"));
        }
    }

    /** The distance is NumPy's, between the thresholded connectomes of MNE-Python. */
    @Test
    void bothSavedFormsGiveTheKnownDistance() throws IOException {
        copy("S001R06", "S002R06");
        Run.in(folder, "connectome eeg --out alpha").succeeded();
        for (String saved : List.of("alpha/connectomes.npy", "alpha/connectomes")) {
            JsonNode result =
                    Run.in(folder, "distance " + saved + " --as graph --json").json();
            assertThat(result.at("/distances/0/1").asDouble()).isCloseTo(0.6963115493, within(1e-9));
        }
        Files.delete(folder.resolve("eeg/S002R06.edf"));
        Outputs.write(folder.resolve("alpha/connectomes/mine.csv"), "");
        assertThat(Run.in(folder, "connectome eeg --channels C3,C4 --out alpha --force")
                        .succeeded()
                        .err())
                .contains("still holds connectomes/mine.csv,");
        assertThat(folder.resolve("alpha/connectomes/S002R06.csv")).doesNotExist();
    }

    @Test
    void joinsRunsAndKeepsPlainCorrelations() throws IOException {
        copy("S001R06", "S001R10", "S002R06");
        String line = "connectome eeg --channels cz,C3 --threshold none --json";
        assertThat(Run.in(folder, line).succeeded().err()).contains("--join-runs");
        JsonNode joined = Run.in(folder, line + " --join-runs").json();
        assertThat(joined.get("observations")).hasToString("[\"S001\",\"S002\"]");
        assertThat(joined.get("channels")).hasToString("[\"Cz\",\"C3\"]");
        assertThat(joined.at("/files/S001")).hasSize(2);
        assertThat(joined.at("/connectomes/0/0/0").asDouble()).isEqualTo(1);
    }

    @Test
    void namesDisconnectedGraphs() throws IOException {
        copy("S003R06", "S004R06");
        Run run = Run.in(folder, "connectome eeg --json");
        assertThat(run.json().get("disconnected")).hasToString("[\"S004R06\"]");
        assertThat(run.err()).contains("S004R06", "--disconnected drop");
    }

    @Test
    void badSettingsAreRefused() {
        Run.in(folder, "connectome a.edf --band alpha").refused("--band", "8-12");
        Run.in(folder, "connectome a.edf --threshold 20").refused("--threshold");
        Run.in(folder, "connectome a.edf --measure covariance --threshold 0.3").refused("not covariances");
        Run.in(folder, "connectome a.edf").refused("a.edf", "no such file");
    }
}
