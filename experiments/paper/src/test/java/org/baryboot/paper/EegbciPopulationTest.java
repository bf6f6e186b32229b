package org.baryboot.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.PublicData;
import org.baryboot.api.Sample;
import org.baryboot.estimation.Bootstrap;
import org.baryboot.estimation.ThreadedRunner;
import org.baryboot.formats.edf.EdfFiles;
import org.baryboot.graphs.Graph;
import org.baryboot.graphs.Graphs;
import org.baryboot.schemes.Schemes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

public class EegbciPopulationTest {
    private static final ParallelLoop LOOP = new ThreadedRunner(2).loop();

    @Test
    void eegPopulationSaysHowItDiffers() {
        EegbciPopulation population = EegbciPopulation.read(PublicData.path("eegbci"), LOOP);
        assertThat(population.graphs().size()).isEqualTo(19);
        assertThat(population.disconnected()).containsExactly("S004");
        assertThat(population.description())
                .contains("runs 6, 10, 14 of S001; run 6 of S002 to S019, S042", "another population");
    }

    /** The reference is from 30,000 replicates. Two subjects dominate, so the radius from 1,000 has an sd of 0.01. */
    @Test
    void eegRadiusIsTheKnownOne(@TempDir Path folder) throws IOException {
        Sample<Graph> graphs = runSix(folder);
        assertThat(Bootstrap.using(Schemes.poisson())
                        .withTolerance(1e-3)
                        .withSeed(1)
                        .run(Graphs.barycenter(), graphs)
                        .radius(0.95))
                .isCloseTo(0.285, within(0.03));
    }

    @Test
    void withoutRecordingsItSaysHowToGetThem(@TempDir Path folder) {
        for (Path empty : List.of(folder, folder.resolve("absent"))) {
            assertThatThrownBy(() -> EegbciPopulation.read(empty, ParallelLoop.sequential()))
                    .hasMessageContaining("Copy runs 6, 10 and 14");
        }
    }

    /** Returns the 19 connected graphs of run 6, whose files it copies into an empty folder. */
    public static Sample<Graph> runSix(Path folder) throws IOException {
        for (Path file : EdfFiles.find(List.of(PublicData.path("eegbci")), skipped -> {})) {
            if (file.toString().endsWith("R06.edf")) {
                Files.copy(file, folder.resolve(file.getFileName()));
            }
        }
        return EegbciPopulation.read(folder, LOOP).graphs();
    }
}
