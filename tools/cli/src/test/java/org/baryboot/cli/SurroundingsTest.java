package org.baryboot.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.concurrent.ThreadPoolExecutor;
import org.baryboot.api.PublicData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.visnow.jlargearrays.ConcurrencyUtils;

/** Links and threads. The locale is checked by .ci/archive, since it takes a process of its own. */
class SurroundingsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @DisabledOnOs(OS.WINDOWS)
    @CsvSource(textBlock = """
            a.csv,             estimate a.csv
            covariances/z.csv, estimate covariances
            data,              estimate data/a.csv
            labels.txt,        compare covariances.npy --groups labels.txt
            eeg/S001R06.edf,   connectome eeg
            eeg/S001R06.edf,   reproduce eegbci --data eeg
            scratch,           estimate covariances.npy --out scratch/results
            p.jar,             plugins --plugin p.jar
            """)
    void aLinkToNothingIsNamedWithItsTarget(String name, String line) throws IOException {
        SampleFiles.writeTo(folder);
        Path link = folder.resolve(name);
        Files.createDirectories(link.getParent());
        Files.createSymbolicLink(link, Path.of("annex/object"));

        Run.in(folder, line).refused("baryboot: " + link + ": It is a link to annex/object, which does not exist");
    }

    @Test
    void largeGraphsStartNoPoolInOjAlgo() {
        int nodes = 140;
        Random random = new Random(1);
        double[][][] graphs = new double[3][nodes][nodes];
        for (double[][] graph : graphs) {
            for (int i = 0; i < nodes; i++) {
                for (int j = 0; j < i; j++) {
                    graph[i][j] = 1 + random.nextDouble();
                    graph[j][i] = graph[i][j];
                }
            }
        }
        SampleFiles.writeStack(folder.resolve("g.npy"), graphs);

        Run.in(folder, "bootstrap g.npy --as graph --method linear --replicates 2 --bands --threads 1")
                .succeeded();

        assertThat(Thread.getAllStackTraces().keySet())
                .noneMatch(thread -> thread.getName().startsWith("ojAlgo"));
    }

    @Test
    void aLongRecordingStartsNoPoolInJTransforms() throws IOException {
        Files.copy(PublicData.path("eegbci/S001/S001R06.edf"), folder.resolve("a.edf"));
        ThreadPoolExecutor pool = (ThreadPoolExecutor) ConcurrencyUtils.getThreadPool();
        ConcurrencyUtils.setNumberOfThreads(4);
        long before = pool.getTaskCount();

        Run.in(folder, "connectome a.edf --channels C3,C4 --threads 1").succeeded();

        assertThat(pool.getTaskCount()).isEqualTo(before);
    }
}
