package org.baryboot.report.figure;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HistogramTest {
    @Property(tries = 1000, seed = "1")
    void theColoursSplitTheValuesExactlyAtTheMark(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 400) int count,
            @ForAll @IntRange(min = -30, max = 30) int exponent) {
        double[] values = new Random(seed)
                .ints(count, 0, 50)
                .mapToDouble(tied -> tied * Math.pow(10, exponent))
                .toArray();
        double mark = values[0];
        long beyond = Arrays.stream(values).filter(value -> value > mark).count();

        assertThat(new Histogram(values, mark).totals()).containsExactly((double) (count - beyond), (double) beyond);
    }

    @Test
    void aWildReplicateIsCountedButDoesNotStretchTheAxis() {
        double[] values =
                IntStream.range(0, 100).mapToDouble(k -> k == 0 ? 1e9 : k).toArray();

        assertThat(Histogram.of(values, "axis", 95, "mark").svg()).contains("the last bar also holds");
        assertThat(new Histogram(values, 95).totals()).containsExactly(95.0, 5.0);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 2, 1e9, Double.POSITIVE_INFINITY})
    void labelsAnyMarkAndLeavesOutFailures(double mark) {
        double[] values = {1, 2, 3, Double.POSITIVE_INFINITY};

        assertThat(Histogram.of(values, "axis", mark, "the mark").svg())
                .contains("the mark")
                .doesNotContain("NaN");
        assertThat(Arrays.stream(new Histogram(values, mark).totals()).sum()).isEqualTo(3);
    }
}
