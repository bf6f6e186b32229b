package org.baryboot.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.baryboot.formats.Fixtures.DEFAULTS;
import static org.baryboot.formats.Fixtures.NAMES;
import static org.baryboot.formats.Fixtures.assertRefused;
import static org.baryboot.formats.Fixtures.filesIn;
import static org.baryboot.formats.Fixtures.matrices;
import static org.baryboot.formats.Fixtures.matrix;
import static org.baryboot.formats.Fixtures.path;
import static org.baryboot.formats.Fixtures.write;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.PublicData;
import org.baryboot.api.Sample;
import org.baryboot.formats.ReadOptions.Measure;
import org.baryboot.formats.ReadOptions.SeriesShrinkage;
import org.baryboot.formats.ReadOptions.TimeAxis;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The expected matrices are scikit-learn's. */
class SeriesTest {
    @TempDir
    Path folder;

    static List<Path> everyFormat() {
        return filesIn("series");
    }

    @ParameterizedTest
    @MethodSource("everyFormat")
    void everyFormatGivesTheSameCorrelations(Path file) {
        HermitianMatrix found = series(file, DEFAULTS).value().get(0);

        assertClose(found, matrix(path("expected/correlation-none.npy"), DEFAULTS), 1e-12);
        String name = file.getFileName().toString();
        assertThat(found.labels())
                .isEqualTo(
                        name.startsWith("afni")
                                ? List.of("10", "11", "26", "3455")
                                : name.matches("(plain|v\\d).*") ? List.of() : NAMES);
    }

    @ParameterizedTest
    @CsvSource({
        "COVARIANCE, NONE",
        "COVARIANCE, LEDOIT_WOLF",
        "COVARIANCE, OAS",
        "CORRELATION, LEDOIT_WOLF",
        "CORRELATION, OAS"
    })
    void shrinkageIsThatOfScikitLearn(Measure measure, SeriesShrinkage shrinkage) {
        ReadOptions options = DEFAULTS.withMeasure(measure).withSeriesShrinkage(shrinkage);
        Path expected = path(("expected/" + measure + "-" + shrinkage + ".npy").toLowerCase(Locale.ROOT));
        HermitianMatrix found =
                series(path("series/plain.npy"), options).value().get(0);

        assertClose(found, matrix(expected, DEFAULTS), 1e-11);
        assertThat(found.unshrunk())
                .isEqualTo(series(path("series/plain.npy"), DEFAULTS.withMeasure(measure))
                        .value()
                        .get(0));
    }

    @Test
    void shrinkageFollowsTheDroppingOfAnAbsentNode() {
        List<String> lines = plainLines().stream().map(line -> line + " 5").toList();
        ReadOptions options = DEFAULTS.withSeriesShrinkage(SeriesShrinkage.LEDOIT_WOLF);
        Path file = write(folder.resolve("constant.txt"), String.join("\n", lines));

        assertRefused(() -> series(file, options), "constant.txt", "node 5", "withCommonNodes");
        assertClose(
                series(file, options.withCommonNodes(true)).value().get(0),
                matrix(path("expected/correlation-ledoit_wolf.npy"), DEFAULTS),
                1e-12);
    }

    @ParameterizedTest
    @ValueSource(strings = {"n/a n/a n/a n/a", "0 0 0 0"})
    void censoredTimePointsAreLeftOutWithANote(String censored) {
        List<String> lines = new ArrayList<>(plainLines());
        lines.add(7, censored);
        Input<Sample<HermitianMatrix>> input =
                series(write(folder.resolve("a.txt"), String.join("\n", lines)), DEFAULTS);

        assertClose(input.value().get(0), matrix(path("expected/correlation-none.npy"), DEFAULTS), 1e-12);
        assertThat(input.notes().toString()).contains("censored", "30 time points");
    }

