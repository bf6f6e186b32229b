package org.baryboot.formats.edf;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.PublicData;
import org.baryboot.api.Remedy;
import org.baryboot.api.Sample;
import org.baryboot.formats.common.Notes;
import org.baryboot.graphs.Connectivity;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UnlikeSignalsTest {
    private static final Connectivity ALPHA = Connectivity.inBand(8, 12);
    private static final int RATE = 100;

    private final List<String> warnings = new ArrayList<>();

    @TempDir
    Path folder;

    private static EdfWriter eeg(int seconds, String unit) {
        return new EdfWriter(seconds)
                .noise("C3", unit, RATE, 1)
                .noise("Cz", unit, RATE, 2)
                .noise("C4", unit, RATE, 3);
    }

    private Sample<HermitianMatrix> covariances(EdfReader reader) {
        return EdfConnectomes.open(
                        EdfFiles.separately(EdfFiles.find(List.of(folder), warnings::add)), reader, warnings::add)
                .covariances(ALPHA, ParallelLoop.sequential());
    }

    @Test
    void markersAndCountersAreKnownByTheirValuesAndReadingsByTheirNames() throws IOException {
        eeg(6, "uV")
                .values("DC1", "uV", RATE, t -> t % 50 < 5 ? 30_000 : 0)
                .values("X1", "uV", RATE, t -> t % 128 * 200)
                .noise("GYROX", "uV", RATE, 4)
                .write(folder.resolve("a.edf"));

        covariances(EdfReader.defaults());
        assertThat(warnings).singleElement().asString().contains("withExcludedChannels(DC1,X1,GYROX)");

        warnings.clear();
        covariances(EdfReader.defaults().withChannels(List.of("C3", "DC1")));
        assertThat(warnings).isEmpty();
    }

    @Test
    void aChannelThatHoldsNearlyAllTheVarianceIsNamed() throws IOException {
        eeg(6, "uV").noise("ECG", "mV", RATE, 4).write(folder.resolve("a.edf"));

        covariances(EdfReader.defaults());

        assertThat(warnings)
                .singleElement()
                .asString()
                .contains("In a, at least 99.99% of the total variance lies in ECG");
    }

    @Test
    void aWrongUnitIsNoticedAndARightOneIsNot() throws IOException {
        IntUnaryOperator wave = t -> (int) (30 * Math.sin(0.6 * t));
        new EdfWriter(6)
                .values("C3", "uV", RATE, t -> 1000 * wave.applyAsInt(t))
                .write(folder.resolve("a.edf"));
        new EdfWriter(6).values("C3", "mV", RATE, wave).write(folder.resolve("b.edf"));
        covariances(EdfReader.defaults());
        assertThat(warnings).isEmpty();

        new EdfWriter(6).values("C3", "V", RATE, wave).write(folder.resolve("c.edf"));
        covariances(EdfReader.defaults());
        assertThat(warnings).singleElement().asString().contains("two units", "c.edf (stored in V)");
    }

    @ParameterizedTest
    @CsvSource({"11, false", "12, true"})
    void twiceTheLengthIsSaid(int seconds, boolean said) throws IOException {
        eeg(6, "uV").write(folder.resolve("a.edf"));
        eeg(seconds, "uV").write(folder.resolve("b.edf"));

        covariances(EdfReader.defaults());

        assertThat(warnings).hasSize(said ? 1 : 0).allMatch(text -> text.contains("from 6 s (a) to 12 s (b)"));
    }

    /** The bytes of µV in Shift-JIS, GBK, EUC-KR, Big5, DOS and twice-encoded UTF-8, by Python's codecs. */
    @ParameterizedTest
    @ValueSource(strings = {"\203\312V", "\246\314V", "\245\354V", "\243gV", "\346V", "\303\202\302\265V"})
    void microvoltsAreKnownInOtherEncodings(String unit) throws IOException {
        eeg(6, "uV").write(folder.resolve("a.edf"));
        eeg(6, unit).write(folder.resolve("b.edf"));

        Sample<HermitianMatrix> found = covariances(EdfReader.defaults());

        assertThat(found.get(1)).isEqualTo(found.get(0));
        assertThat(warnings).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            sub-1_task-rest_run-1_eeg.edf sub-1_task-rest_run-2_eeg.edf | false
            S001/S001R06.edf S001/S001R10.edf                           | false
            ann/run1.edf ann/run2.edf                                   | false
            chb01/chb01_03.edf chb01/chb01_04.edf                       | false
            block1/ann.edf block2/ann.edf                               | false
            sub-1_task-open_eeg.edf sub-1_task-closed_eeg.edf           | true
            sub-1_ses-1.edf sub-1_ses-2.edf                             | true
            sub-1/sub-1_eeg.edf derivatives/sub-1/sub-1_eeg.edf         | true
            all/Subject01_1.edf all/Subject02_1.edf                     | true
            patients/p1.edf patients/p2.edf                             | true
            ann/rest.edf ann/task.edf                                   | true
            """)
    void joinedFilesThatAreMoreThanRunsAreListed(String names, boolean listed) {
        List<Path> files = Stream.of(names.split(" ")).map(Path::of).toList();

        assertThat(JoinedFiles.warning(Map.of("one", files)).stream())
                .hasSize(listed ? 1 : 0)
                .allMatch(text -> files.stream()
                        .allMatch(file -> text.contains(file.getFileName().toString())));
    }

    @Test
    void thePublicRecordingsDrawNoWarningInAnySubset() {
        List<Path> files = EdfFiles.find(List.of(PublicData.path("eegbci")), skipped -> {});
        assertThat(JoinedFiles.warning(EdfFiles.bySubject(files))).isEmpty();
        List<List<SignalSummary>> summaries = new ArrayList<>();
        List<HermitianMatrix> matrices = new ArrayList<>();
        for (Path path : files) {
            EdfFile file = EdfReader.defaults().open(path, warnings::add);
            Runs runs = new Runs(List.of(file), file.channelNames(), ALPHA, true);
            matrices.add(ALPHA.covariance(() -> runs));
            summaries.add(runs.summaries());
        }
        List<Integer> order =
                new ArrayList<>(IntStream.range(0, files.size()).boxed().toList());
        Random random = new Random(1);

        for (int draw = 0; draw < 600; draw++) {
            Collections.shuffle(order, random);
            List<Integer> subset = order.subList(0, 1 + draw % files.size());
            Notes notes = new Notes();
            UnlikeSignals unlike = new UnlikeSignals(
                    subset.stream().map(summaries::get).toList(),
                    Sample.of(subset.stream().map(matrices::get).toList()),
                    notes);
            unlike.codes();
            unlike.variances();
            unlike.amplitudes();
            unlike.lengths();
            warnings.addAll(notes.warnings(Remedy::advice));
        }

        assertThat(files).hasSize(22);
        assertThat(warnings).isEmpty();
    }

    /** Noise with a lognormal gain for each subject and each channel, and lengths within a quarter of each other. */
    @Test
    void cleanSyntheticRecordingsDrawNoWarning() throws IOException {
        Random random = new Random(1);
        for (int draw = 0; draw < 100; draw++) {
            for (int subject = 0; subject < 3; subject++) {
                EdfWriter writer = new EdfWriter(4 + random.nextInt(2));
                double gain = 100 * Math.exp(0.5 * random.nextGaussian());
                for (int channel = 0; channel < 6; channel++) {
                    double amplitude = gain * Math.exp(0.5 * random.nextGaussian());
                    writer.values("E" + channel, "uV", RATE, t -> (int) (amplitude * random.nextGaussian()));
                }
                writer.write(folder.resolve(subject + ".edf"));
            }
            covariances(EdfReader.defaults());
        }

        assertThat(warnings).isEmpty();
    }
}
