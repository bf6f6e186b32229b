package org.baryboot.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.jar.JarOutputStream;
import java.util.stream.Stream;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.Replicate;
import org.baryboot.api.ReplicateJob;
import org.baryboot.api.ReplicateRunner;
import org.baryboot.cli.result.Provenance;
import org.baryboot.estimation.ThreadedRunner;
import org.baryboot.formats.Outputs;
import org.baryboot.formats.checkpoint.Checkpoint;
import org.baryboot.formats.edf.EdfFiles;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A folder holds one whole result, and no file of the user's is lost for that. */
class ResultFolderTest {
    private static final String BOOTSTRAP = "bootstrap covariances.npy --replicates 20 --no-bands --json --out out";
    private static final String COMPARE = "compare table.csv --estimator mean --columns y --replicates 20 --out out";
    private static final String DISTANCE = "distance covariances.npy --out out";

    @TempDir
    Path folder;

    private Path out;

    @BeforeEach
    void writeSamples() {
        SampleFiles.writeTo(folder);
        out = folder.resolve("out");
    }

    @Test
    void forceLeavesNothingOfMoreGroupsOrOfAnotherCommand() throws IOException {
        Outputs.write(
                folder.resolve("table.csv"), "y,two,three\n" + "1,a,a\n2,b,b\n4,a,c\n7,b,a\n3,a,b\n9,b,c\n".repeat(5));
        Run.in(folder, COMPARE + " --groups three").succeeded();
        assertThat(out.resolve("groups/estimate-3.csv")).exists();

        Run.in(folder, COMPARE + " --groups two --force").succeeded();
        assertThat(out.resolve("groups/estimate-3.csv")).doesNotExist();
        assertWholeBeside();

        assertThat(Run.in(folder, DISTANCE + " --force").succeeded().err()).doesNotContain("warning");
        assertThat(out.toFile().list()).containsExactlyInAnyOrder("result.json", "distances.npy", "distances.csv");
    }

    @Test
    void filesThatTheUserAddedChangedOrGaveAsInputStay() throws IOException {
        Run.in(folder, "estimate covariances.npy --out out").succeeded();
        Outputs.write(out.resolve("notes.txt"), "mine");
        Outputs.write(out.resolve("figures/poster.png"), "mine");
        Outputs.write(out.resolve("report.html"), "annotated");

        Run replacing = Run.in(folder, "distance out/estimate.npy covariances.npy --out out --force");

        assertThat(replacing.succeeded().err()).contains("still holds estimate.npy and report.html");
        assertWholeBeside("notes.txt", "figures/poster.png", "report.html", "estimate.npy");
    }

    @Test
    void aFolderOfTheReleaseIsClearedByItsNames() throws IOException {
        Run.in(folder, BOOTSTRAP).succeeded();
        JsonNode unlisted = saved();
        ((ObjectNode) unlisted.get("provenance")).remove("outputs");
        Outputs.write(out.resolve("summary.csv"), "mine");
        Outputs.write(out.resolve("result.json"), unlisted.toString());
        Files.setLastModifiedTime(
                out.resolve("estimate.csv"), FileTime.from(Instant.now().plusSeconds(60)));

        Run run = Run.in(folder, DISTANCE + " --force").succeeded();

        assertThat(run.err()).contains("still holds estimate.csv,");
        assertWholeBeside("summary.csv", "estimate.csv");
    }

    @Test
    void aSaveThatFailsChangesNothingAndTheSameCommandResumes() throws IOException {
        Path obstacle = out.resolve("estimate.csv");
        Run failed = run(BOOTSTRAP, (job, indices, sink) -> {
            new ThreadedRunner(1).run(job, indices, sink);
            Outputs.write(obstacle, "mine");
        });
        assertThat(failed.status()).isEqualTo(2);
        assertThat(out.toFile().list()).containsExactlyInAnyOrder("checkpoint", "estimate.csv");
        Files.delete(obstacle);

        Run resumed = run(BOOTSTRAP, (job, indices, sink) -> {
            throw new AssertionError("Every replicate was saved.");
        });

        assertThat(resumed.err()).contains("Resuming after the 20 replicates");
        assertThat(resumed.json().get("statistics"))
                .isEqualTo(Run.parse(failed.out()).get("statistics"));
        assertWholeBeside();
    }

    @ParameterizedTest
    @ValueSource(strings = {BOOTSTRAP, "estimate covariances.npy --out out"})
    void aRunningCommandKeepsOthersOut(String line) throws IOException {
        List<Run> intruders = new ArrayList<>();
        ThreadedRunner local = new ThreadedRunner(1);

        run(line, new ReplicateRunner() {
                    @Override
                    public void run(ReplicateJob job, int[] indices, Consumer<Replicate> sink) {
                        local.run(job, indices, sink);
                    }

                    @Override
                    public ParallelLoop loop() {
                        intruders.add(Run.in(folder, DISTANCE + " --force"));
                        return local.loop();
                    }
                })
                .succeeded();

        assertThat(intruders).isNotEmpty().allSatisfy(run -> run.refused("Another run is using this folder"));
        assertWholeBeside();
    }

