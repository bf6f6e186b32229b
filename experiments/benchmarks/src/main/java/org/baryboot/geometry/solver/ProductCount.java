package org.baryboot.geometry.solver;

import java.util.Arrays;
import java.util.Random;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.Sample;
import org.baryboot.benchmarks.SavedMatrices;
import org.baryboot.schemes.Schemes;

/**
 * {@code MATRICES REPLICATES}: prints as JSON the mean number of sweeps and of matrix products in a Poisson replicate.
 * It stands in the solver's package to read the count of sweeps, which the library does not export.
 */
public final class ProductCount {
    private static final int IN_FIRST_SWEEP = 5;
    private static final int IN_LATER_SWEEP = 6;

    private ProductCount() {}

    public static void main(String[] args) {
        Sample<HermitianMatrix> sample = SavedMatrices.read(args[0]);
        int replicates = Integer.parseInt(args[1]);
        BarycenterSolution solution = (BarycenterSolution) new BarycenterSolver(FactoredSample.of(sample, 0), true)
                .solve(sample.weights(), ParallelLoop.sequential());
        RootRefit refit = solution.rootRefits(1e-4, true).get();
        Random random = new Random(1);
        double sweeps = 0;
        double products = 0;
        double[] weights = new double[sample.size()];
        for (int replicate = 0; replicate < replicates; replicate++) {
            Schemes.poisson().fill(weights, random);
            double total = Arrays.stream(weights).sum();
            refit.solve(Arrays.stream(weights).map(weight -> weight / total).toArray());
            int count = refit.sweepCount().orElseThrow();
            long weighted = Arrays.stream(weights).filter(weight -> weight > 0).count();
            sweeps += count;
            products += weighted * (IN_FIRST_SWEEP + IN_LATER_SWEEP * (count - 1.0));
        }
        System.out.println("{\"sweeps\": " + sweeps / replicates + ", \"products\": " + products / replicates + "}");
    }
}
