package org.baryboot.paper;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.baryboot.api.Replicate;
import org.baryboot.api.ReplicateJob;
import org.baryboot.estimation.ThreadedRunner;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckpointForwardingTest {
    @Test
    void theReleasedClassStillResumes(@TempDir Path folder) {
        Path file = folder.resolve("checkpoint");
        ReplicateJob squares = loop -> () -> index -> Replicate.of(index, index * index);
        List<Double> values = new ArrayList<>();
        try (Checkpoint first = Checkpoint.open(file, Map.of("seed", "1"), new ThreadedRunner(1))) {
            first.run(squares, new int[] {0, 1}, replicate -> {});
        }

        try (Checkpoint second = Checkpoint.open(file, Checkpoint.settings(file), new ThreadedRunner(1))) {
            second.run(
                    squares,
                    new int[] {0, 1, 2},
                    replicate -> values.add(replicate.values()[0]));

            assertThat(second.restored()).isEqualTo(2);
            second.delete();
        }
        assertThat(values).containsExactly(0.0, 1.0, 4.0);
        assertThat(file).doesNotExist();
    }
}