    @ParameterizedTest
    @CsvSource({"CORRELATION, LEDOIT_WOLF", "COVARIANCE, OAS", "COVARIANCE, NONE"})
    void cutSeriesGiveTheMatricesOfFilesThatWereCutByHand(Measure measure, SeriesShrinkage shrinkage)
            throws IOException {
        ReadOptions options = DEFAULTS.withMeasure(measure).withSeriesShrinkage(shrinkage);
        Path whole = seriesOfLengths("whole", 30, 12, 20);
        double[][] censored = noise(14, 4, 1);
        System.arraycopy(censored, 3, censored, 5, 9);
        censored[3] = new double[4];
        censored[4] = new double[4];
        Outputs.npy(whole.resolve("1.npy"), censored);

        Input<Sample<HermitianMatrix>> shortest = series(whole, options.withShortestSeriesLength());
        Input<Sample<HermitianMatrix>> nine =
                series(whole, options.withShortestSeriesLength().withSeriesLength(9));
        Sample<HermitianMatrix> twelveByHand =
                series(seriesOfLengths("twelve", 12, 12, 12), options).value();
        Sample<HermitianMatrix> nineByHand =
                series(seriesOfLengths("nine", 9, 9, 9), options).value();

        for (int k = 0; k < 3; k++) {
            assertThat(shortest.value().get(k)).isEqualTo(twelveByHand.get(k));
            assertThat(nine.value().get(k)).isEqualTo(nineByHand.get(k));
        }
        assertThat(shortest.timePoints()).containsExactly(12, 12, 12);
        assertThat(shortest.notes().toString())
                .contains("first 12 usable", "The shortest, 1.npy, has 12 and the longest 30");
        assertThat(shortest.warnings()).isEmpty();
    }

    @Test
    void aLengthThatASeriesLacksIsRefused() throws IOException {
        Path whole = seriesOfLengths("whole", 30, 20, 12);

        assertRefused(
                () -> series(whole, DEFAULTS.withSeriesLength(21)),
                "2.npy: It has only 12",
                "1.npy (20)",
                "withSeriesLength(12)");
        assertRefused(() -> DEFAULTS.withSeriesLength(2), "at least 3");
    }

    @Test
    void unequalLengthsAreToldForTheKeptObservations() throws IOException {
        Path whole = seriesOfLengths("whole", 30, 20, 12);
        double[][] flatNode = noise(20, 4, 1);
        Arrays.stream(flatNode).forEach(point -> point[2] = 1);
        Outputs.npy(whole.resolve("1.npy"), flatNode);

        Input<Sample<HermitianMatrix>> input = series(whole, DEFAULTS.withDropMissing(true));

        assertThat(input.timePoints()).containsExactly(30, 12);
        assertThat(input.warnings().toString()).contains("12 to 30 time points", "withShortestSeriesLength()");
        assertThat(Inputs.matrices(List.of(path("matrix/numpy.txt")), DEFAULTS.withSeriesLength(5))
                        .timePoints())
                .isEmpty();
    }

    @Test
    void anUnnamedColumnOfTimesIsLeftOut() {
        String text = IntStream.range(0, 30)
                .mapToObj(t -> 0.72 * t + " " + plainLines().get(t) + "\n")
                .collect(Collectors.joining());

        Input<Sample<HermitianMatrix>> input = series(write(folder.resolve("a.txt"), text), DEFAULTS);

        assertClose(input.value().get(0), matrix(path("expected/correlation-none.npy"), DEFAULTS), 1e-12);
        assertThat(input.notes().toString()).contains("first column");
        assertThat(series(path("series/plain.txt"), DEFAULTS).warnings()).isEmpty();
    }

    @Test
    void oneMissingValueIsNamed() {
        List<String> lines = new ArrayList<>(plainLines());
        lines.add(7, "1 NaN 3 4");
        Path file = write(folder.resolve("a.txt"), String.join("\n", lines));

        assertRefused(() -> series(file, DEFAULTS), "a.txt", "Time point 8 of node 2", "withDropMissing");
        assertClose(
                series(file, DEFAULTS.withDropMissing(true)).value().get(0),
                matrix(path("expected/correlation-none.npy"), DEFAULTS),
                1e-12);
    }

