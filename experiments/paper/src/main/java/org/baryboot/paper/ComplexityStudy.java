package org.baryboot.paper;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.Replicate;
import org.baryboot.api.ReplicateRunner;
import org.baryboot.estimation.Bootstrap;
import org.baryboot.schemes.Schemes;

/**
 * Times the bootstrap, our asymptotic method and the paper's dense one against the matrix size d and the sample size
 * n, and counts iterations against the bound of the paper's complexity theorem. The data are embedded WSBM graphs on
 * d + 1 nodes. It is immutable.
 */
public final class ComplexityStudy {
    /** The sample size while d varies. */
    static final int FIXED_N = 20;
    /** The matrix size while n varies. */
    static final int FIXED_D = 16;

    private static final int SMALLEST_D = 5;
    private static final int SMALLEST_N = 2;

    private final List<Integer> dimensions;
    private final List<Integer> sampleSizes;
    private final int denseLimit;
    /** Holds and checks the replicates and the seed. */
    private final Bootstrap bootstrap;

    private ComplexityStudy(List<Integer> dimensions, List<Integer> sampleSizes, int denseLimit, Bootstrap bootstrap) {
        this.dimensions = dimensions;
        this.sampleSizes = sampleSizes;
        this.denseLimit = denseLimit;
        this.bootstrap = bootstrap;
    }

    /**
     * Returns the study of d = 8 to 96 at n = 20, and n = 20 to 640 at d = 16, with 1,000 replicates, the dense
     * construction up to d = 48, and a random seed.
     */
    public static ComplexityStudy defaults() {
        return new ComplexityStudy(
                List.of(8, 12, 16, 24, 32, 40, 48, 64, 96),
                List.of(20, 40, 80, 160, 320, 640),
                48,
                Bootstrap.using(Schemes.poisson()));
    }

    /** Returns this study at these matrix sizes, each at least 5. */
    public ComplexityStudy withDimensions(List<Integer> dimensions) {
        return new ComplexityStudy(
                Checks.sizes(dimensions, SMALLEST_D, "dimensions"), sampleSizes, denseLimit, bootstrap);
    }

    /** Returns this study at these sample sizes, each at least 2. */
    public ComplexityStudy withSampleSizes(List<Integer> sampleSizes) {
        return new ComplexityStudy(
                dimensions, Checks.sizes(sampleSizes, SMALLEST_N, "sample sizes"), denseLimit, bootstrap);
    }

    /** Returns this study with the dense construction timed only up to this d. */
    public ComplexityStudy withDenseLimit(int denseLimit) {
        if (denseLimit < 0) {
            throw new InvalidInputException("The dense limit must not be negative; it is " + denseLimit + ".");
        }
        return new ComplexityStudy(dimensions, sampleSizes, denseLimit, bootstrap);
    }

    /** Returns this study with this many draws in each timed run. */
    public ComplexityStudy withReplicates(int replicates) {
        return new ComplexityStudy(dimensions, sampleSizes, denseLimit, bootstrap.withReplicates(replicates));
    }

    /** Returns this study with a seed for the data and the draws. */
    public ComplexityStudy withSeed(long seed) {
        return new ComplexityStudy(dimensions, sampleSizes, denseLimit, bootstrap.withSeed(seed));
    }

    /** Returns the seed, which was chosen at random unless one was given. */
    public long seed() {
        return bootstrap.seed();
    }

    /** Returns the matrix sizes. */
    public List<Integer> dimensions() {
        return dimensions;
    }

    /** Returns the sample sizes. */
    public List<Integer> sampleSizes() {
        return sampleSizes;
    }

    /** Returns the largest d at which the dense construction is timed. */
    public int denseLimit() {
        return denseLimit;
    }

    /**
     * Runs the study as one job, with an index for each pair of d and n. Every timing is on one thread, and includes
     * the fit. Indices that run side by side disturb each other, so give it a runner with one thread.
     */
    public ComplexityResult run(ReplicateRunner runner) {
        List<ComplexityJob.Size> all = new ArrayList<>();
        dimensions.forEach(d -> all.add(new ComplexityJob.Size(d, FIXED_N)));
        sampleSizes.forEach(n -> all.add(new ComplexityJob.Size(FIXED_D, n)));
        List<ComplexityJob.Size> sizes = all.stream().distinct().toList();
        Replicate[] measured = new Replicate[sizes.size()];
        runner.run(
                new ComplexityJob(sizes, denseLimit, bootstrap.replicates(), bootstrap.seed()),
                IntStream.range(0, measured.length).toArray(),
                replicate -> measured[replicate.index()] = replicate);
        return new ComplexityResult(Arrays.stream(measured)
                .map(replicate -> new ComplexityRow(sizes.get(replicate.index()), replicate.values()))
                .toList());
    }
}
