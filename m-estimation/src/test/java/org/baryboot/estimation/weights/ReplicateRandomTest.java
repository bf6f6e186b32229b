package org.baryboot.estimation.weights;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.baryboot.estimation.Fixtures;
import org.junit.jupiter.api.Test;

class ReplicateRandomTest {
    @Test
    void itIsXoshiro256PlusPlus() {
        ReplicateRandom ours = new ReplicateRandom();
        ours.setState(1, -2, 3, 4);
        UniformRandomProvider reference = RandomSource.XO_SHI_RO_256_PP.create(new long[] {1, -2, 3, 4});
        for (int k = 0; k < 1000; k++) {
            assertThat(ours.nextLong()).isEqualTo(reference.nextLong());
        }
    }

    @Test
    void neighbouringSeedsAndIndicesStartUnrelatedStreams() {
        ReplicateRandom random = new ReplicateRandom();
        long[] firsts = new long[10_000];
        Arrays.setAll(firsts, k -> {
            random.restart(k / 100, k % 100);
            return random.nextLong();
        });
        assertThat(Arrays.stream(firsts).distinct().count()).isEqualTo(firsts.length);
        Fixtures.assertRate(0.5, firsts.length - 1, k -> (firsts[k] ^ firsts[k + 1]) < 0);
        Fixtures.assertRate(0.5, firsts.length - 100, k -> (firsts[k] ^ firsts[k + 100]) < 0);
    }
}