    @Test
    void timeIsTheAxisThatVariesOrElseItIsAskedFor() {
        Outputs.npy(folder.resolve("sub-1.npy"), noise(8, 5, 1));
        assertThat(series(folder, DEFAULTS).value().get(0).size()).isEqualTo(5);
        Outputs.npy(folder.resolve("sub-2.npy"), noise(8, 6, 2));
        Input<Sample<HermitianMatrix>> varying = series(folder, DEFAULTS);
        assertThat(varying.value().get(0).size()).isEqualTo(8);
        assertThat(varying.warnings().toString()).contains("2 of the 2 matrices are singular", "withSeriesShrinkage");

        Path wide = folder.resolve("wide.npy");
        Outputs.npy(wide, noise(5, 40, 3));
        assertRefused(() -> series(wide, DEFAULTS), "wide.npy", "5 x 40", "withTimeAxis");
        assertThat(series(wide, DEFAULTS.withTimeAxis(TimeAxis.COLUMNS))
                        .value()
                        .get(0)
                        .size())
                .isEqualTo(5);
    }

    @Test
    void seriesAndMatricesAreNotTakenForEachOther() {
        assertRefused(() -> series(path("matrix/numpy.txt"), DEFAULTS), "a matrix already");
        assertRefused(() -> series(path("named/float32.pconn.nii"), DEFAULTS), "pconn");
        everyFormat().forEach(file -> assertRefused(() -> matrices(file, DEFAULTS), "Inputs.series"));
    }

    @Test
    void theAbideSeriesGiveTheAbideCorrelations() throws IOException {
        Input<Sample<HermitianMatrix>> input = series(PublicData.path("abide/series"), DEFAULTS.withCommonNodes(true));
        List<HermitianMatrix> all = matrices(PublicData.path("abide/correlations.npy"), DEFAULTS);
        List<String> ids = Files.readAllLines(PublicData.path("abide/participants.csv")).stream()
                .skip(1)
                .map(line -> line.substring(0, line.indexOf(',')))
                .toList();

        assertThat(input.notes().get(0)).contains("as asked: 3455.", "NYU_0051110");
        assertThat(input.names()).hasSize(24);
        for (int k = 0; k < 24; k++) {
            assertClose(
                    input.value().get(k),
                    all.get(ids.indexOf(input.names().get(k).replace("_rois_ho.1D", ""))),
                    HermitianMatrix.SINGLE_PRECISION);
        }
    }

    @Property(tries = 30, seed = "1")
    void correlationsIgnoreEachNodesUnitAndOrigin(
            @ForAll long seed, @ForAll @IntRange(min = -100, max = 100) int exponent) throws IOException {
        double[][] points = noise(12, 3, seed);
        Path file = Files.createTempFile("series", ".npy");
        ReadOptions options = DEFAULTS.withSeriesShrinkage(SeriesShrinkage.LEDOIT_WOLF);
        Outputs.npy(file, points);
        HermitianMatrix plain = series(file, options).value().get(0);
        Arrays.stream(points).forEach(point -> point[1] = (point[1] + 1e4) * Math.pow(10, exponent));
        Outputs.npy(file, points);

        assertClose(series(file, options).value().get(0), plain, 1e-9);
        Files.delete(file);
    }

    private static List<String> plainLines() {
        return new String(Fixtures.bytes(path("series/plain.txt")), StandardCharsets.UTF_8)
                .lines()
                .toList();
    }

    /** Returns a folder of series. Those of one number begin alike in every such folder. */
    private Path seriesOfLengths(String name, int... lengths) throws IOException {
        Path made = Files.createDirectory(folder.resolve(name));
        for (int k = 0; k < lengths.length; k++) {
            Outputs.npy(made.resolve(k + ".npy"), noise(lengths[k], 4, k));
        }
        return made;
    }

    private static double[][] noise(int rows, int columns, long seed) {
        Random random = new Random(seed);
        return Stream.generate(() -> random.doubles(columns).toArray())
                .limit(rows)
                .toArray(double[][]::new);
    }

    private static Input<Sample<HermitianMatrix>> series(Path path, ReadOptions options) {
        return Inputs.series(List.of(path), options);
    }

    private static void assertClose(HermitianMatrix found, HermitianMatrix expected, double tolerance) {
        assertThat(found.size()).isEqualTo(expected.size());
        for (int i = 0; i < found.size(); i++) {
            assertThat(found.real()[i]).containsExactly(expected.real()[i], within(tolerance));
        }
    }
}
