package org.baryboot.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.inject.multibindings.OptionalBinder;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.Replicate;
import org.baryboot.api.ReplicateJob;
import org.baryboot.api.ReplicateRunner;
import org.baryboot.formats.Inputs;
import org.baryboot.formats.ReadOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Inputs that can be read, but are not what the user takes them for. */
class MisleadingInputTest {
    private static final Path CASES = Path.of("src/test/resources/misleading-input");

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            compare order --groups order_groups.txt                      | sub-1.csv = "small", sub-2.csv = "large" | FOLDER/*
            estimate disconnected.npy --as graph --edge-epsilon 1e-6     | disconnected.npy #3 (node 5)  | Give --common-nodes
            bootstrap bands --replicates 20                              | 8 files hold 4 matrices each  | --slice N
            estimate two_measures --as graph                             | sub-1_count.csv               | sub-1_meanFA.csv
            estimate nilearn_vectors.npy --triangle-order lower-diagonal | 0.7071                        | square root of 2
            estimate z_clipped.npy                                       | 8.406                         | Fisher
            connectome marker_channel.edf --measure covariance           | 99.99%                        | --exclude-channels 'POL $A1'
            """)
    void aWarningSaysWhatIsWrongAndTheWayOut(String line, String finding, String more) {
        JsonNode warnings = Run.in(CASES, line + " --json").json().get("warnings");

        assertThat(warnings).anySatisfy(warning -> assertThat(warning.asText()).contains(finding, more));
    }

    @Test
    void aListFromLsIsRightForTheFilesInThatOrder() {
        String files = IntStream.rangeClosed(1, 12)
                .mapToObj(k -> "order/sub-" + k + ".csv")
                .sorted()
                .collect(Collectors.joining(" "));

        JsonNode result = Run.in(CASES, "compare " + files + " --groups order_groups.txt --seed 1 --json")
                .json();

        assertThat(result.get("pValue").asDouble()).isLessThan(0.01);
        assertThat(result.get("warnings").toString()).doesNotContain("order");
    }

    @Test
    void theMeanOfOneMegAndEegMatrixTwiceIsThatMatrix() {
        String name = "meg_eeg_avgref_twice.npy";
        HermitianMatrix given = Inputs.matrices(List.of(CASES.resolve(name)), ReadOptions.defaults())
                .value()
                .get(0);

        JsonNode result = Run.in(CASES, "estimate " + name + " --json").json();

        double[][] mean = Run.matrix(result.get("estimate"));
        for (int i = 0; i < mean.length; i++) {
            for (int j = 0; j < mean.length; j++) {
                assertThat(mean[i][j])
                        .isCloseTo(given.real(i, j), within(1e-10 * Math.sqrt(given.real(i, i) * given.real(j, j))));
            }
        }
        assertThat(result.get("warnings").toString()).contains("rank 8 of 9");
    }

    @Test
    void oneBandCanBeChosenAndStacksMatchATableOfIds() {
        String line = "compare bands --groups bands_participants.tsv --replicates 20 --json";

        JsonNode pooled = Run.in(CASES, line).json();
        JsonNode second = Run.in(CASES, line + " --slice 2").json();

        assertThat(pooled.get("clusters").asInt()).isEqualTo(8);
        assertThat(pooled.at("/groups/0/n").asInt()).isEqualTo(16);
        assertThat(second.at("/groups/0/n").asInt()).isEqualTo(4);
        assertThat(second.at("/observations/7").asText()).isEqualTo("sub-08.npy #2");
        Run.in(CASES, line + " --slice 5").refused("sub-01.npy", "4 matrices");
        Run.in(CASES, line + " --slice 0").refused("counted from 1");
    }

    @Test
    void theHintsComeWithTheirSizesAndInTheirOrder() {
        Run.in(CASES, "estimate returns.csv").refused("time series", "3 x 3 matrix without", "2 x 2 matrix with it");
        assertThat(Run.in(CASES, "estimate disconnected.npy --as graph").err())
                .containsSubsequence("--common-nodes", "--edge-epsilon");
    }

    /** So they are read on the threads that {@code --threads} allows. */
    @Test
    void filesAreReadInTheRunnersLoop() {
        List<Integer> counts = new CopyOnWriteArrayList<>();
        ReplicateRunner counting = new ReplicateRunner() {
            @Override
            public void run(ReplicateJob job, int[] indices, Consumer<Replicate> sink) {
                throw new AssertionError("An estimate has no replicates.");
            }

            @Override
            public ParallelLoop loop() {
                return (count, step) -> {
                    counts.add(count);
                    ParallelLoop.sequential().forEach(count, step);
                };
            }
        };

        Run.in(
                        CASES,
                        List.of("estimate", "order"),
                        binder -> OptionalBinder.newOptionalBinder(binder, ReplicateRunner.class)
                                .setBinding()
                                .toInstance(counting))
                .succeeded();

        // The first of the twelve is read alone, to learn how much memory they need.
        assertThat(counts).startsWith(11);
    }
}
