package org.baryboot.schemes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.OptionValues;
import org.baryboot.api.SchemeProvider;
import org.baryboot.api.WeightScheme;
import org.junit.jupiter.api.Test;

/** What is particular to each law. The moments and coverage of all schemes are tested with the contract kit. */
class SchemesTest {
    private static double[] draw(WeightScheme scheme, int n, long seed) {
        double[] weights = new double[n];
        Arrays.fill(weights, Double.NaN);
        scheme.fill(weights, new SplittableRandom(seed));
        return weights;
    }

    @Test
    void poissonWeightsHaveThePoissonFrequencies() {
        int n = 200_000;
        double[] weights = draw(Schemes.poisson(), n, 1);
        double chance = Math.exp(-1);
        for (int k = 0; k < 7; k++) {
            int value = k;
            double share = Arrays.stream(weights).filter(w -> w == value).count() / (double) n;
            assertThat(share).isCloseTo(chance, within(4 * Math.sqrt(chance / n)));
            chance /= k + 1;
        }
    }

    @Property(tries = 100, seed = "1")
    void resamplesHaveTheirSize(@ForAll @IntRange(min = 2, max = 60) int n, @ForAll long seed) {
        int size = 1 + Math.floorMod(seed, n - 1);
        assertThat(Arrays.stream(draw(Schemes.mOutOfN(size), n, seed)).sum()).isEqualTo(size);
        double[] subsample = draw(Schemes.subsampling(size), n, seed);
        assertThat(subsample).containsOnly(0, 1);
        assertThat(Arrays.stream(subsample).sum()).isEqualTo(size);
        assertThat(Arrays.stream(draw(Schemes.jackknife(size), n, seed)).sum()).isEqualTo(n - size);
        for (WeightScheme scheme : List.of(
                Schemes.multinomial(), Schemes.bayesian(), Schemes.movingBlock(size), Schemes.stationary(size))) {
            assertThat(Arrays.stream(draw(scheme, n, seed)).sum()).isCloseTo(n, within(1e-12));
        }
    }

    @Test
    void defaultSizesFollowTheSample() {
        assertThat(Schemes.mOutOfN().scale(1000)).isEqualTo(Math.sqrt(10));
        assertThat(Schemes.subsampling().scale(1000)).isEqualTo(3);
        assertThat(Schemes.jackknife().scale(1000)).isCloseTo(1 / 3.0, within(1e-15));
        assertThat(draw(Schemes.movingBlock(), 1000, 1)).isEqualTo(draw(Schemes.movingBlock(10), 1000, 1));
        assertThat(draw(Schemes.stationary(), 1000, 1)).isEqualTo(draw(Schemes.stationary(10), 1000, 1));
    }

    @Test
    void blockScalesAreThoseOfTheirWeightsEvenForLongBlocks() {
        int n = 11;
        for (WeightScheme scheme : List.of(Schemes.movingBlock(4), Schemes.stationary(4), Schemes.movingBlock(1))) {
            double variance = IntStream.range(0, 40_000)
                    .mapToDouble(seed -> Math.pow(draw(scheme, n, seed)[0] - 1, 2))
                    .average()
                    .orElseThrow();
            assertThat(scheme.scale(n)).isCloseTo(Math.sqrt(variance * n / (n - 1)), withinPercentage(2));
        }
    }

    @Test
    void refusesSizesThatDoNotSuitTheSample() {
        assertThatThrownBy(() -> Schemes.subsampling(10).scale(10))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("at most 9");
        assertThatThrownBy(() -> draw(Schemes.mOutOfN(11), 10, 1)).hasMessageContaining("at most 10");
        assertThatThrownBy(() -> Schemes.jackknife().scale(1)).hasMessageContaining("at least 2");
        assertThatThrownBy(() -> Schemes.movingBlock(0)).hasMessageContaining("block length is 0");
        assertThatThrownBy(() -> Schemes.gamma(Double.NaN)).hasMessageContaining("shape");
    }

    @Test
    void providersPassOnTheirOptions() {
        OptionValues values = new OptionValues(Map.of("shape", "16", "subsample-size", "20", "delete", "20"));
        Map<String, Double> scales = new HashMap<>();
        ServiceLoader.load(SchemeProvider.class)
                .forEach(provider ->
                        scales.put(provider.name(), provider.create(values).scale(100)));
        assertThat(scales)
                .containsAllEntriesOf(
                        Map.of("gamma", 0.25, "m-out-of-n", Math.sqrt(5), "subsampling", 2.0, "jackknife", 0.5));
    }
}
