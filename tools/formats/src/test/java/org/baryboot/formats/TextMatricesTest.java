package org.baryboot.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.baryboot.formats.Fixtures.DEFAULTS;
import static org.baryboot.formats.Fixtures.NAMES;
import static org.baryboot.formats.Fixtures.SPECTRA;
import static org.baryboot.formats.Fixtures.STACK;
import static org.baryboot.formats.Fixtures.assertRefused;
import static org.baryboot.formats.Fixtures.filesIn;
import static org.baryboot.formats.Fixtures.graph;
import static org.baryboot.formats.Fixtures.matrices;
import static org.baryboot.formats.Fixtures.matrix;
import static org.baryboot.formats.Fixtures.matrixInput;
import static org.baryboot.formats.Fixtures.write;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.Sample;
import org.baryboot.formats.ReadOptions.Asymmetry;
import org.baryboot.formats.ReadOptions.Decimal;
import org.baryboot.formats.ReadOptions.Diagonal;
import org.baryboot.formats.ReadOptions.Header;
import org.baryboot.formats.ReadOptions.Layout;
import org.baryboot.formats.ReadOptions.TriangleOrder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextMatricesTest {
    private static final double[][] SMALL = {{2.5, -1, 0}, {-1, 3, 0.25}, {0, 0.25, 4}};

    @TempDir
    Path folder;

    static List<Path> unlabelled() {
        return filesIn("matrix");
    }

    static List<Path> labelled() {
        return filesIn("labelled");
    }

    static List<Path> complex() {
        return filesIn("complex-text");
    }

    @ParameterizedTest
    @MethodSource("unlabelled")
    void countedRowsAndColumnsAreNeitherDataNorNames(Path file) {
        assertThat(matrices(file, DEFAULTS)).containsExactly(STACK.get(0));
    }

    @ParameterizedTest
    @MethodSource("labelled")
    void namesAreKept(Path file) {
        assertThat(matrices(file, DEFAULTS)).containsExactly(STACK.get(0).withLabels(NAMES));
    }

    @ParameterizedTest
    @MethodSource("complex")
    void complexNumbersAreRead(Path file) {
        assertThat(matrices(file, DEFAULTS)).containsExactly(SPECTRA.get(0));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2.5,-1,0\r\n-1,3,.25\r\n0,.25,4",
                "2.5,-1,0\r-1,3,.25\r0,.25,4\r",
                "2,5;-1;0\n-1;3;0,25\n0;0,25;4\n",
                "sep=;\n2.5;-1;0\n-1;3;0.25\n0;0.25;4\n",
                "2,5\t-1\t0\n-1\t3\t0,25\n0\t0,25\t4\n",
                "2.5|-1|0\n-1|3|0.25\n0|0.25|4\n",
                "   2.5  -1     0\n  -1     3  0.25\n   0  0.25     4\n",
                "2.5, -1, 0\n-1, 3, 0.25\n0, 0.25, 4\n",
                "2.5,-1,0,\n-1,3,0.25,\n0,0.25,4,\n",
                "\"2,5\",\"-1\",\"0\"\n\"-1\",\"3\",\"0,25\"\n\"0\",\"0,25\",\"4\"\n",
                "2.5E+00,\u22121,0\n\u22121,+3,2.5e-1\n0,25E-2,4.\n",
                "Covariance of subject 1\n\n2.5,-1,0\n\n-1,3,0.25\n0,0.25,4\n\n\n",
                "Covariance,,\n,,\n2.5,-1,0\n-1,3,0.25\n0,0.25,4\n,,\n",
                "Covariance of subject 1\n2.5 -1 0\n-1 3 0.25\n0 0.25 4\n",
                "# made by a script, version 2\n2.5 -1 0\n-1 3 0.25\n0 0.25 4\n",
                ",,,\n,2.5,-1,0\n,-1,3,0.25\n,0,0.25,4\n",
                "2.5,-1,0\n-1,3,0.25\n0,0.25,4\n\u001a"
            })
    void dialectsGiveTheSameMatrix(String text) {
        assertThat(matrix(file(text), DEFAULTS)).isEqualTo(HermitianMatrix.of(SMALL));
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8, false",
        "UTF-8, true",
        "UTF-16LE, true",
        "UTF-16BE, true",
        "UTF-16LE, false",
        "UTF-16BE, false",
        "UTF-32LE, true",
        "UTF-32BE, true",
        "windows-1252, false"
    })
    void encodingsAreDetected(Charset charset, boolean marked) {
        Path file =
                write(folder.resolve("m.csv"), ((marked ? "\uFEFF" : "") + "Köln,Œil\n2,1\n1,3\n").getBytes(charset));
        assertThat(matrix(file, DEFAULTS).labels()).containsExactly("Köln", "Œil");
    }

    @Test
    void aGuessedCodePageIsRecordedAndCanBeCorrected() {
        Charset cyrillic = Charset.forName("windows-1251");
        Path file = write(folder.resolve("m.csv"), "лоб,темя\n2,1\n1,3\n".getBytes(cyrillic));
        assertThat(matrixInput(file, DEFAULTS).notes())
                .singleElement()
                .asString()
                .contains("windows-1252", "withEncoding");
        assertThat(matrix(file, DEFAULTS.withEncoding(cyrillic)).labels()).containsExactly("лоб", "темя");
        assertRefused(() -> matrix(file, DEFAULTS.withEncoding(StandardCharsets.UTF_8)), "m.csv", "withEncoding");
    }

    @Test
    void thousandsAreNeverGuessed() {
        Path file = file("2,500\t1,250\n1,250\t3,000\n");
        assertRefused(() -> matrix(file, DEFAULTS), "m.csv", "Line 1", "\"2,500\"", "withDecimal");
        assertThat(matrix(file, DEFAULTS.withDecimal(Decimal.POINT)).real(0, 0)).isEqualTo(2500);
        assertThat(matrix(file, DEFAULTS.withDecimal(Decimal.COMMA)).real(0, 0)).isEqualTo(2.5);
    }

    @Test
    void anotherNumberSettlesTheThousands() {
        assertThat(matrix(file("2.500;1,5\n1,5;3.000,25\n"), DEFAULTS).real())
                .isDeepEqualTo(new double[][] {{2500, 1.5}, {1.5, 3000.25}});
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2,1,0/1,3,O.5/0,0.5,4   | Line 2 has, in column 3, "O.5"
            2,1,0/1,3,1d/0,1,4      | "1d", which is not a real number
            2,1,0/1,3,1/0,1         | Line 3 has 2 numbers
            2,1,0/1,3,1             | 2 rows of 3 numbers
            2,1,0/1,3,NA/0,NA,4     | row 2, column 3 is missing
            2,1,0/1,Inf,1/0,1,4     | Infinity in row 2, column 2
            2,1,0/1,3,1/0,2,4       | not symmetric
            0,1,2/1,0,3/2,3,0       | Inputs.graphs
            ,a,b/a,2,1/c,1,3        | The row names (a and c) are not the column names (a and b)
            a,a/2,1/1,3             | "a" occurs twice
            a,"b/2,1/1,3            | quotation mark
            a,b                     | no rows of numbers
            """)
    void faultsAreNamedWithTheirPlace(String text, String message) {
        assertRefused(() -> matrix(file(text.replace('/', '\n')), DEFAULTS), "m.csv", message);
    }

    @Test
    void numbersAsNodeNamesAreAskedAboutWhereTheyCouldBeWeights() {
        Path file = file(",1,2\n1,,5\n2,5,\n");
        ReadOptions options = DEFAULTS.withDiagonal(Diagonal.DROP).withLayout(Layout.MATRIX);
        assertRefused(() -> graph(file, options), "withHeader(YES)");
        assertThat(graph(file, options.withHeader(Header.YES)).size()).isEqualTo(2);
        assertThat(graph(file, options.withHeader(Header.NO)).size()).isEqualTo(3);
    }

    @Test
    void atlasNumbersAreNames() {
        HermitianMatrix matrix = matrix(file(",1002,17\n1002,2.5,1\n17,1,3\n"), DEFAULTS);
        assertThat(matrix)
                .isEqualTo(HermitianMatrix.of(new double[][] {{2.5, 1}, {1, 3}}).withLabels(List.of("1002", "17")));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2.5\n-1,3\n0,0.25,4\n",
                "2.5,-1,0\n,3,0.25\n,,4\n",
                "2.5 -1 0\n3 0.25\n4\n",
                "2.5,0,0\n-1,3,0\n0,0.25,4\n",
                "2.5,NA,NA\n-1,3,NA\n0,0.25,4\n"
            })
    void oneTriangleIsMirroredOnRequestAndNeverAveraged(String text) {
        Path file = file(text);
        assertRefused(() -> matrix(file, DEFAULTS), "triangle is filled", "withAsymmetry(MIRROR)");
        assertRefused(() -> matrix(file, DEFAULTS.withAsymmetry(Asymmetry.AVERAGE)), "triangle is filled");
        Input<Sample<HermitianMatrix>> input = matrixInput(file, DEFAULTS.withAsymmetry(Asymmetry.MIRROR));
        assertThat(input.value().get(0).real()).isDeepEqualTo(SMALL);
        assertThat(input.notes()).singleElement().asString().contains("m.csv", "from their mirror images");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "e-12", "e12"})
    void asymmetryFromRoundingIsAveragedAndRecordedAtAnyScale(String exponent) {
        Input<Sample<HermitianMatrix>> input =
                matrixInput(file("2.123456E,1.234567E\n1.234568E,3.765432E\n".replace("E", exponent)), DEFAULTS);
        HermitianMatrix matrix = input.value().get(0);
        assertThat(matrix.real(0, 1)).isCloseTo(Double.parseDouble("1.2345675" + exponent), withinPercentage(1e-12));
        assertThat(input.notes()).singleElement().asString().contains("rounding");
    }

    @Test
    void largerAsymmetryIsAveragedOnlyOnRequest() {
        Path file = file("2.5,1\n1.5,3\n");
        assertRefused(
                () -> matrix(file, DEFAULTS),
                "1 in row 1, column 2",
                "1.5 in row 2, column 1",
                "withAsymmetry(AVERAGE)");
        assertThat(matrix(file, DEFAULTS.withAsymmetry(Asymmetry.AVERAGE)).real(0, 1))
                .isEqualTo(1.25);
    }

    @Test
    void thePrecisionIsThatOfTheDigitsAndShortNumbersAreExact() {
        assertThat(matrix(file("0.111111,0.333334\n0.333334,1.000000\n"), DEFAULTS)
                        .precision())
                .isCloseTo(5e-7, withinPercentage(1));
        assertThat(matrix(file("0.11,0.34\n0.34,1\n"), DEFAULTS).precision())
                .isEqualTo(HermitianMatrix.DOUBLE_PRECISION);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "9.82348e+08,12.3457\n12.3457,8.46557e-05\n",
                "1.0000+0j,0.7071+0.7071j\n0.7071-0.7071j,1.0000+0j\n"
            })
    void fewDigitsCostADefiniteMatrixNoEigenvalue(String text) {
        assertThat(matrix(file(text), DEFAULTS).precision()).isEqualTo(HermitianMatrix.SINGLE_PRECISION);
    }

    @Test
    void aMatrixThatIsDefiniteByTheLuckOfRoundingKeepsItsPrecision() {
        write(folder.resolve("a.csv"), "0.111111,0.333334\n0.333334,1.000000\n");
        write(folder.resolve("b.csv"), "0.111111,0.333333\n0.333333,1.000000\n");
        assertThat(matrices(folder, DEFAULTS).get(1).precision()).isCloseTo(5e-7, withinPercentage(1));
    }

    @Test
    void aFileThatIsPartlyUtf8IsRefused() {
        Path file = write(
                folder.resolve("m.csv"), ",K\303\266ln,b\nK\366ln,2,1\nb,1,3\n".getBytes(StandardCharsets.ISO_8859_1));
        assertRefused(() -> matrix(file, DEFAULTS), "m.csv", "Line 2", "withEncoding");
    }

    @Test
    void rowsOfTextAreTrianglesWithNames() {
        Input<Sample<HermitianMatrix>> input = matrixInput(
                file("id,ab,ac,bc\nann,0.1,0.2,0.3\nbob,0.4,0.5,0.6\n"),
                DEFAULTS.withTriangleOrder(TriangleOrder.UPPER));
        assertThat(input.names()).containsExactly("m.csv ann", "m.csv bob");
        assertThat(input.value().get(1).real()[2]).containsExactly(0.5, 0.6, 1);
    }

    private Path file(String text) {
        return write(folder.resolve("m.csv"), text);
    }
}
