package org.baryboot.estimation.classical;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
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
}
