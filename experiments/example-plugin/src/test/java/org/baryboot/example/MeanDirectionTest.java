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

class MeanDirectionTest extends EstimatorContract<Row> {
    MeanDirectionTest() {
        super(
                new MeanDirection(),
                Sample.of(IntStream.range(0, 40)
                        .mapToObj(i -> Row.of(Math.sin(i), 1 + Math.cos(3 * i), -2))
                        .toList()));
    }

    @Test
    void itIsTheMeanAtLengthOne() {
        Fit<double[]> fit = Fit.of(
                new MeanDirection().create(OptionValues.none()), Sample.of(List.of(Row.of(-3, 0), Row.of(0, 4))));

        assertThat(fit.estimate()).containsExactly(new double[] {-0.6, 0.8}, within(1e-9));
    }
}
