package org.baryboot.geometry.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.Sample;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.geometry.linalg.Matrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The fallback gives the same answers as the sweeps, so only these tests notice if it does all the work. */
class SweepingRefitTest {
    private static final int SIZE = 20;
    private final Random random = new Random(1);

    @Test
    void aReplicateNearTheFitNeedsNoDecomposition() {
        RootRefit refit = fit(40, 0.05).rootRefits(1e-4, false).get();
        for (int replicate = 0; replicate < 20; replicate++) {
            double[] weights = random.doubles(40).toArray();
            double total = Arrays.stream(weights).sum();
            refit.solve(Arrays.stream(weights).map(weight -> weight / total).toArray());
            assertThat(refit.sweepCount().orElseThrow()).isBetween(1, 3);
        }
    }

    @Test
    void aReplicateFarFromTheFitGoesToTheFallback() {
        RootRefit refit = fit(3, 5).rootRefits(1e-4, true).get();
        refit.solve(new double[] {0.98, 0.01, 0.01});
        assertThat(refit.sweepCount()).isEmpty();
    }

    @ParameterizedTest(name = "n = {0}, by tables or by sampling")
    @ValueSource(ints = {30, 200})
    void aTightSampleNeedsNoSweepUnlessItsEstimateIsWanted(int n) {
        BarycenterSolution fit = fit(n, 0.01);
        RootRefit refit = fit.rootRefits(1e-4, true).get();
        double[] weights = random.doubles(n).toArray();
        Vectors.scale(1 / Arrays.stream(weights).sum(), weights);

        double distance = refit.solve(weights);

        assertThat(refit.sweepCount()).hasValue(0);
        assertThat(distance).isCloseTo(fit.rootRefits(1e-9, false).get().solve(weights), withinPercentage(0.01));
        assertThat(refit.root().size()).isEqualTo(SIZE);
        assertThat(refit.sweepCount().orElseThrow()).isPositive();
    }

    @Test
    void aWideSampleIsSweptUnlessTheToleranceIsLoose() {
        BarycenterSolution fit = fit(40, 0.08);
        double[] weights = random.doubles(40).toArray();
        Vectors.scale(1 / Arrays.stream(weights).sum(), weights);
        RootRefit strict = fit.rootRefits(1e-4, true).get();
        RootRefit loose = fit.rootRefits(1e-2, true).get();

        assertThat(loose.solve(weights)).isCloseTo(strict.solve(weights), withinPercentage(1));
        assertThat(strict.sweepCount().orElseThrow()).isPositive();
        assertThat(loose.sweepCount()).hasValue(0);
    }

    private BarycenterSolution fit(int n, double spread) {
        Sample<HermitianMatrix> sample = Sample.of(Stream.generate(
                        () -> Matrix.of(SIZE, (i, j) -> (i == j ? 1 : 0) + spread * random.nextGaussian()))
                .limit(n)
                .map(root -> HermitianMatrix.of(root.timesOwnTranspose().rows()))
                .toList());
        return (BarycenterSolution) new BarycenterSolver(FactoredSample.of(sample, 0), true)
                .solve(sample.weights(), ParallelLoop.sequential());
    }
}
