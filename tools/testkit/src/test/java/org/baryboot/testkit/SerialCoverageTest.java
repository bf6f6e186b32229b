package org.baryboot.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import org.baryboot.api.WeightScheme;
import org.baryboot.schemes.Schemes;
import org.junit.jupiter.api.Test;

/** The Monte Carlo error of these coverages is 0.01 to 0.02. */
class SerialCoverageTest {
    private static double coverage(WeightScheme scheme) {
        return MeanCoverage.of(scheme, 1000, 0.5, 0.95, 600);
    }

    @Test
    void onlyBlocksCoverTheMeanOfACorrelatedSeries() {
        assertThat(coverage(Schemes.movingBlock())).isBetween(0.89, 0.97);
        assertThat(coverage(Schemes.stationary())).isBetween(0.89, 0.97);
        // The true variance is three times that of independent values: P(|Z| < 1.96/√3) = 0.74.
        assertThat(coverage(Schemes.poisson())).isBetween(0.68, 0.80);
    }
}
