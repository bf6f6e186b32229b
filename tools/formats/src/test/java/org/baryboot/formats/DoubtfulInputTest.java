package org.baryboot.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.baryboot.formats.Fixtures.DEFAULTS;
import static org.baryboot.formats.Fixtures.assertRefused;
import static org.baryboot.formats.Fixtures.matrix;
import static org.baryboot.formats.Fixtures.matrixInput;
import static org.baryboot.formats.Fixtures.write;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.Sample;
import org.baryboot.formats.ReadOptions.Header;
import org.baryboot.formats.ReadOptions.Indefinite;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Input at the edge of what is taken for a label, a time, an empty region or another kind of file. */
class DoubtfulInputTest {
    @TempDir
    Path folder;

    private final Random random = new Random(1);

    private Input<Sample<HermitianMatrix>> series(String text, ReadOptions options) {
        return Inputs.series(List.of(write(folder.resolve("a.csv"), text)), options);
    }

    private static String lines(int count, IntFunction<String> line) {
        return IntStream.range(0, count).mapToObj(line).collect(Collectors.joining("\n", "", "\n"));
    }

    private String noise(int count) {
        return random.doubles(count).mapToObj(Double::toString).collect(Collectors.joining(","));
    }

    private String counts(int count) {
        return random.ints(count, 900, 990).mapToObj(Integer::toString).collect(Collectors.joining(","));
    }

    @Test
    void noiseOfNearlySquareShapeIsAskedAbout() {
        assertRefused(() -> series(lines(12, t -> noise(10)), DEFAULTS), "12 x 10", "withTimeAxis(COLUMNS)");
        assertThat(series(lines(60, t -> noise(30)), DEFAULTS).warnings().toString())
                .contains("only because");
        assertThat(series(lines(60, t -> noise(6)), DEFAULTS).warnings()).isEmpty();
    }

    @Test
    void wholeNumbersFarFromTheRestAreAQuestion() {
        String data = lines(30, t -> counts(4));
        String text = "17,53,10,49\n" + data;

        assertRefused(() -> series(text, DEFAULTS), "a.csv", "first row (17, 53, 10 and 49)", "withHeader(YES)");
        assertThat(series(text, DEFAULTS.withHeader(Header.YES)).value().get(0).labels())
                .startsWith("17", "53");
        assertThat(series(text, DEFAULTS.withHeader(Header.NO)).timePoints()).containsExactly(31);
        assertThat(series(data, DEFAULTS).timePoints()).containsExactly(30);
    }

    @Test
    void aNodeOfCountsStaysANode() {
        Input<Sample<HermitianMatrix>> unnamed = series(lines(30, t -> t * 7 % 31 + "," + noise(3)), DEFAULTS);
        Input<Sample<HermitianMatrix>> rising =
                series("stock,a,b,c\n" + lines(30, t -> t * t + "," + noise(3)), DEFAULTS);

        assertThat(unnamed.value().get(0).size()).isEqualTo(4);
        assertThat(rising.value().get(0).size()).isEqualTo(4);
        assertThat(rising.warnings().toString()).contains("\"stock\" only rise");
    }

    @Test
    void timesWithGapsAreKnownByTheirName() {
        String text = "a,b,Time (s),c\n" + lines(30, t -> noise(2) + "," + (t + t / 7) * 0.8 + "," + noise(1));

        assertThat(series(text, DEFAULTS).value().get(0).labels()).containsExactly("a", "b", "c");
    }

    @Test
    void aSumBelowTheSeriesIsRefused() {
        String text = "day,a,b\n" + lines(30, t -> t + "," + noise(2)) + "Total,15,15\n";

        assertRefused(() -> series(text, DEFAULTS), "a.csv", "\"Total\"");
    }

    @Test
    void sensorsMayBeNamedAsTimePointsAre() {
        String header = IntStream.rangeClosed(1, 12).mapToObj(j -> "t" + j).collect(Collectors.joining(",", "", "\n"));

        assertThat(series(header + lines(100, t -> noise(12)), DEFAULTS).timePoints())
                .containsExactly(100);
    }

    @Test
    void theZerosOfASparseMatrixAreData() {
        write(folder.resolve("1.csv"), "1,.2,.3,.1\n.2,1,.2,.1\n.3,.2,1,.1\n.1,.1,.1,1\n");
        write(folder.resolve("2.csv"), "1,.2,0,0\n.2,1,.2,0\n0,.2,1,0\n0,0,0,1\n");
        Input<Sample<HermitianMatrix>> input = matrixInput(folder, DEFAULTS.withCommonNodes(true));

        assertThat(input.value().get(0).size()).isEqualTo(4);
        assertThat(input.warnings()).isEmpty();
    }

    /** The eigenvalues are 3 and -1, with the first eigenvector (1, -i) / √2. */
    @Test
    void aComplexMatrixIsClippedInAnyUnit() {
        Path file = write(folder.resolve("a.csv"), "1e-30+0i,0+2e-30i\n0-2e-30i,1e-30+0i\n");
        HermitianMatrix clipped = matrix(file, DEFAULTS.withIndefinite(Indefinite.CLIP));

        assertThat(clipped.real()[0]).containsExactly(new double[] {1.5e-30, 0}, within(1e-44));
        assertThat(clipped.imaginary(0, 1)).isCloseTo(1.5e-30, within(1e-44));
    }

    @ParameterizedTest
    @CsvSource({
        "P1_patient_200.csv P2_control_200.csv",
        "patient_01.csv control_01.csv patient_02.csv",
        "s1_20200101.csv s2_20200101.csv s3_20200102.csv",
        "fc.sub-01.csv fc.sub-02.csv",
        "cov.1.1D cov.2.1D"
    })
    void theseNamesAreOfOneKind(String names) {
        List<String> files = List.of(names.split(" ", -1));
        files.forEach(name -> write(folder.resolve(name), "2,1\n1,2\n"));

        assertThat(matrixInput(folder, DEFAULTS.withSelect(List.of("*"))).names())
                .containsExactlyInAnyOrderElementsOf(files);
    }
}
