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
import java.util.Random;
import java.util.function.Supplier;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.Refit;
import org.baryboot.api.Sample;
import org.baryboot.api.Solution;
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