    @Test
    void anotherCommandNeitherHidesNorDeletesACheckpoint() {
        interrupt(BOOTSTRAP);

        Run.in(folder, DISTANCE).refused("unfinished run of bootstrap");
        assertThat(Run.in(folder, DISTANCE + " --force").succeeded().err()).contains("warning", "unfinished run");
        assertThat(Run.in(folder, BOOTSTRAP + " --force").succeeded().err()).contains("Resuming after the 5");
    }

    @Test
    void aCheckpointRecordsTheVersionAndResumesUnderAnother() throws IOException {
        interrupt(BOOTSTRAP);
        assertThat(Checkpoint.settings(out.resolve("checkpoint"))).containsEntry("the version", Provenance.version());
        rewriteCheckpoint(settings -> settings.put("the version", "0.0.9"));

        assertThat(Run.in(folder, BOOTSTRAP).succeeded().err()).contains("begun by baryboot 0.0.9");
    }

    @Test
    void theReleaseResumesWithItsPluginsAndPastTheFilesItHadHalfSaved() throws IOException {
        new JarOutputStream(Files.newOutputStream(folder.resolve("p.jar"))).close();
        String line = BOOTSTRAP + " --plugin p.jar --clusters subjects.txt";
        String hash = EdfFiles.sha256(folder.resolve("p.jar"));
        interrupt(line);
        rewriteCheckpoint(settings -> {
            assertThat(settings).containsEntry("input 3", "p.jar with hash " + hash.substring(0, 16));
            settings.remove("the version");
        });
        Outputs.write(out.resolve("estimate.npy"), "half");

        JsonNode inputs = Run.in(folder, line).json().at("/provenance/inputs");

        assertThat(inputs.findValuesAsText("sha256"))
                .containsExactly(
                        EdfFiles.sha256(folder.resolve("covariances.npy")),
                        EdfFiles.sha256(folder.resolve("subjects.txt")),
                        hash);
        assertThat(out.resolve("report.html")).content().contains(hash);
        assertWholeBeside();
    }

    @ParameterizedTest
    @ValueSource(strings = {"covariances/sub-01.csv", "covariances.npy --clusters one.txt", "row.csv --estimator mean"})
    void anEstimateWithoutASpreadIsSavedWhole(String input) throws IOException {
        Outputs.write(folder.resolve("one.txt"), "a\n".repeat(SampleFiles.N));
        Outputs.write(folder.resolve("row.csv"), "x,y\n1.5,2.5\n");

        Run.in(folder, "estimate " + input + " --out out").succeeded();

        assertThat(out.resolve("estimate.csv")).isNotEmptyFile();
        assertWholeBeside();
    }

    @Test
    void aRefusedRunLeavesNoFolder() {
        Run.in(folder, "estimate nowhere --out out/deep").refused("nowhere");

        assertThat(out).doesNotExist();
    }

    /** Checks that the folder has result.json, exactly the files that it lists, and these. */
    private void assertWholeBeside(String... others) throws IOException {
        List<Path> expected = new ArrayList<>(List.of(out.resolve("result.json")));
        for (JsonNode listed : saved().at("/provenance/outputs")) {
            Path file = out.resolve(listed.get("path").asText());
            assertThat(EdfFiles.sha256(file)).isEqualTo(listed.get("sha256").asText());
            expected.add(file);
        }
        Stream.of(others).map(out::resolve).forEach(expected::add);
        try (Stream<Path> all = Files.walk(out)) {
            assertThat(all.filter(Files::isRegularFile)).containsExactlyInAnyOrderElementsOf(expected);
        }
    }

    private JsonNode saved() throws IOException {
        return Run.parse(Files.readString(out.resolve("result.json")));
    }

    private void interrupt(String line) {
        Run stopped = run(line, (job, indices, sink) -> {
            new ThreadedRunner(1).run(job, new int[] {0, 1, 2, 3, 4}, sink);
            throw new CancellationException();
        });
        assertThat(stopped.status()).as(stopped.err()).isEqualTo(130);
    }

    private void rewriteCheckpoint(Consumer<Map<String, String>> change) throws IOException {
        Path file = out.resolve("checkpoint");
        Map<String, String> settings = new HashMap<>(Checkpoint.settings(file));
        change.accept(settings);
        Files.delete(file);
        Checkpoint.open(file, settings, new ThreadedRunner(1)).close();
    }

    private Run run(String line, ReplicateRunner runner) {
        return Run.in(folder, List.of(line.split(" ", -1)), HostTest.runner(runner));
    }
}
