package org.baryboot.example;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.baryboot.api.OptionValues;
import org.baryboot.api.Row;
import org.baryboot.api.Sample;
import org.baryboot.estimation.Fit;
import org.baryboot.testkit.EstimatorContract;
import org.junit.jupiter.api.Test;

class LeadingAxisTest extends EstimatorContract<Row> {
    LeadingAxisTest() {
        super(
                new LeadingAxis(),
                Sample.of(IntStream.range(0, 40)
                        .mapToObj(i -> Row.of(3 * Math.sin(i), 2 * Math.sin(i) + Math.cos(3 * i), Math.sin(7 * i)))
                        .toList()));
    }

    @Test
    void oppositeRowsAgree() {
        Fit<double[]> fit =
                Fit.of(new LeadingAxis().create(OptionValues.none()), Sample.of(List.of(Row.of(-3, 4), Row.of(6, -8))));
        assertThat(fit.estimate()).containsExactly(new double[] {0.6, -0.8}, within(1e-9));
    }
}
