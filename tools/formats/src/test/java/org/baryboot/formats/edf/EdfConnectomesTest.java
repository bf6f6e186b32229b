package org.baryboot.formats.edf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.PublicData;
import org.baryboot.api.Sample;
import org.baryboot.graphs.Connectivity;
import org.baryboot.graphs.Graph;
import org.baryboot.graphs.Graphs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EdfConnectomesTest {
    private static final Connectivity ALPHA = Connectivity.inBand(8, 12);
    private static final ParallelLoop LOOP = ParallelLoop.sequential();

    private final List<String> warnings = new ArrayList<>();

    @TempDir
    Path folder;

    private EdfConnectomes open(EdfReader reader) {
        return EdfConnectomes.open(
                EdfFiles.separately(EdfFiles.find(List.of(folder), warnings::add)), reader, warnings::add);
    }

    private static EdfWriter pair(int rate) {
        return new EdfWriter(6).noise("Fc5.", "uV", rate, 1).noise("Cz..", "uV", rate, 2);
    }

    @Test
    void matchesMneAndTheKnownBarycenter() throws IOException {
        List<Path> files = EdfFiles.find(List.of(PublicData.path("eegbci")), warnings::add).stream()
                .filter(file -> file.toString().endsWith("R06.edf"))
                .toList();
        Sample<HermitianMatrix> found = EdfConnectomes.open(
                        EdfFiles.bySubject(files), EdfReader.defaults(), warnings::add)
                .envelopeCorrelations(
                        ALPHA,
                        (count, step) -> IntStream.range(0, count).parallel().forEach(step));
        byte[] npy = Files.readAllBytes(PublicData.path("../reference/eegbci-run6-envelope-correlation.npy"));
        DoubleBuffer mne = ByteBuffer.wrap(npy)
                .position(128)
                .order(ByteOrder.LITTLE_ENDIAN)
                .asDoubleBuffer();
        double[] expected = new double[64];
        for (HermitianMatrix matrix : found.observations()) {
            for (double[] row : matrix.real()) {
                mne.get(expected);
                assertThat(row).containsExactly(expected, within(1e-12));
            }
        }
        assertThat(mne.hasRemaining()).isFalse();

        Sample<Graph> all = found.map(matrix -> Connectivity.threshold(matrix, 0.2));
        assertThatThrownBy(() -> Graphs.barycenter().model(all))
                .hasMessageStartingWith("S004: The graph is disconnected");
        Sample<Graph> graphs =
                all.select(IntStream.range(0, 20).filter(i -> i != 3).toArray());
        Graph mean = Graphs.barycenter()
                .model(graphs)
                .solver()
                .orElseThrow()
                .solve(graphs.weights(), LOOP)
                .estimate();
        assertThat(Graphs.embed(mean).trace()).isCloseTo(2.611439302, within(1e-8));
        assertThat(Graphs.distance(graphs.get(0), graphs.get(1))).isCloseTo(0.6963115493, within(1e-9));
        assertThat(graphs.observations().stream()
                        .mapToDouble(graph -> Math.pow(Graphs.distance(graph, mean), 2) / 19)
                        .sum())
                .isCloseTo(0.4885562573, within(1e-9));
    }

    @Test
    void alignsChannelsAndReportsMixedRates() throws IOException {
        pair(160).write(folder.resolve("a2.edf"));
        new EdfWriter(6).noise("CZ", "uV", 160, 2).noise("fc5", "uV", 160, 1).write(folder.resolve("a10.EDF"));
        pair(128).write(folder.resolve("b.edf"));
        Sample<HermitianMatrix> found = open(EdfReader.defaults()).covariances(ALPHA, LOOP);
        assertThat(found.name(1)).isEqualTo("a10");
        assertThat(found.get(1)).isEqualTo(found.get(0));
        assertThat(found.get(0).labels()).containsExactly("Fc5", "Cz");
        assertThat(warnings).singleElement().asString().contains("mixed rates", "128 Hz: " + folder.resolve("b.edf"));
    }

    @Test
    void differentChannelsNeedAChoice() throws IOException {
        pair(160).write(folder.resolve("a.edf"));
        pair(160).noise("EOG", "uV", 160, 3).write(folder.resolve("b.edf"));
        assertThatThrownBy(() -> open(EdfReader.defaults())).hasMessageContaining("a.edf: It lacks EOG");
        assertThatThrownBy(() -> open(EdfReader.defaults().withExcludedChannels(List.of("EOG", "EKG"))))
                .hasMessageContaining("No file has a channel 'EKG'");
        assertThat(open(EdfReader.defaults().withExcludedChannels(List.of("eog")))
                        .envelopeCorrelations(ALPHA, LOOP)
                        .get(1)
                        .size())
                .isEqualTo(2);
    }

    @Test
    void reportsFlatChannelsAndMissingUnits() throws IOException {
        pair(160).noise("Ref", "", 160, 0).write(folder.resolve("a.edf"));
        EdfConnectomes plain = open(EdfReader.defaults());
        assertThatThrownBy(() -> plain.envelopeCorrelations(ALPHA, LOOP)).hasMessageContaining("a.edf: Ref is flat");
        assertThatThrownBy(() -> plain.covariances(ALPHA, LOOP))
                .hasMessageContainingAll("missing for Ref", "withAssumedUnit");
        open(EdfReader.defaults().withAssumedUnit("uV")).covariances(ALPHA, LOOP);
        assertThat(warnings).last().asString().contains("a.edf: Ref is flat");
    }

    @Test
    void saysWhatItDoesWithGaps() throws IOException {
        pair(160).startingAt(0, 1, 2, 10, 11, 20).write(folder.resolve("a.edf"));
        open(EdfReader.defaults()).envelopeCorrelations(ALPHA, LOOP);
        assertThat(warnings).singleElement().asString().contains("3 stretches", "1 shorter than the filter");
    }

    @Test
    void groupsRunsBySubject() {
        List<Path> files = List.of(
                Path.of("all/S001R06.edf"),
                Path.of("all/S001R10.edf"),
                Path.of("all/sub-07_run-1_eeg.bdf"),
                Path.of("ann/rest.edf"),
                Path.of("ann/task.edf"),
                Path.of("bob/rest.edf"));
        assertThat(EdfFiles.bySubject(files).keySet()).containsExactly("S001", "sub-07", "ann", "bob");
        assertThat(EdfFiles.bySubject(files).get("ann")).isEqualTo(files.subList(3, 5));
        assertThat(EdfFiles.separately(files)).hasSize(6);
        assertThat(EdfFiles.bySubject(files.subList(0, 2), Pattern.compile("S(\\d+)"))
                        .keySet())
                .containsExactly("001");
        assertThatThrownBy(() -> EdfFiles.bySubject(files, Pattern.compile("S\\d+")))
                .hasMessageContaining("sub-07");
    }
}
