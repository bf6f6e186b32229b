package org.baryboot.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.baryboot.formats.Fixtures.DEFAULTS;
import static org.baryboot.formats.Fixtures.assertRefused;
import static org.baryboot.formats.Fixtures.filesIn;
import static org.baryboot.formats.Fixtures.path;
import static org.baryboot.formats.Fixtures.write;

import java.nio.file.Path;
import java.util.List;
import org.baryboot.estimation.classical.Table;
import org.baryboot.formats.ReadOptions.Decimal;
import org.baryboot.formats.ReadOptions.Header;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class TablesTest {
    @TempDir
    Path folder;

    static List<Path> tables() {
        return filesIn("table");
    }

    @ParameterizedTest
    @MethodSource("tables")
    void theOutputOfRAndPandasIsRead(Path file) {
        assertRefused(() -> Inputs.table(file, List.of(), DEFAULTS), "Row 3 (line 4), column \"y\"", "withDropMissing");
        Input<Table> input = Inputs.table(file, List.of(), DEFAULTS.withDropMissing(true));
        assertThat(input.value().columns()).containsExactly("y", "n", "site");
        assertThat(input.value().numbers("y")).containsExactly(1.5, -2.25, 1e-7);
        assertThat(input.kept()).containsExactly(0, 1, 3);
        assertThat(input.names()).containsExactly("row 1", "row 2", "row 4");
        assertThat(String.join("\n", input.notes())).contains("Dropped 1 of 4 rows", "row 3 (y)");
    }

    @ParameterizedTest
    @MethodSource("tables")
    void columnsThatAreNotInUseMayHaveGaps(Path file) {
        assertThat(Inputs.table(file, List.of("site", "n"), DEFAULTS).value().text("site"))
                .containsExactly("Köln", "a, b", "say \"x\"", "Köln");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "y,x\n1.5,10\n-2,20\n3,1250\n",
                "y;x\r\n1,5;10\r\n-2;20\r\n3;1.250\r\n",
                "y,x\n1.5,10\n-2,20\n3,\"1,250\"\n",
                "  y     x\n1.5    10\n -2    20\n  3  1250\n",
                "Trial 7, exported today\n\ny,x\n1.5,10\n\n-2,20\n3,1250\n,\n",
                "Trial 7;\nSite A;\n;\ny;x\n1,5;10\n-2;20\n3;1 250\n",
                "# y x\n1.5 10\n-2 20\n3 1250\n",
                "y,,x,\n1.5,,10,\n-2,,20,\n3,,1250,\n",
                " y , x \n 1.5 , 10 \n -2 ,\u00a020\n3,1250\n"
            })
    void dialectsGiveTheSameTable(String text) {
        Table table = read(text, DEFAULTS).value();
        assertThat(table.columns()).containsExactly("y", "x");
        assertThat(table.numbers("y")).containsExactly(1.5, -2, 3);
        assertThat(table.numbers("x")).containsExactly(10, 20, 1250);
    }

    @Test
    void withoutAHeaderTheFirstRowIsData() {
        assertThat(read("1.5,10\n2.5,20\n", DEFAULTS).value().numbers("x2")).containsExactly(10, 20);
        assertThat(read("1.5\n2.5\n", DEFAULTS).value().numbers("x1")).containsExactly(1.5, 2.5);
    }

    @Test
    void aHeaderOfNumbersIsAskedAbout() {
        String text = "0,1\n2.5,3.5\n4.5,5.5\n";
        assertRefused(() -> read(text, DEFAULTS), "Line 1", "withHeader(YES)");
        assertThat(read(text, DEFAULTS.withHeader(Header.YES)).value().numbers("1"))
                .containsExactly(3.5, 5.5);
        assertThat(read(text, DEFAULTS.withHeader(Header.NO)).value().numbers("x2"))
                .containsExactly(1, 3.5, 5.5);
    }

    @Test
    void oneColumnOfDecimalCommasIsAskedAbout() {
        String text = "y\n1,5\n2,25\n";
        assertRefused(() -> read(text, DEFAULTS), "withDecimal(COMMA)", "withDelimiter(COMMA)");
        assertThat(read(text, DEFAULTS.withDecimal(Decimal.COMMA)).value().numbers("y"))
                .containsExactly(1.5, 2.25);
    }

    @Test
    void aGapInASingleColumnIsNotPassedOverInSilence() {
        assertRefused(() -> read("y\n1.5\n\"\"\n2\n", DEFAULTS), "Row 2", "missing");
        assertThat(read("y\n1.5\n\n2\n\n", DEFAULTS).notes())
                .singleElement()
                .asString()
                .contains("1 blank line");
    }

    @Test
    void aDecimalMarkFarDownTheFileIsFound() {
        Table table =
                read("y\tx\n" + "1,250\t1\n".repeat(500) + "0,5\t2\n", DEFAULTS).value();
        assertThat(table.numbers("y")).startsWith(1.25).endsWith(0.5);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            y,x/1.5,1/2.5,l/3.5,3           | Row 2 (line 3), column "x": It has "l"
            y,x/1.5,a/2.5,7/3.5,b           | the number "7" among text
            y,x/1.5,5%/2.5,6%               | "5%", which is not a real number
            y,x/1.5,1/Inf,2                 | must be finite
            y,x/1.5,1/2.5,2,9/3.5,3         | Line 3 has 3 cells for 2 columns
            y,x/1.5,1/2.5,2/3               | Line 4 has 1 cell for 2 columns
            y;x/1,5;1/2,5;2/3.5;3           | whose decimal mark is not that of the file
            y,y/1.5,1/2.5,2                 | Two columns are called "y"
            g,y/a,1.5/b,2.5/Total,4         | looks like a summary
            y,x                             | no data
            """)
    void faultsAreNamedWithTheirPlace(String text, String message) {
        assertRefused(() -> read(text.replace('/', '\n'), DEFAULTS), "t.csv", message);
    }

    @Test
    void anUnknownColumnListsTheOthers() {
        assertRefused(() -> Inputs.table(path("table/r.csv"), List.of("Y"), DEFAULTS), "\"Y\"", "y, n, site");
    }

    @Test
    void codesCanBeReadAsText() {
        assertThat(read("y,g\n1.5,01\n2,1\n", DEFAULTS.withTextColumns(List.of("g")))
                        .value()
                        .text("g"))
                .containsExactly("01", "1");
    }

    @Test
    void levelsThatLookAlikeAreNoted() {
        assertThat(read("y,g\n1.5,male\n2,Male\n", DEFAULTS).notes())
                .singleElement()
                .asString()
                .contains("\"male\" and \"Male\"");
    }

    @Test
    void rowNamesNameTheObservations() {
        assertThat(read("y x\nann 1.5 1\nbob 2 2\n", DEFAULTS).names()).containsExactly("ann", "bob");
    }

    @Test
    void anArrayIsATableOfNumberedColumns() {
        Path file = folder.resolve("t.npy");
        Outputs.npy(file, new double[][] {{1, 2}, {Double.NaN, 4}, {5, 6}});
        assertRefused(
                () -> Inputs.table(file, List.of(), DEFAULTS), "t.npy", "Row 2, column \"x1\"", "withDropMissing");
        assertThat(Inputs.table(file, List.of("x2"), DEFAULTS).value().numbers("x2"))
                .containsExactly(2, 4, 6);
        Input<Table> complete = Inputs.table(file, List.of(), DEFAULTS.withDropMissing(true));
        assertThat(complete.value().numbers("x2")).containsExactly(2, 6);
        assertThat(complete.kept()).containsExactly(0, 2);
        assertRefused(() -> Inputs.table(path("stack/plain.npy"), List.of(), DEFAULTS), "3 x 4 x 4");
    }

    private Input<Table> read(String text, ReadOptions options) {
        return Inputs.table(write(folder.resolve("t.csv"), text), List.of(), options);
    }
}
