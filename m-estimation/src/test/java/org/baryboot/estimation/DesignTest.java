package org.baryboot.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.baryboot.api.OptionValues;
import org.baryboot.api.Row;
import org.baryboot.api.Sample;
import org.baryboot.schemes.Schemes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Clusters and strata. Ignoring them would cover far too little in one simulation, and always in the other. */
class DesignTest {
    @ParameterizedTest
    @CsvSource({
        "poisson, REFIT",
        "multinomial, REFIT",
        "m-out-of-n, REFIT",
        "subsampling, LINEAR",
        "poisson, ASYMPTOTIC",
        "poisson, CALIBRATED"
    })
    void clustersHoldTheLevel(String scheme, Method method) {
        Random random = new Random(1);
        Bootstrap bootstrap = settings(scheme, method);
        List<String> clusters = Fixtures.labels(240, i -> i % 60);
        Fixtures.assertRate(0.9, 400, trial -> {
            double[] effects =
                    DoubleStream.generate(random::nextGaussian).limit(60).toArray();
            double[] values = IntStream.range(0, 240)
                    .mapToDouble(i -> effects[i % 60] + 0.2 * random.nextGaussian())
                    .toArray();
            return bootstrap
                    .withSeed(trial)
                    .run(Fixtures.MEAN, Fixtures.numbers(values).withClusters(clusters))
                    .contains(new double[] {0}, 0.9);
        });
    }

    @ParameterizedTest
    @CsvSource({
        "poisson, REFIT",
        "multinomial, REFIT",
        "m-out-of-n, REFIT",
        "subsampling, LINEAR",
        "poisson, ASYMPTOTIC",
        "poisson, CALIBRATED"
    })
    void strataOfUnequalSizeAndSpreadHoldTheLevel(String scheme, Method method) {
        Random random = new Random(2);
        Bootstrap bootstrap = settings(scheme, method);
        List<String> strata = Fixtures.labels(200, i -> i < 50);
        Fixtures.assertRate(0.9, 400, trial -> {
            double[] values = IntStream.range(0, 200)
                    .mapToDouble(i -> i < 50 ? random.nextGaussian(30, 2) : random.nextGaussian(-10, 1))
                    .toArray();
            return bootstrap
                    .withSeed(trial)
                    .run(Fixtures.MEAN, Fixtures.numbers(values).withStrata(strata))
                    .contains(new double[] {0}, 0.9);
        });
    }

    private static Bootstrap settings(String scheme, Method method) {
        return Bootstrap.using(Catalog.load().scheme(scheme, OptionValues.none()))
                .withMethod(method)
                .withReplicates(150)
                .withThreads(1);
    }

    @Test
    void aClusterOfCopiesActsAsOneObservation() {
        Sample<Row> single = Fixtures.gaussian(10, 2, new Random(3));
        Sample<Row> doubled = single.select(
                        IntStream.range(0, 20).map(i -> i % 10).toArray())
                .withClusters(Fixtures.labels(20, i -> i % 10));
        for (Method method : Method.values()) {
            Bootstrap bootstrap = Fixtures.poisson(1).withMethod(method).withReplicates(100);
            assertThat(bootstrap.run(Fixtures.MEAN, doubled).radius(0.9))
                    .isCloseTo(bootstrap.run(Fixtures.MEAN, single).radius(0.9), within(1e-12));
        }
    }

    @Test
    void aDesignThatCannotShowASpreadIsRefused() {
        Sample<Row> sample = Fixtures.numbers(1, 2, 3, 4);
        Bootstrap bootstrap = Fixtures.poisson(1);
        Sample<Row> interleaved = sample.withClusters(List.of("a", "b", "a", "b"));
        Fixtures.assertRefused(
                () -> bootstrap.run(Fixtures.MEAN, sample.withClusters(List.of("a", "a", "a", "a"))),
                "only one cluster");
        Fixtures.assertRefused(
                () -> bootstrap.run(Fixtures.MEAN, sample.withStrata(List.of("x", "x", "x", "y"))), "Stratum 'y'");
        Fixtures.assertRefused(
                () -> bootstrap.run(Fixtures.MEAN, interleaved.withStrata(List.of("x", "x", "y", "y"))),
                "Cluster 'a' lies in strata 'x' and 'y'");
        Fixtures.assertRefused(
                () -> Bootstrap.using(Schemes.movingBlock(1)).run(Fixtures.MEAN, interleaved),
                "cluster a returns at observation 3");
    }
}
