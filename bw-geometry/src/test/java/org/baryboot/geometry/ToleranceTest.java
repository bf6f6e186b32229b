package org.baryboot.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.baryboot.geometry.Matrices.conditioned;
import static org.baryboot.geometry.Matrices.gaussian;
import static org.baryboot.geometry.Matrices.hermitian;
import static org.baryboot.geometry.Matrices.real;
import static org.baryboot.geometry.Matrices.refit;
import static org.baryboot.geometry.Matrices.sample;
import static org.baryboot.geometry.Matrices.shares;
import static org.baryboot.geometry.Matrices.solve;
import static org.baryboot.geometry.Matrices.times;
import static org.baryboot.geometry.Matrices.wishart;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.LinearOperator;
import org.baryboot.api.Refit;
import org.baryboot.api.Sample;
import org.baryboot.api.Solution;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.geometry.BarycenterEstimator.Algorithm;
import org.baryboot.geometry.linalg.Factor;
import org.baryboot.geometry.linalg.Matrix;
import org.junit.jupiter.api.Test;

/** The fast refit against the paper's iteration, on samples made to be hard. */
class ToleranceTest {
    @Property(tries = 80, seed = "1")
    void everyStatisticIsWithinTheTolerance(
            @ForAll long seed,
            @ForAll @IntRange(max = 4) int family,
            @ForAll @IntRange(min = 2, max = 12) int n,
            @ForAll boolean large) {
        Random random = new Random(seed);
        int size = large ? 17 + random.nextInt(4) : 1 + random.nextInt(6);
        Sample<HermitianMatrix> sample = sample(n, draws(family, size, random));
        Refit<HermitianMatrix> exact =
                refit(solve(BuresWasserstein.barycenter().withAlgorithm(Algorithm.FIXED_POINT), sample), 1e-9);
        Solution<HermitianMatrix> solution = solve(BuresWasserstein.barycenter(), sample);
        double roundingFloor = 1e-12 * Math.sqrt(solution.estimate().trace());
        for (double[] weights : List.of(exponential(n, 1, random), exponential(n, 0.1, random), sparse(n, random))) {
            double expected = exact.solve(weights);
            for (double tolerance : new double[] {1e-2, 1e-4, 1e-7}) {
                Refit<HermitianMatrix> fast = refit(solution, tolerance);
                assertThat(fast.solve(weights)).isCloseTo(expected, within(tolerance * expected + roundingFloor));
                assertThat(BuresWasserstein.distance(fast.estimate(), solution.estimate()))
                        .isCloseTo(expected, within(2 * tolerance * expected + roundingFloor));
            }
        }
    }

    /** Samples that tables or sampling serve, under weights that the probes have not seen. */
    @Property(tries = 40, seed = "2")
    void soIsEveryStatisticOfAShortCut(
            @ForAll long seed, @ForAll @IntRange(max = 6) int family, @ForAll @IntRange(max = 9) int sizeOfSample) {
        Random random = new Random(seed);
        int n = sizeOfSample == 0 ? 150 : 8 + random.nextInt(25);
        Sample<HermitianMatrix> sample = sample(n, draws(family, 12 + random.nextInt(10), random));
        Solution<HermitianMatrix> solution = solve(BuresWasserstein.barycenter(), sample);
        Refit<HermitianMatrix> exact = refit(solution, 1e-8);
        Map<Double, Refit<HermitianMatrix>> quick = Stream.of(2e-2, 1e-2, 1e-3, 1e-4)
                .collect(Collectors.toMap(tolerance -> tolerance, tolerance -> refit(solution, tolerance)));

        for (int m = 0; m < Integer.getInteger("baryboot.trials", 12); m++) {
            double[] weights = switch (m % 6) {
                case 0 -> exponential(n, 2, random);
                case 1 -> exponential(n, 0.05, random);
                case 2 ->
                    shares(IntStream.range(0, n)
                            .mapToDouble(i -> i == 0 || random.nextInt(4) == 0 ? 1 : 0)
                            .toArray());
                case 3 -> jackknife(n, random.nextInt(n));
                default -> sparse(n, random);
            };
            double expected = exact.solve(weights);
            quick.forEach((tolerance, refit) -> {
                assertThat(refit.solve(weights)).isCloseTo(expected, within(tolerance * expected));
                assertThat(BuresWasserstein.distance(refit.estimate(), solution.estimate()))
                        .isCloseTo(expected, within(2 * tolerance * expected));
            });
        }
    }

