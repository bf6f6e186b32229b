package org.baryboot.cli.result;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.baryboot.api.InvalidInputException;
import org.baryboot.cli.console.Terminal;
import org.baryboot.estimation.ThreadedRunner;
import org.baryboot.formats.Outputs;
import org.baryboot.formats.checkpoint.Checkpoint;
import org.baryboot.formats.common.Locking;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine.Model.CommandSpec;

/** Saving, where the machine lets it down. */
class ReplacementTest {
    private static final List<String> DECLARED = List.of("a.txt", "parts");
    private static final Map<String, String> OLD = Map.of("a.txt", "old", "parts/1", "old", "gone/deep/2", "old");
    private static final Map<String, String> NEW = Map.of("a.txt", "new", "parts/1", "new", "parts/more/3", "new");

    @TempDir
    Path root;

    @ParameterizedTest
    @CsvSource({"false, false", "false, true", "true, false", "true, true"})
    void aKillAtAnyStepLeavesAWholeResultOrSaysSoAndTheSameCommandMendsIt(boolean replaces, boolean checkpointed)
            throws IOException {
        for (Path folder : killedAtEachStep(replaces, checkpointed)) {
            Map<String, String> left = files(folder);
            boolean marked = Files.exists(folder.resolve("incomplete.json"));
            boolean claimsResult = Files.exists(folder.resolve("result.json"));
            if (claimsResult) {
                assertThat(left).as("%s", folder).isEqualTo(isNew(folder) ? NEW : OLD);
            } else {
                assertThat(marked || (left.isEmpty() && !replaces))
                        .as("%s", folder)
                        .isTrue();
            }
            boolean checkpointLeft = Files.exists(folder.resolve("checkpoint"));
            boolean done = claimsResult && isNew(folder) && !checkpointLeft;
            assertThat(checkpointLeft).as("%s", folder).isEqualTo(checkpointed && !done);

            // Only a whole result, the old or the finished new one, needs --force.
            save(folder, NEW, done || (claimsResult && !isNew(folder)));

            assertThat(files(folder)).isEqualTo(NEW);
            assertThat(folder.toFile().list()).containsExactlyInAnyOrder("result.json", "a.txt", "parts", "mine.txt");
        }
    }

    @Test
    void aFullDiskLeavesTheEarlierResultAsItWas() throws IOException {
        save(root, OLD, false);
        Result result = result(root, NEW);
        result.file(
                "last",
                path -> Outputs.write(path, out -> {
                    throw new IOException("No space left on device");
                }));

        try (OutputFolder folder = OutputFolder.claim(root, DECLARED, true, result)) {
            assertThatThrownBy(() -> folder.save(result))
                    .isInstanceOf(InvalidInputException.class)
                    .hasMessageContainingAll("No space left on device", "No file there was changed")
                    .hasMessageNotContaining(".baryboot");
        }

        assertThat(files(root)).isEqualTo(OLD);
        assertThat(root.toFile().list()).containsExactlyInAnyOrder("result.json", "a.txt", "parts", "gone");
    }

    @Test
    void withoutLocksThereIsANoteAndTheSecondToSaveIsRefused() throws IOException {
        Result slow = result(root, NEW);
        Result quick = result(root, OLD);

        try (OutputFolder first = OutputFolder.claim(root, DECLARED, false, slow, file -> Locking.UNSUPPORTED)) {
            try (OutputFolder second = OutputFolder.claim(root, DECLARED, false, quick, file -> Locking.UNSUPPORTED)) {
                second.save(quick);
            }
            assertThatThrownBy(() -> first.save(slow)).hasMessageContaining("already holds result.json");
        }

        assertThat(quick.notes()).singleElement().asString().contains("has no locks");
        assertThat(files(root)).isEqualTo(OLD);
    }

    @Test
    void aListOfOutputsCannotReachBeyondItsFolder() throws IOException {
        Path folder = root.resolve("out");
        Outputs.write(root.resolve("b.txt"), "old");
        save(folder, OLD, false);
        Path saved = folder.resolve("result.json");
        Outputs.write(saved, Files.readString(saved).replace("a.txt", "parts/../../b.txt"));

        save(folder, NEW, true);

        assertThat(root.resolve("b.txt")).hasContent("old");
    }

    /** Returns copies of the folder, hidden files and all, as they are before the first step and after each. */
    private List<Path> killedAtEachStep(boolean replaces, boolean checkpointed) throws IOException {
        Path folder = root.resolve("running");
        Outputs.write(folder.resolve("mine.txt"), "mine");
        if (replaces) {
            save(folder, OLD, false);
        }
        List<Path> copies = new ArrayList<>();
        Result result = result(folder, NEW);
        try (OutputFolder claimed = OutputFolder.claim(folder, DECLARED, replaces, result)) {
            if (checkpointed) {
                Map<String, String> settings = Map.of(StoppedRun.COMMAND, "trial", StoppedRun.VERSION, "1");
                Checkpoint.open(folder.resolve("checkpoint"), settings, new ThreadedRunner(1))
                        .close();
            }
            List<Replacement.Step> steps = claimed.stage(result);
            copies.add(copy(folder, 0));
            for (Replacement.Step step : steps) {
                step.take();
                copies.add(copy(folder, copies.size()));
            }
        }
        assertThat(copies).hasSizeGreaterThan(NEW.size() + 3);
        return copies;
    }

    private Path copy(Path folder, int steps) throws IOException {
        Path copy = root.resolve("after-" + steps);
        try (Stream<Path> all = Files.walk(folder)) {
            for (Path path : all.toList()) {
                Files.copy(path, copy.resolve(folder.relativize(path)));
            }
        }
        return copy;
    }

    private static void save(Path path, Map<String, String> files, boolean force) {
        Result result = result(path, files);
        try (OutputFolder folder = OutputFolder.claim(path, DECLARED, force, result)) {
            folder.save(result);
        }
    }

    private static Result result(Path folder, Map<String, String> files) {
        CommandSpec command = CommandSpec.create();
        CommandSpec.create().name("baryboot").addSubcommand("trial", command);
        PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
        Result result = new Result(new Terminal(nowhere, nowhere, false), List.of("trial"), command);
        result.json().put("age", files.get("a.txt"));
        files.forEach((name, text) -> result.file(name, path -> Outputs.write(path, text)));
        result.afterSaving(() -> folder.resolve("checkpoint").toFile().delete());
        return result;
    }

    private static boolean isNew(Path folder) throws IOException {
        return Files.readString(folder.resolve("result.json")).contains("\"age\": \"new\"");
    }

    /** Returns the content of the files that the results bring. */
    private static Map<String, String> files(Path folder) throws IOException {
        Map<String, String> files = new TreeMap<>();
        for (String name : Folders.files(folder, List.of("a.txt", "parts", "gone"), Integer.MAX_VALUE)) {
            files.put(name, Files.readString(folder.resolve(name)));
        }
        return files;
    }
}
