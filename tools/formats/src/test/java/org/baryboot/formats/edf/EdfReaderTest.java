package org.baryboot.formats.edf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.PublicData;
import org.baryboot.graphs.Recording;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Matrix;

class EdfReaderTest {
    private static final int HEADER = 4 * 256;
    private static final int RECORD = 2 * (8 + 8 + 16);
    private static final int SIZE = HEADER + 4 * RECORD;

    private final List<String> warnings = new ArrayList<>();

    private static byte[] small() {
        return new EdfWriter(4)
                .noise("a", "uV", 8, 1)
                .noise("b", "mV", 8, 2)
                .startingAt(0, 1, 2, 3)
                .bytes();
    }

    private Recording read(EdfReader reader, String name) {
        return reader.read(PublicData.path("formats/edf/" + name), warnings::add)
                .get(0);
    }

    private static void withFile(byte[] bytes, Consumer<Path> action) throws IOException {
        Path file = Files.write(Files.createTempFile("recording", ".edf"), bytes);
        try {
            action.accept(file);
        } finally {
            Files.delete(file);
        }
    }

    /** EEGLAB's values are single-precision microvolts, and for BDF it leaves out the calibration's offset. */
    @ParameterizedTest
    @CsvSource({"test.edf, test_edf_eeglab.mat, 138, 1e-9", "test.bdf, test_bdf_eeglab.mat, 72, 1e-2"})
    void matchesEeglab(String name, String reference, int channels, double tolerance) throws IOException {
        Recording recording = read(EdfReader.defaults(), "mne/" + name);
        assertThat(recording.channels()).hasSize(channels);
        assertThat(warnings).singleElement().asString().contains(name, "status channels: Status");
        try (MatFile mat = Mat5.readFromFile(
                PublicData.path("formats/edf/mne/" + reference).toFile())) {
            Matrix expected = mat.getMatrix("data");
            for (int c = 0; c < channels; c++) {
                double[] signal = recording.signal(c);
                double worst = 0;
                for (int t = 0; t < expected.getNumCols(); t++) {
                    worst = Math.max(worst, Math.abs(1e6 * signal[t] - expected.getDouble(c, t)));
                }
                assertThat(worst).isLessThan(tolerance);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "mne/duplicate_channel_labels.edf, 3, 250, 2500, EEG F1-Ref#2",
        "mne/test_bdf_stim_channel.bdf, 3, 500, 5000, Status",
        "mne/test_edf_stim_channel.edf, 24, 128, 1228, DIG DTRIG",
        "mne/test_stim_channel.edf, 1, 200, 120000, 'stAtUs and tRigGer'",
        "pyedflib/test_generator.edf, 11, 200, 120000, ''",
        "pyedflib/test_subsecond.edf, 1, 128, 89344, ''",
        "pyedflib/test_utf8.edf, 1, 128, 89344, ''"
    })
    void readsPublicFiles(String name, int channels, double rate, int length, String warning) {
        Recording recording = read(EdfReader.defaults(), name);
        assertThat(recording.channels()).hasSize(channels);
        assertThat(recording.rate()).isEqualTo(rate);
        assertThat(recording.length()).isEqualTo(length);
        assertThat(warnings).hasSize(warning.isEmpty() ? 0 : 1).allMatch(text -> text.contains(warning));
    }

    @ParameterizedTest
    @CsvSource({
        "edfio/SC4001EC-Hypnogram.edf, no signals",
        "edfio/short_psg.edf, '1 Hz: Resp oro-nasal, EMG submental and Temp rectal'",
        "mne/test_uneven_samp.edf, 12.8 Hz: 0.2Hz Blk 1/0uV",
        "pyedflib/test_generator.bdf, 975 Hz: pink noise",
        "mne/test_edf_eeglab.mat, not an EDF or BDF file"
    })
    void refusesPublicFilesByName(String name, String cause) {
        Path file = PublicData.path("formats/edf/" + name);
        assertThatThrownBy(() -> EdfReader.defaults().read(file, warnings::add))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll(name.substring(name.indexOf('/') + 1), cause);
    }

    @ParameterizedTest
    @CsvSource({
        "test_generator.bdf, sine 5Hz, 5",
        "test_generator_datarec_generator_0_5.bdf, sine 10Hz, 10",
        "test_generator_datarec_generator_2.bdf, sine 2.5Hz, 2.5"
    })
    void generatedSinesHaveTheirFrequency(String name, String channel, double frequency) {
        Recording recording = read(EdfReader.defaults().withChannels(List.of(channel)), "pyedflib/" + name);
        double[] signal = recording.signal(0);
        int rises = 0;
        for (int t = 1; t < signal.length; t++) {
            rises += signal[t - 1] < 5e-6 && signal[t] >= 5e-6 ? 1 : 0;
        }
        assertThat(rises * recording.rate() / signal.length).isCloseTo(frequency, within(0.05));
    }

    @Test
    void bothWidthsGiveTheSameSignalsAndReportUnits() {
        EdfReader slow = EdfReader.defaults().withChannels(List.of("temp rectal", "Resp oro-nasal"));
        Recording edf = read(slow, "edfio/short_psg.edf");
        assertThat(warnings).hasSize(2);
        assertThat(String.join(" ", warnings)).contains("missing for Resp oro-nasal", "Temp rectal (DegC)");
        assertThat(edf.signal(0)[0]).isBetween(36.0, 38.0);
        assertThat(read(slow, "edfio/short_psg.bdf").signal(1)).isEqualTo(edf.signal(1));
    }

    @Test
    void convertsToVolts(@TempDir Path folder) throws IOException {
        Path file = new EdfWriter(1)
                .noise("a", "V", 4, 1)
                .noise("b", "µV", 4, 1)
                .noise("c", "", 4, 1)
                .write(folder.resolve("x.edf"));
        Recording recording = EdfReader.defaults()
                .withAssumedUnit("mV")
                .read(file, warnings::add)
                .get(0);
        double volts = recording.signal(0)[0];
        assertThat(recording.signal(1)[0]).isEqualTo(volts * 1e-6);
        assertThat(recording.signal(2)[0]).isEqualTo(volts * 1e-3).isNotZero();
    }

    @Test
    void splitsAtGaps(@TempDir Path folder) throws IOException {
        Path file = new EdfWriter(4)
                .noise("a", "uV", 8, 1)
                .startingAt(0.25, 1.25, 2.25, 7.5)
                .write(folder.resolve("x.edf"));
        List<Recording> stretches = EdfReader.defaults().read(file, warnings::add);
        assertThat(stretches).extracting(Recording::length).containsExactly(24, 8);
        assertThat(stretches.get(1).name()).endsWith("x.edf from 7.5 s");
    }

    @Test
    void countsRecordsWhenTheHeaderDoesNot() throws IOException {
        byte[] bytes = small();
        System.arraycopy("-1".getBytes(StandardCharsets.US_ASCII), 0, bytes, 236, 2);
        withFile(
                bytes,
                file -> assertThat(EdfReader.defaults()
                                .read(file, warnings::add)
                                .get(0)
                                .length())
                        .isEqualTo(32));
        assertThat(warnings).singleElement().asString().contains("gives no length");
    }

    @Property(seed = "1", tries = 150)
    void aCutFileIsRefused(@ForAll @IntRange(max = SIZE - 1) int length) throws IOException {
        withFile(
                Arrays.copyOf(small(), length),
                file -> assertThatThrownBy(() -> EdfReader.defaults().read(file, warnings::add))
                        .isInstanceOf(InvalidInputException.class)
                        .hasMessageContainingAll(file.toString(), length < 8 ? "not an EDF" : "cut off"));
    }

    @Property(seed = "2", tries = 40)
    void aCutFileGivesItsBeginningOnRequest(@ForAll @IntRange(min = HEADER + RECORD, max = SIZE - 1) int length)
            throws IOException {
        List<double[]> signals = new ArrayList<>();
        List<String> said = new ArrayList<>();
        Consumer<Path> read = file -> signals.add(EdfReader.defaults()
                .withCutOffAllowed(true)
                .read(file, said::add)
                .get(0)
                .signal(1));
        withFile(small(), read);
        withFile(Arrays.copyOf(small(), length), read);
        assertThat(signals.get(1)).isEqualTo(Arrays.copyOf(signals.get(0), (length - HEADER) / RECORD * 8));
        assertThat(said).singleElement().asString().contains("cut off");
    }

    @Property(seed = "3", tries = 3000)
    void anAlteredFileIsReadOrRefusedByName(
            @ForAll @IntRange(max = SIZE - 1) int position, @ForAll @IntRange(max = 11) int choice) throws IOException {
        String[] texts = {"0", "-1", "9", "99999999", "1e308", "1e-308", "NaN", " ", "\0", "ÿ", ".", "a#2"};
        byte[] text = texts[choice].getBytes(StandardCharsets.ISO_8859_1);
        byte[] bytes = small();
        System.arraycopy(text, 0, bytes, position, Math.min(text.length, SIZE - position));
        withFile(bytes, file -> {
            try {
                assertThat(EdfReader.defaults().read(file, warning -> {}).stream()
                                .mapToInt(Recording::length)
                                .sum())
                        .isBetween(2, 32);
            } catch (InvalidInputException refusal) {
                assertThat(refusal).hasMessageStartingWith(file.toString());
            }
        });
    }
}
