package org.baryboot.estimation.classical;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.IntStream;
import org.baryboot.api.RegressionRow;
import org.baryboot.api.Row;
import org.junit.jupiter.api.Test;

class TableTest {
    private static final Table TABLE = Table.empty()
            .withNumbers("dose", 1, 2.5, 3, 4)
            .withText("soil", List.of("sand", "Loam", "clay", "sand"))
            .withText("cured", List.of("yes", "no", "no", "yes"))
            .withText("id", List.of("a", "b", "c", "d"));

    @Test
    void codesFactorsAgainstTheirFirstLevel() {
        assertThat(TABLE.regression("cured", List.of("soil", "dose")).get(1))
                .isEqualTo(new RegressionRow(
                        0, Row.of(List.of("(Intercept)", "soilLoam", "soilsand", "dose"), 1, 1, 0, 2.5)));
        assertThat(TABLE.regressionWithoutIntercept("dose", List.of("cured", "soil"))
                        .get(0)
                        .predictors()
                        .columns())
                .containsExactly("curedno", "curedyes", "soilLoam", "soilsand");
    }

    @Test
    void numbersServeAsLabels() {
        assertThat(TABLE.text("dose")).containsExactly("1", "2.5", "3", "4");
    }

    @Test
    void refusesWhatCannotBeCoded() {
        assertThatThrownBy(() -> TABLE.rows(List.of("dosage"))).hasMessageContaining("the columns are dose, soil");
        assertThatThrownBy(() -> TABLE.rows(List.of("soil"))).hasMessageContaining("holds text");
        assertThatThrownBy(() -> TABLE.rows(List.of("dose", "dose"))).hasMessageContaining("once");
        assertThatThrownBy(() -> TABLE.regression("dose", List.of("id"))).hasMessageContaining("cannot be a factor");
        assertThatThrownBy(() -> TABLE.regression("dose", List.of("dose"))).hasMessageContaining("is the response");
        assertThatThrownBy(() -> TABLE.regression("soil", List.of())).hasMessageContaining("exactly two values");
        assertThatThrownBy(() -> TABLE.withNumbers("age", 1, 2)).hasMessageContaining("has 2 rows");
        assertThatThrownBy(() -> TABLE.withNumbers("age", 1, 2, Double.NaN, 4)).hasMessageContaining("Row 3");
    }

    @Test
    void namesAFactorThatIsTooLargeBeforeCodingIt() {
        assertThatThrownBy(() -> withIds(100_000, 50_000).regression("y", List.of("id")))
                .hasMessageContainingAll("Column id", "50,000 distinct values", "Leave it out")
                .hasMessageNotContaining("heap");
        int rows = 20_000 + (int) (Runtime.getRuntime().maxMemory() / (16 * 10_000));
        assertThatThrownBy(() -> withIds(rows, 10_000).regression("y", List.of("id")))
                .hasMessageContainingAll("Column id", "10,000 distinct values", "would need", "Leave it out");
    }

    @Test
    void putsTablesSideBySide() {
        Table joined = Table.sideBySide(List.of(Table.empty(), withIds(4, 2).withNumbers("z", 5, 6, 7, 8)));
        Table more = Table.empty().withNumbers("x", 9, 8, 7, 6);

        assertThat(Table.sideBySide(List.of(more, joined)).columns()).containsExactly("x", "y", "id", "z");
        assertThat(joined.numbers("z")).containsExactly(5, 6, 7, 8);
        assertThat(joined.text("id")).containsExactly("s0", "s1", "s0", "s1");
        assertThatThrownBy(() -> Table.sideBySide(List.of(joined, TABLE))).hasMessageContaining("called id");
        assertThatThrownBy(() -> Table.sideBySide(List.of(more, withIds(3, 2))))
                .hasMessageContaining("Column y has 3 rows, but column x has 4");
    }

    private static Table withIds(int rows, int levels) {
        return Table.empty()
                .withNumbers("y", new double[rows])
                .withText(
                        "id",
                        IntStream.range(0, rows).mapToObj(i -> "s" + i % levels).toList());
    }
}
