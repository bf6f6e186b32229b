package org.baryboot.paper;

import java.io.Serializable;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.Replicate;
import org.baryboot.api.ReplicateJob;
import org.baryboot.api.Sample;
import org.baryboot.estimation.Bootstrap;
import org.baryboot.estimation.Method;
import org.baryboot.geometry.BuresWasserstein;
import org.baryboot.geometry.ConvergenceGuarantee;
import org.baryboot.graphs.Graphs;
import org.baryboot.graphs.Wsbm;
import org.baryboot.schemes.Schemes;

/** The outer loop of the complexity study. A replicate's values are laid out as {@link ComplexityRow} reads them. */
record ComplexityJob(List<Size> sizes, int denseLimit, int replicates, long seed) implements ReplicateJob {
    private static final int MOST_REPEATS = 10;
    /** The matrices up to this size and number are measured once more beforehand. */
    private static final Size WARM_UP = new Size(32, 40);
    /** A run is repeated only while the repeats together have taken less than this. */
    private static final double REPEAT_SECONDS = 0.7;

    record Size(int d, int n) implements Serializable {}

    @Override
    public Supplier<IntFunction<Replicate>> prepare(ParallelLoop loop) {
        // Lets the compiler see every path before the first timing.
        sizes.stream()
                .filter(size -> size.d() <= WARM_UP.d() && size.n() <= WARM_UP.n())
                .forEach(this::measure);
        return () -> index -> Replicate.of(index, measure(sizes.get(index)));
    }

    private double[] measure(Size size) {
        Sample<HermitianMatrix> sample =
                Wsbm.onNodes(size.d() + 1).sample(size.n(), seed).map(Graphs::embed);
        ConvergenceGuarantee guarantee = ConvergenceGuarantee.of(sample, ComplexityRow.ACCURACY);
        double[] values = new double[ComplexityRow.TIMES + TimedMethod.values().length];
        values[ComplexityRow.USED] = guarantee.iterationsUsed();
        values[ComplexityRow.BOUND] = guarantee.iterationBound();
        values[ComplexityRow.CONDITION] = guarantee.sampleCondition();
        int next = ComplexityRow.TIMES;
        for (TimedMethod method : TimedMethod.values()) {
            boolean skipped = method == TimedMethod.DENSE_ASYMPTOTIC && size.d() > denseLimit;
            values[next++] = skipped ? ComplexityRow.NOT_TIMED : fastest(work(method, sample));
        }
        return values;
    }

    private Runnable work(TimedMethod method, Sample<HermitianMatrix> sample) {
        Bootstrap bootstrap = Bootstrap.using(Schemes.poisson())
                .withSeed(seed)
                .withReplicates(replicates)
                .withKeptEstimates(false)
                .withThreads(1);
        return switch (method) {
            case REFIT -> () -> bootstrap.run(BuresWasserstein.barycenter(), sample);
            case ASYMPTOTIC -> () -> bootstrap.withMethod(Method.ASYMPTOTIC).run(BuresWasserstein.barycenter(), sample);
            case DENSE_ASYMPTOTIC ->
                () -> new DenseAsymptotic(sample.observations(), BuresWasserstein.barycenter(sample))
                        .draw(replicates, new SplittableRandom(seed));
        };
    }

    private static double fastest(Runnable work) {
        double best = Double.POSITIVE_INFINITY;
        double spent = 0;
        for (int repeat = 0; repeat < MOST_REPEATS && spent < REPEAT_SECONDS; repeat++) {
            long start = System.nanoTime();
            work.run();
            double seconds = (System.nanoTime() - start) / 1e9;
            best = Math.min(best, seconds);
            spent += seconds;
        }
        return best;
    }
}
