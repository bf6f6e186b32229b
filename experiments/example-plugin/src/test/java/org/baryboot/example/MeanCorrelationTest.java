package org.baryboot.example;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.OptionValues;
import org.baryboot.api.Sample;
import org.baryboot.estimation.Fit;
import org.baryboot.testkit.EstimatorContract;
import org.junit.jupiter.api.Test;

class MeanCorrelationTest extends EstimatorContract<HermitianMatrix> {
    MeanCorrelationTest() {
        super(
                new MeanCorrelation(),
                OptionValues.none(),
                Sample.of(IntStream.range(0, 30)
                        .mapToObj(i -> covariance(2 + i, Math.sin(i)))
                        .toList()));
    }

    @Test
    void variancesDoNotCount() {
        Sample<HermitianMatrix> sample = Sample.of(List.of(covariance(4, 1), covariance(100, -1)));

        assertThat(Fit.of(new MeanCorrelation(), sample).entries())
                .containsExactly(new double[] {1, 0.2, 1}, within(1e-12));
    }

    private static HermitianMatrix covariance(double variance, double between) {
        return HermitianMatrix.of(new double[][] {{variance, between}, {between, 1}});
    }
}
