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

class RatioOfMeansTest extends EstimatorContract<Row> {
    RatioOfMeansTest() {
        super(
                new RatioOfMeans(),
                Sample.of(IntStream.range(0, 40)
                        .mapToObj(i -> Row.of(Math.sin(i), 3 + Math.cos(3 * i)))
                        .toList()));
    }

    @Test
    void proportionalColumnsHaveARatioWithoutError() {
        Fit<double[]> fit = Fit.of(
                new RatioOfMeans().create(OptionValues.none()),
                Sample.of(List.of(Row.of(3, 1), Row.of(6, 2), Row.of(18, 6))));

        assertThat(fit.estimate()).containsExactly(new double[] {9, 3, 3}, within(1e-9));
        assertThat(fit.standardErrors()[2]).isCloseTo(0, within(1e-7));
    }
}
