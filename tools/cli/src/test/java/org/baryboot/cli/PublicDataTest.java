package org.baryboot.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.PublicData;
import org.baryboot.api.Sample;
import org.baryboot.formats.Inputs;
import org.baryboot.formats.ReadOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Known answers for real connectomes, which were computed with NumPy. */
class PublicDataTest {
    @Test
    void fmriCorrelations(@TempDir Path scratch) {
        Path folder = PublicData.path("fmri");
        Sample<HermitianMatrix> all = Inputs.matrices(
                        List.of(folder.resolve("correlations.npy")), ReadOptions.defaults())
                .value();
        SampleFiles.writeStack(
                scratch.resolve("pair.npy"), all.get(0).real(), all.get(1).real());

        JsonNode estimate = Run.in(folder, "estimate correlations.npy --json").json();
        JsonNode distance = Run.in(scratch, "distance pair.npy --json").json();
        JsonNode set = Run.in(folder, "bootstrap correlations.npy --seed 1 --replicates 400 --json")
                .json();

        assertKnown(estimate, 83, 49.8652248, 14.1347752);
        assertThat(distance.at("/distances/0/1").asDouble()).isCloseTo(5.667372982, withinPercentage(1e-6));
        assertThat(set.get("radius").asDouble()).isCloseTo(0.544, withinPercentage(3));
        assertThat(set.get("failedReplicates").asInt()).isZero();
    }

    @Test
    void mouseGraphs() {
        Path folder = PublicData.path("mice");

        JsonNode estimate =
                Run.in(folder, "estimate edgelists --as graph --json").json();
        String firstTwo = "edgelists/" + estimate.at("/observations/0").asText() + " edgelists/"
                + estimate.at("/observations/1").asText();
        JsonNode distance =
                Run.in(folder, "distance --as graph --json " + firstTwo).json();

        assertKnown(estimate, 32, 0.006240838128, 0.0002741898053);
        assertThat(estimate.get("warnings").toString()).contains("negative weight on 16,943");
        assertThat(distance.at("/distances/0/1").asDouble()).isCloseTo(0.01592560964, withinPercentage(1e-6));
    }

    private static void assertKnown(JsonNode estimate, int n, double trace, double variance) {
        assertThat(estimate.get("n").asInt()).isEqualTo(n);
        assertThat(estimate.get("trace").asDouble()).isCloseTo(trace, withinPercentage(1e-6));
        assertThat(estimate.get("frechetVariance").asDouble()).isCloseTo(variance, withinPercentage(1e-6));
    }
}
