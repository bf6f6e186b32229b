package org.baryboot.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.baryboot.formats.Outputs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The numbers that come out of the command line, against NumPy and against exact identities. */
class AccuracyTest {
    private static final Path REFERENCE =
            Path.of("src/test/resources/reference").toAbsolutePath();

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "ordinary, covariance, 1e-4",
        "ordinary, covariance, 1e-9",
        "two, covariance, 1e-4",
        "three, covariance, 1e-4",
        "far-apart, covariance, 1e-4",
        "ill-conditioned, covariance, 1e-4",
        "complex, covariance, 1e-4",
        "average-referenced, covariance, 1e-4",
        "graphs, graph, 1e-4",
        "graphs, graph, 1e-9"
    })
    void everyStatisticIsWithinTheToleranceOfNumpy(String name, String kind, double tolerance) throws IOException {
        JsonNode expected = Run.parse(Files.readString(REFERENCE.resolve(name + ".json")));
        Files.copy(REFERENCE.resolve(name + ".npy"), folder.resolve("sample.npy"));
        Outputs.npy(folder.resolve("weights.npy"), Run.matrix(expected.get("weights")));

        JsonNode found = Run.in(
                        folder,
                        "bootstrap sample.npy --replicate-weights weights.npy --json --as " + kind + " --tolerance "
                                + tolerance)
                .json();

        assertClose(Run.numbers(found.get("statistics")), Run.numbers(expected.get("statistics")), tolerance);
        assertThat(found.get("trace").asDouble())
                .isCloseTo(expected.get("trace").asDouble(), withinPercentage(1e-5));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-12, 1e12})
    void theAnswerScalesWithTheMatrices(double factor) {
        double[][][] matrices = SampleFiles.covariances();
        SampleFiles.writeStack(folder.resolve("plain.npy"), matrices);
        Arrays.stream(matrices).flatMap(Arrays::stream).forEach(row -> Arrays.setAll(row, j -> factor * row[j]));
        SampleFiles.writeStack(folder.resolve("scaled.npy"), matrices);

        JsonNode plain = Run.in(folder, "bootstrap plain.npy --seed 1 --replicates 40 --json")
                .json();
        JsonNode scaled = Run.in(folder, "bootstrap scaled.npy --seed 1 --replicates 40 --json")
                .json();

        assertClose(entries(scaled), times(factor, entries(plain)), 1e-8);
        assertClose(
                Run.numbers(scaled.get("statistics")),
                times(Math.sqrt(factor), Run.numbers(plain.get("statistics"))),
                1e-8);
    }

    @Test
    void wholeWeightsEqualRepeatedObservations() {
        double[][][] matrices = SampleFiles.covariances();
        SampleFiles.writeStack(folder.resolve("once.npy"), matrices[0], matrices[1], matrices[2], matrices[3]);
        SampleFiles.writeStack(
                folder.resolve("repeated.npy"),
                matrices[0],
                matrices[0],
                matrices[0],
                matrices[2],
                matrices[3],
                matrices[3]);
        Outputs.write(folder.resolve("weights.txt"), "3\n0\n1\n2\n");

        JsonNode weighted =
                Run.in(folder, "estimate once.npy --weights weights.txt --json").json();
        JsonNode repeated = Run.in(folder, "estimate repeated.npy --json").json();

        assertClose(entries(weighted), entries(repeated), 1e-8);
        assertThat(weighted.get("frechetVariance").asDouble())
                .isCloseTo(repeated.get("frechetVariance").asDouble(), withinPercentage(1e-6));
    }

    @ParameterizedTest
    @ValueSource(strings = {"refit", "linear", "asymptotic", "calibrated"})
    void oneSeedGivesTheSameBitsOnAnyNumberOfThreads(String method) {
        String command = "demo --seed 5 --replicates 30 --json --method " + method + " --threads ";
        JsonNode one = Run.in(folder, command + 1).json();
        for (int threads : new int[] {2, 7}) {
            JsonNode more = Run.in(folder, command + threads).json();
            assertThat(more.get("statistics")).hasSize(30).isEqualTo(one.get("statistics"));
            assertThat(more.get("estimate")).isEqualTo(one.get("estimate"));
        }
    }

    /** Diagonal matrices commute, so every geometry has a closed form. The second pair nearly cancels. */
    @ParameterizedTest
    @ValueSource(doubles = {2, 1e-6})
    void diagonalMatricesGiveTheClosedForms(double gap) {
        double root = 1 + gap;
        SampleFiles.writeStack(
                folder.resolve("pair.npy"),
                new double[][] {{1, 0, 0}, {0, 4, 0}, {0, 0, 1}},
                new double[][] {{root * root, 0, 0}, {0, 4, 0}, {0, 0, 1}});

        JsonNode estimate = Run.in(folder, "estimate pair.npy --json").json();

        assertClose(
                new double[] {
                    estimate.at("/estimate/0/0").asDouble(),
                    estimate.get("frechetVariance").asDouble(),
                    distance("bures-wasserstein"),
                    distance("euclidean"),
                    distance("log-euclidean")
                },
                new double[] {Math.pow(1 + gap / 2, 2), gap * gap / 4, gap, root * root - 1, 2 * Math.log(root)},
                1e-7);
    }

    private double distance(String estimator) {
        return Run.in(folder, "distance pair.npy --json --estimator " + estimator)
                .json()
                .at("/distances/1/0")
                .asDouble();
    }

    private static double[] entries(JsonNode result) {
        return Arrays.stream(Run.matrix(result.get("estimate")))
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }

    private static double[] times(double factor, double[] values) {
        return Arrays.stream(values).map(value -> factor * value).toArray();
    }

    private static void assertClose(double[] found, double[] expected, double relative) {
        assertThat(found).isNotEmpty().hasSameSizeAs(expected);
        for (int i = 0; i < found.length; i++) {
            assertThat(found[i]).as("value %d", i).isCloseTo(expected[i], withinPercentage(100 * relative));
        }
    }
}
