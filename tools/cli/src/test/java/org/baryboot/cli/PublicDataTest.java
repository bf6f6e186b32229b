package org.baryboot.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.PublicData;
import org.baryboot.api.Sample;
import org.baryboot.formats.Inputs;
import org.baryboot.formats.ReadOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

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

    /** The counts vary with the draws: by about 5 for the family-wise ones of fmri, and by 5% for the discoveries. */
    @ParameterizedTest
    @CsvSource({
        "fmri, age --adjust sex, 48.88010, 0.05432466, 0.0001, 8.125964, 80, 110, 520",
        "abide, 'diagnosis --adjust age,sex,mean_fd', 5.259561, 0.007709041, 0.010, 5.465280, 10, 18, 65"
    })
    void regressions(
            String data,
            String terms,
            double statistic,
            double share,
            double p,
            double largestT,
            int fewest,
            int most,
            int discoveries) {
        JsonNode test = Run.in(
                        PublicData.path(data),
                        "regress correlations.npy --covariates participants.csv --seed 1 --replicates 9999 --json --test "
                                + terms)
                .json()
                .at("/tests/0");

        assertThat(test.get("statistic").asDouble()).isCloseTo(statistic, withinPercentage(1e-3));
        assertThat(test.get("share").asDouble()).isCloseTo(share, withinPercentage(1e-3));
        assertThat(test.get("pValue").asDouble()).isCloseTo(p, within(3 * Math.sqrt(p / 9999)));
        assertThat(Arrays.stream(Run.numbers(test.at("/effects/0/tValues")))
                        .map(Math::abs)
                        .max()
                        .orElseThrow())
                .isCloseTo(largestT, withinPercentage(1e-3));
        assertThat(findings(test.at("/effects/0/pValues"))).isBetween(fewest, most);
        assertThat(findings(test.at("/effects/0/qValues"))).isCloseTo(discoveries, withinPercentage(15));
    }

    private static int findings(JsonNode chances) {
        return (int) Arrays.stream(Run.numbers(chances))
                .filter(chance -> chance <= 0.05)
                .count();
    }

    @Test
    void fmriMeansAtTwoAges() {
        JsonNode means = Run.in(
                        PublicData.path("fmri"),
                        "regress correlations.npy --covariates participants.csv --test age --at age=5 --at age=30 --replicates 20 --json")
                .json()
                .get("predictions");

        assertThat(means.valueStream()
                        .mapToDouble(mean -> HermitianMatrix.of(Run.matrix(mean.get("estimate")))
                                .trace())
                        .toArray())
                .containsExactly(new double[] {49.23134, 54.43094}, within(1e-5));
    }

    private static void assertKnown(JsonNode estimate, int n, double trace, double variance) {
        assertThat(estimate.get("n").asInt()).isEqualTo(n);
        assertThat(estimate.get("trace").asDouble()).isCloseTo(trace, withinPercentage(1e-6));
        assertThat(estimate.get("frechetVariance").asDouble()).isCloseTo(variance, withinPercentage(1e-6));
    }
}
