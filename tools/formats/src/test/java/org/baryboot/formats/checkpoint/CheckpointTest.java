package org.baryboot.formats.checkpoint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.Replicate;
import org.baryboot.api.ReplicateJob;
import org.baryboot.api.ReplicateRunner;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckpointTest {
    private static final Map<String, String> SETTINGS = Map.of("seed", "1", "data", "é");

    private final List<Integer> computed = new ArrayList<>();
    private final ReplicateRunner backwards = (job, indices, sink) -> {
        for (int k = indices.length - 1; k >= 0; k--) {
            computed.add(indices[k]);
            sink.accept(job.prepare(ParallelLoop.sequential()).get().apply(indices[k]));
        }
    };

    /** Runs two jobs on the same indices. */
    private static Set<String> program(ReplicateRunner runner) {
        Set<String> results = new TreeSet<>();
        for (double power : new double[] {0.5, -1}) {
            ReplicateJob job = loop -> () -> m ->
                    m == 3 ? Replicate.failed(m, "singular ∞", Double.NaN) : Replicate.of(m, power, Math.pow(m, power));
            runner.run(
                    job,
                    new int[] {0, 2, 3, 7},
                    done -> results.add(power + " " + done.index() + done.failure() + Arrays.toString(done.values())));
        }
        return results;
    }

    private Set<String> run(Path file, Map<String, String> settings) {
        try (Checkpoint checkpoint = Checkpoint.open(file, settings, backwards)) {
            return program(checkpoint);
        }
    }

    @Property(seed = "1", tries = 200)
    void resumesToTheSameNumbersWhereverTheFileIsCutOrAltered(
            @ForAll @IntRange(min = 1, max = 290) int fromEnd, @ForAll boolean cut) throws IOException {
        Path folder = Files.createTempDirectory("checkpoint");
        Path file = folder.resolve("checkpoint");
        Set<String> whole = run(file, SETTINGS);
        byte[] bytes = Files.readAllBytes(file);
        bytes[bytes.length - fromEnd] ^= 0x40;
        Files.write(file, cut ? Arrays.copyOf(bytes, bytes.length - fromEnd) : bytes);
        computed.clear();
        assertThat(run(file, SETTINGS)).isEqualTo(whole).hasSize(8);
        assertThat(computed).hasSizeBetween(1, 1 + fromEnd / 36);
        computed.clear();
        assertThat(run(file, SETTINGS)).isEqualTo(whole);
        assertThat(computed).isEmpty();
        Files.delete(file);
        Files.delete(folder);
    }

    @Test
    void refusesOtherSettingsAndChangesNothing(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("new/checkpoint");
        run(file, SETTINGS);
        byte[] before = Files.readAllBytes(file);
        assertThatThrownBy(() -> run(file, Map.of("seed", "2", "data", "é")))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("(seed was 1 and is now 2)");
        assertThat(file).hasBinaryContent(before);
        assertThat(Checkpoint.settings(file)).isEqualTo(SETTINGS);
    }

    /** These bytes are format 1, and must open in every later release. */
    @Test
    void opensFormatOne(@TempDir Path folder) throws IOException {
        Path file = Files.write(
                folder.resolve("checkpoint"),
                HexFormat.of()
                        .parseHex("62617279626f6f7420636865636b706f696e7420310a"
                                + "0000000d5594a84200000004736565640000000131"
                                + "0000001c9bbb16bd0000000000000007ffffffff3ff8000000000000c000000000000000"));
        List<Replicate> saved = new ArrayList<>();
        try (Checkpoint checkpoint = Checkpoint.open(file, Map.of("seed", "1"), backwards)) {
            checkpoint.run(loop -> () -> m -> Replicate.of(m, 0), new int[] {7}, saved::add);
        }
        assertThat(saved).singleElement().extracting(Replicate::values).isEqualTo(new double[] {1.5, -2});
    }

    @Test
    void refusesOtherFormatsAndASecondUser(@TempDir Path folder) throws IOException {
        Path later = Files.writeString(folder.resolve("later"), "baryboot checkpoint 2\n\0\0\0\0\0\0\0\0");
        assertThatThrownBy(() -> run(later, Map.of())).hasMessageContaining("format of this version");
        Path file = folder.resolve("checkpoint");
        try (Checkpoint first = Checkpoint.open(file, SETTINGS, backwards)) {
            assertThat(first.isLocked()).isTrue();
            assertThatThrownBy(() -> run(file, SETTINGS)).hasMessageContaining("Another run");
            first.delete();
        }
        assertThat(file).doesNotExist();
    }
}
