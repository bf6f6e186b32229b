package org.baryboot.benchmarks;

import java.util.Arrays;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.Sample;
import org.baryboot.estimation.Bootstrap;
import org.baryboot.estimation.ConfidenceSet;
import org.baryboot.geometry.BuresWasserstein;

/** {@code MATRICES WEIGHTS THREADS...}: bootstraps once with each number of threads, and prints each run's time and statistics as a JSON line. */
public final class LibraryRun {
    private LibraryRun() {}

    public static void main(String[] args) {
        Sample<HermitianMatrix> sample = SavedMatrices.read(args[0]);
        Bootstrap bootstrap = Bootstrap.usingWeights(SavedMatrices.readWeights(args[1], args[0]));
        for (int run = 2; run < args.length; run++) {
            ConfidenceSet<HermitianMatrix> set =
                    bootstrap.withThreads(Integer.parseInt(args[run])).run(BuresWasserstein.barycenter(), sample);
            System.out.println(
                    "{\"seconds\": {\"replicates\": " + set.replicateTime().toNanos() / 1e9 + "}, \"statistics\": "
                            + Arrays.toString(set.statistics()) + "}");
        }
    }
}
