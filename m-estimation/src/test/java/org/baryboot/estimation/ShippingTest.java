package org.baryboot.estimation;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.baryboot.api.Estimator;
import org.baryboot.api.OptionValues;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.Replicate;
import org.baryboot.api.ReplicateJob;
import org.baryboot.api.ReplicateRunner;
import org.baryboot.api.Row;
import org.baryboot.api.Sample;
import org.baryboot.estimation.classical.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs every job as a cluster would: serialized, prepared anew, and visited in another order. */
class ShippingTest {
    static final ReplicateRunner ELSEWHERE = (job, indices, sink) -> {
        IntFunction<Replicate> worker =
                copy(job).prepare(ParallelLoop.sequential()).get();
        for (int k = indices.length - 1; k >= 0; k--) {
            sink.accept(worker.apply(indices[k]));
        }
    };

    private static ReplicateJob copy(ReplicateJob job) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(job);
            out.flush();
            return (ReplicateJob) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
        } catch (IOException | ClassNotFoundException failure) {
            throw new AssertionError(failure);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "huber, REFIT",
        "huber, LINEAR",
        "huber, ASYMPTOTIC",
        "huber, CALIBRATED",
        "huber, STUDENTIZED",
        "huber, WILD",
        "quantile, REFIT"
    })
    void everyRunnerGivesTheSameBits(String name, Method method) {
        Catalog catalog = Catalog.load();
        Estimator<?, Row> estimator = catalog.estimator(name, Row.class, OptionValues.none());
        Bootstrap bootstrap = Bootstrap.using(catalog.scheme("gamma", new OptionValues(Map.of("shape", "3"))))
                .withSeed(1)
                .withMethod(method)
                .withReplicates(60);
        List<Object> expected = results(bootstrap.withThreads(1), estimator);
        assertThat(results(bootstrap.withThreads(7), estimator)).isEqualTo(expected);
        assertThat(results(bootstrap.withRunner(ELSEWHERE), estimator)).isEqualTo(expected);
    }

    @Test
    void everyRunnerGivesARegressionTheSameBits() {
        Random random = new Random(1);
        Sample<Row> sample = Fixtures.gaussian(30, 3, random).withClusters(Fixtures.labels(30, i -> i / 2));
        Covariates covariates = Covariates.of(Table.empty()
                        .withNumbers("age", random.doubles(30).toArray())
                        .withText("site", Fixtures.labels(30, i -> i / 12)))
                .testing("age", "site");
        Estimator<?, Row> huber = Catalog.load().estimator("huber", Row.class, OptionValues.none());
        Function<Bootstrap, List<String>> results =
                bootstrap -> bootstrap.regress(huber, sample, covariates).tests().stream()
                        .map(test -> test.overallPValue()
                                + Arrays.toString(test.statistics())
                                + Arrays.toString(test.effects().get(0).qValues()))
                        .toList();
        Bootstrap bootstrap = Fixtures.poisson(1).withReplicates(60);

        assertThat(results.apply(bootstrap.withThreads(7))).isEqualTo(results.apply(bootstrap));
        assertThat(results.apply(bootstrap.withRunner(ELSEWHERE))).isEqualTo(results.apply(bootstrap));
    }

    private static List<Object> results(Bootstrap bootstrap, Estimator<?, Row> estimator) {
        Sample<Row> sample = Fixtures.gaussian(30, 2, new Random(1));
        ConfidenceSet<?> set = bootstrap.run(estimator, sample);
        Comparison<?> comparison = bootstrap.compare(estimator, sample, Fixtures.labels(30, i -> i % 3));
        return List.of(
                Arrays.toString(set.statistics()),
                set.intervals().at(IntervalType.BASIC, 0.9),
                bootstrap.bands(set.fit()).at(0.9),
                Arrays.toString(comparison.statistics()),
                comparison.permutationPValue(),
                comparison.overallPValue(),
                Arrays.toString(comparison.qValues("2", "0")),
                comparison.bands("2", "0").at(0.9));
    }
}