    @Property(tries = 30, seed = "3")
    void soIsEveryInfluenceValue(
            @ForAll long seed, @ForAll @IntRange(max = 6) int family, @ForAll @IntRange(min = 3, max = 24) int size) {
        Random random = new Random(seed);
        Sample<HermitianMatrix> sample = sample(9, draws(family, size, random));
        Solution<HermitianMatrix> solution = solve(BuresWasserstein.barycenter(), sample);
        LinearOperator metric =
                BuresWasserstein.barycenter().model(sample).space().localMetric(solution.estimate());
        double[][] exact = solution.influence().orElseThrow();

        for (double tolerance : new double[] {1e-2, 1e-4, 1e-6}) {
            double[][] rows = solution.influence(tolerance).orElseThrow();
            for (int i = 0; i < rows.length; i++) {
                assertThat(Vectors.length(metric.apply(Vectors.minus(rows[i], exact[i]))))
                        .isLessThan(tolerance * Vectors.length(metric.apply(exact[i])));
            }
        }
    }

    @Property(tries = 30, seed = "4")
    void aFitThatSweepsEndIsThatOfThePlainIteration(
            @ForAll long seed, @ForAll @IntRange(max = 6) int family, @ForAll @IntRange(min = 1, max = 20) int size) {
        Sample<HermitianMatrix> sample = sample(6, draws(family, size, new Random(seed)));

        assertThat(Matrices.relativeError(
                        solve(BuresWasserstein.barycenter(), sample).estimate(),
                        solve(BuresWasserstein.barycenter().withAlgorithm(Algorithm.FIXED_POINT), sample)
                                .estimate()))
                .isLessThan(1e-10);
    }

    private static double[] jackknife(int n, int left) {
        return shares(IntStream.range(0, n).mapToDouble(i -> i == left ? 0 : 1).toArray());
    }

    @Test
    void aResultDoesNotDependOnEarlierReplicates() {
        Random random = new Random(3);
        Solution<HermitianMatrix> solution =
                solve(BuresWasserstein.barycenter(), sample(9, () -> wishart(20, 40, random)));
        Refit<HermitianMatrix> used = refit(solution, 1e-4);
        for (int m = 0; m < 12; m++) {
            double[] weights = sparse(9, random);
            assertThat(used.solve(weights)).isEqualTo(refit(solution, 1e-4).solve(weights));
        }
    }

    private static Supplier<HermitianMatrix> draws(int family, int size, Random random) {
        double spread = Math.pow(10, -3 * random.nextDouble());
        Matrix root = Factor.of(real(conditioned(size, Math.pow(1e6, random.nextDouble()), 1, random)), 0)
                .root();
        return switch (family) {
            case 0 -> () -> wishart(size, size + 1, random);
            case 1 -> () -> conditioned(size, 1e6, spread, random);
            case 2 -> () -> times(Math.exp(3 * random.nextGaussian()), wishart(size, 2 * size, random));
            case 3 ->
                () -> hermitian(root.plus(spread / 10, gaussian(size, random)).timesOwnTranspose());
            case 5 -> () -> times(Math.exp(random.nextGaussian()), wishart(size, 40 * size, random));
            case 6 -> () -> wishart(size, random.nextInt(10) == 0 ? 2 * size : 100 * size, random);
            default ->
                () -> hermitian(root.plus(spread / 2, root.times(gaussian(size, random)))
                        .timesOwnTranspose());
        };
    }

    private static double[] exponential(int n, double power, Random random) {
        return shares(random.doubles(n).map(u -> Math.pow(-Math.log(u), power)).toArray());
    }

    private static double[] sparse(int n, Random random) {
        double[] weights =
                random.ints(n, -1, 3).mapToDouble(count -> Math.max(0, count)).toArray();
        weights[random.nextInt(n)] += 0.5;
        return shares(weights);
    }
}
