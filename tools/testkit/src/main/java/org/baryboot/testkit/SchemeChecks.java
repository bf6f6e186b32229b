package org.baryboot.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.WeightScheme;
import org.junit.jupiter.api.DynamicTest;

/** The checks of {@link SchemeContract}. */
final class SchemeChecks {
    private static final int N = 200;
    private static final int DRAWS = 2000;
    private static final int TRIALS = 1000;
    private static final double LEVEL = 0.8;

    /** Monte Carlo standard errors allowed; enough for the hundreds of comparisons made. */
    private static final double ERRORS = 5;

    /** The scale is a limit, which the weights of 200 observations may miss by this share. */
    private static final double SCALE_BIAS = 0.02;

    /** Centring takes a share of 1 / clusters from a covariance, and the smaller kind may have only ten. */
    private static final double SHARED_BIAS = 0.3;

    private static final int COLUMNS = 20;

    private final WeightScheme scheme;
    private final boolean isLabelled;
    private final boolean isDependent;

    /** A scheme that draws by labels is given those of a grid, row by row. */
    SchemeChecks(WeightScheme given) {
        Optional<WeightScheme> labelled = given.forLabels(List.of(labels(i -> i / COLUMNS), labels(i -> i % COLUMNS)));
        scheme = labelled.orElse(given);
        isLabelled = labelled.isPresent();
        isDependent = isLabelled || !scheme.isExchangeable();
    }

    private static List<String> labels(IntUnaryOperator label) {
        return IntStream.range(0, N).map(label).mapToObj(Integer::toString).toList();
    }

    Stream<DynamicTest> all() {
        Stream.Builder<DynamicTest> checks = Stream.builder();
        checks.add(dynamicTest("weights are finite and not negative", this::weightsAreValid));
        checks.add(dynamicTest("weights depend on the generator alone", this::isReproducible));
        checks.add(dynamicTest("all observations have the same mean weight", this::meansAreEqual));
        checks.add(dynamicTest("the scale is the deviation of a weight", this::scaleIsTheDeviation));
        checks.add(dynamicTest("the chance of all zeros is as stated", this::allZerosAreAsLikelyAsStated));
        checks.add(dynamicTest("confidence sets cover a mean", this::coversAMean));
        if (!isDependent) {
            checks.add(dynamicTest("neighbours are no more alike than others", this::neighboursAreUnrelated));
        }
        return checks.build();
    }

    private double[] draw(int n, long seed, double leftover) {
        double[] weights = new double[n];
        Arrays.fill(weights, leftover);
        scheme.fill(weights, new SplittableRandom(seed));
        return weights;
    }

    private Stream<double[]> draws(int n) {
        return IntStream.range(0, DRAWS).mapToObj(seed -> draw(n, seed, 0));
    }

    /** Returns draws scaled to mean 1, less 1. */
    private List<double[]> deviations() {
        return draws(N).filter(weights -> mean(weights) > 0)
                .map(weights -> {
                    double mean = mean(weights);
                    return Arrays.stream(weights)
                            .map(weight -> weight / mean - 1)
                            .toArray();
                })
                .toList();
    }

    private void weightsAreValid() {
        draws(N).flatMapToDouble(Arrays::stream)
                .forEach(weight ->
                        assertTrue(Double.isFinite(weight) && weight >= 0, () -> "A weight is " + weight + "."));
    }

    private void isReproducible() {
        assertArrayEquals(
                draws(N).toArray(),
                IntStream.range(0, DRAWS)
                        .parallel()
                        .mapToObj(seed -> draw(N, seed, Double.NaN))
                        .toArray(),
                "The same seeds again, on several threads and into used arrays");
    }

    private void meansAreEqual() {
        List<double[]> deviations = deviations();
        for (int i = 0; i < N; i++) {
            int observation = i;
            assertMean(0, 0, deviations, row -> row[observation], "Excess weight of observation " + (i + 1));
        }
    }

    private void scaleIsTheDeviation() {
        double variance = scheme.scale(N) * scheme.scale(N);
        List<double[]> deviations = deviations();
        if (isCrossed(deviations)) {
            assertEquals(
                    variance,
                    largestCovariance(deviations),
                    SHARED_BIAS * variance,
                    "Variance of what related weights share, c²");
        } else {
            assertMean(
                    variance,
                    2 * SCALE_BIAS * variance,
                    deviations,
                    row -> products(row, 0),
                    "Variance of a weight, c²");
        }
    }

    /** A weight that is made of those of several clusters varies more than each, and the scale is that of each. */
    private boolean isCrossed(List<double[]> deviations) {
        return isDependent && covariance(deviations, 0) > (1 + SHARED_BIAS) * scheme.scale(N) * scheme.scale(N);
    }

    private static double largestCovariance(List<double[]> deviations) {
        return IntStream.rangeClosed(1, N / 2)
                .mapToDouble(lag -> covariance(deviations, lag))
                .max()
                .orElseThrow();
    }

    private static double covariance(List<double[]> deviations, int lag) {
        return deviations.stream()
                .mapToDouble(row -> products(row, lag))
                .average()
                .orElseThrow();
    }

    private void neighboursAreUnrelated() {
        assertMean(
                0,
                1e-12,
                deviations(),
                row -> products(row, 1) - products(row, N / 3),
                "Excess covariance of neighbouring weights; if it is meant, isExchangeable must return false");
    }

    private void allZerosAreAsLikelyAsStated() {
        int n = IntStream.rangeClosed(isLabelled ? N : 2, N)
                .filter(this::accepts)
                .findFirst()
                .orElse(N);
        double stated = scheme.allZeroProbability(n);
        double share = draws(n).filter(weights -> mean(weights) == 0).count() / (double) DRAWS;
        assertEquals(
                stated,
                share,
                ERRORS * Math.sqrt(stated * (1 - stated) / DRAWS) + 1.0 / DRAWS,
                "Share of all-zero draws of " + n + " weights");
    }

    private boolean accepts(int n) {
        try {
            draw(n, 0, 0);
            return true;
        } catch (InvalidInputException tooFew) {
            return false;
        }
    }

    /** Weights for crossed clusters count independent noise more than once, so they cover more. */
    private void coversAMean() {
        double coverage = MeanCoverage.of(scheme, N, 0, LEVEL, TRIALS);
        assertEquals(
                LEVEL,
                isCrossed(deviations()) ? Math.min(coverage, LEVEL) : coverage,
                4 * Math.sqrt(LEVEL * (1 - LEVEL) / TRIALS),
                "Coverage of a normal mean");
    }

    private static void assertMean(
            double expected, double bias, List<double[]> rows, ToDoubleFunction<double[]> statistic, String what) {
        double[] values = rows.stream().mapToDouble(statistic).toArray();
        double mean = mean(values);
        double variance = mean(Arrays.stream(values)
                .map(value -> (value - mean) * (value - mean))
                .toArray());
        assertEquals(expected, mean, bias + ERRORS * Math.sqrt(variance / values.length), what);
    }

    private static double products(double[] row, int lag) {
        return IntStream.range(lag, row.length)
                .mapToDouble(i -> row[i] * row[i - lag])
                .average()
                .orElseThrow();
    }

    private static double mean(double[] values) {
        return Arrays.stream(values).average().orElse(Double.NaN);
    }
}
