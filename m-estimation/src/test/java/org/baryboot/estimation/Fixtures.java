package org.baryboot.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.baryboot.api.Estimator;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.Model;
import org.baryboot.api.NumericalException;
import org.baryboot.api.Row;
import org.baryboot.api.Sample;
import org.baryboot.estimation.classical.Estimators;
import org.baryboot.schemes.Schemes;

/** Small samples and settings that the engine's tests share. */
public final class Fixtures {
    public static final Estimator<double[], Row> MEAN = Estimators.mean();

    private Fixtures() {}

    public static Bootstrap poisson(long seed) {
        return Bootstrap.using(Schemes.poisson()).withSeed(seed).withThreads(1);
    }

    static Sample<Row> numbers(double... values) {
        return Sample.of(Arrays.stream(values).mapToObj(Row::of).toList());
    }

    public static Sample<Row> gaussian(int n, int dimension, Random random) {
        return Sample.of(rows(n, dimension, 0, 1, random));
    }

    static List<Row> rows(int n, int dimension, double mean, double deviation, Random random) {
        return Stream.generate(() -> Row.of(DoubleStream.generate(() -> random.nextGaussian(mean, deviation))
                        .limit(dimension)
                        .toArray()))
                .limit(n)
                .toList();
    }

    static List<String> labels(int n, IntFunction<Object> label) {
        return IntStream.range(0, n).mapToObj(label).map(Object::toString).toList();
    }

    /** Returns the mean, failing for the weights that {@code fails} accepts. */
    static Estimator<double[], Row> failingMean(Predicate<double[]> fails) {
        return sample -> {
            Model<double[], Row> model = MEAN.model(sample);
            return model.withSolver((weights, loop) -> {
                if (fails.test(weights)) {
                    throw new NumericalException(NumericalException.Reason.NOT_CONVERGED, "It stalled.");
                }
                double[] estimate =
                        model.solver().orElseThrow().solve(weights, loop).estimate();
                return () -> estimate;
            });
        };
    }

    static void assertRefused(Runnable call, String cause) {
        assertThatThrownBy(call::run).isInstanceOf(InvalidInputException.class).hasMessageContaining(cause);
    }

    /** Checks that an event has this chance, within 3.5 standard errors of a simulation. */
    public static void assertRate(double chance, int trials, IntPredicate event) {
        double rate = (double) IntStream.range(0, trials).filter(event).count() / trials;
        assertThat(rate).isCloseTo(chance, within(3.5 * Math.sqrt(chance * (1 - chance) / trials)));
    }

    /** Reads what an R script wrote: a line on its versions, and then a key and its numbers on each. */
    static Map<String, double[]> reference(String file) {
        try (InputStream text = Fixtures.class.getResourceAsStream(file)) {
            return new String(text.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .skip(1)
                    .map(line -> line.split(",", -1))
                    .collect(Collectors.toMap(
                            cells -> cells[0],
                            cells -> Arrays.stream(cells)
                                    .skip(1)
                                    .mapToDouble(Double::parseDouble)
                                    .toArray()));
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }

    static void assertClose(double[] actual, double[] expected) {
        assertThat(actual).hasSameSizeAs(expected);
        IntStream.range(0, actual.length)
                .forEach(j -> assertThat(actual[j]).isCloseTo(expected[j], withinPercentage(1e-6)));
    }
}
