package org.baryboot.example;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.baryboot.api.OptionValues;
import org.baryboot.api.RegressionRow;
import org.baryboot.api.Row;
import org.baryboot.api.Sample;
import org.baryboot.estimation.Fit;
import org.baryboot.testkit.EstimatorContract;
import org.junit.jupiter.api.Test;

class ExpectileTest extends EstimatorContract<RegressionRow> {
    private static final OptionValues UPPER = new OptionValues(Map.of("tau", "0.8"));

    ExpectileTest() {
        super(
                new Expectile(),
                UPPER,
                Sample.of(IntStream.range(0, 50)
                        .mapToObj(i -> new RegressionRow(i + 9 * Math.sin(i), Row.of(1, i)))
                        .toList()));
    }

    @Test
    void theExpectileOfACoinIsTau() {
        Sample<RegressionRow> coin =
                Sample.of(List.of(new RegressionRow(0, Row.of(1)), new RegressionRow(1, Row.of(1))));
        assertThat(Fit.of(new Expectile().create(UPPER), coin).estimate()[0]).isCloseTo(0.8, within(1e-9));
    }
}
