package org.baryboot.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;

class SampleTest {
    private final Sample<Integer> sample = Sample.of(List.of(10, 20, 30));

    @Test
    void weightsAreSharesEvenWhenTheirSumOverflows() {
        assertThat(sample.withWeights(8e307, 8e307, 16e307).weights()).containsExactly(0.25, 0.25, 0.5);
    }

    @Test
    void badWeightsNameTheObservation() {
        assertThatThrownBy(() -> sample.withNames(List.of("a", "b", "c")).withWeights(1, -1, 1))
                .hasMessageContaining("weight of b is -1.0");
        assertThatThrownBy(() -> sample.withWeights(1, 1, Double.NaN)).hasMessageContaining("observation 3");
        assertThatThrownBy(() -> sample.withWeights(0, 0, 0)).hasMessageContaining("All weights are zero");
        assertThatThrownBy(() -> sample.withWeights(1, 1)).hasMessageContaining("2 weights for 3 observations");
    }

    @Test
    void selectionCarriesNamesWeightsAndLabels() {
        Sample<Integer> selected =
                sample.withWeights(1, 5, 2).withClusters(List.of("p", "q", "r")).select(2, 0, 0);
        assertThat(selected.observations()).containsExactly(30, 10, 10);
        assertThat(selected.name(0)).isEqualTo("observation 3");
        assertThat(selected.weights()).containsExactly(0.5, 0.25, 0.25);
        assertThat(selected.clusters()).containsExactly("r", "p", "p");
        assertThat(selected.strata()).isEmpty();
    }

    @Test
    void aFailedConversionNamesTheObservation() {
        assertThatThrownBy(() -> sample.map(value -> Row.of(1.0 / (value - 20))))
                .hasMessageStartingWith("observation 2: Column x1 is Infinity");
    }
}
