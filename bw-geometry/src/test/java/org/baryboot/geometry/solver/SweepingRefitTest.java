package org.baryboot.geometry.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.Sample;
import org.baryboot.geometry.linalg.Matrix;
import org.junit.jupiter.api.Test;

/** The fallback gives the same answers as the sweeps, so only these tests notice if it does all the work. */
class SweepingRefitTest {
    private static final int SIZE = 20;
    private final Random random = new Random(1);

    @Test
    void aReplicateNearTheFitNeedsNoDecomposition() {
        RootRefit refit = refit(40, 0.05);
        for (int replicate = 0; replicate < 20; replicate++) {
            double[] weights = random.doubles(40).toArray();
            double total = Arrays.stream(weights).sum();
            refit.solve(Arrays.stream(weights).map(weight -> weight / total).toArray());
            assertThat(refit.sweepCount().orElseThrow()).isBetween(1, 3);
        }
    }

    @Test
    void aReplicateFarFromTheFitGoesToTheFallback() {
        RootRefit refit = refit(3, 5);
        refit.solve(new double[] {0.98, 0.01, 0.01});
        assertThat(refit.sweepCount()).isEmpty();
    }

    private RootRefit refit(int n, double spread) {
        Sample<HermitianMatrix> sample = Sample.of(Stream.generate(
                        () -> Matrix.of(SIZE, (i, j) -> (i == j ? 1 : 0) + spread * random.nextGaussian()))
                .limit(n)
                .map(root -> HermitianMatrix.of(root.timesOwnTranspose().rows()))
                .toList());
        BarycenterSolution solution = (BarycenterSolution) new BarycenterSolver(FactoredSample.of(sample, 0), true)
                .solve(sample.weights(), ParallelLoop.sequential());
        return solution.rootRefits(1e-4, false).get();
    }
}
