package org.baryboot.paper.coverage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import org.baryboot.api.Estimator;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.NumericalException;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.Replicate;
import org.baryboot.api.ReplicateJob;
import org.baryboot.api.Sample;
import org.baryboot.estimation.ConfidenceSet;
import org.baryboot.estimation.Fit;

/** The outer loop of a coverage study: each index is one {@link Trial}. */
public record CoverageJob<P, X>(Estimator<P, X> estimator, Sample<X> members, StudyDesign design)
        implements ReplicateJob {
    @Override
    public Supplier<IntFunction<Replicate>> prepare(ParallelLoop loop) {
        Population<X> population = new Population<>(members);
        Fit<P> whole = Fit.of(estimator, members, loop);

        P truth = whole.estimate();
        // A distance may depend on the sample, and a radius is in that of its own.
        ToDoubleFunction<Fit<P>> error =
                fit -> (fit.space().dimension() == whole.space().dimension() ? fit : whole)
                        .space()
                        .distance(fit.estimate(), truth);
        double[] entries = whole.entries();
        return () -> index -> trial(index, population, error, entries).encode(index);
    }

    private Trial trial(int index, Population<X> population, ToDoubleFunction<Fit<P>> error, double[] entries) {
        int n = design.sampleSize(index);
        RandomGenerator random = random(n, index / design.sampleSizes().size());
        long seed = random.nextLong();
        double[] trueDraws = new double[1 + design.furtherDraws(index)];
        Arrays.fill(trueDraws, Double.POSITIVE_INFINITY);
        List<Trial.Curve> curves = new ArrayList<>();
        List<String> failures = new ArrayList<>();
        for (int k = 0; k < trueDraws.length; k++) {
            Optional<Fit<P>> fit = fit(population.draw(n, random), failures);
            if (fit.isPresent()) {
                trueDraws[k] = Math.sqrt(n) * error.applyAsDouble(fit.get());
                if (k == 0) {
                    curves.addAll(curves(fit.get(), n, seed, entries, failures));
                }
            }
        }
        return new Trial(trueDraws, curves, failures.stream().findFirst());
    }

    /** A trial's stream depends on its sample size, not on which other sizes the study has. */
    private RandomGenerator random(int n, int curve) {
        long state = design.seed();
        for (int part : new int[] {n, curve}) {
            state = new SplittableRandom(state).nextLong() ^ part;
        }
        return new SplittableRandom(state).split();
    }

    /** The population suits the estimator, so a refusal here is one unlucky sample's. */
    private Optional<Fit<P>> fit(Sample<X> sample, List<String> failures) {
        try {
            return Optional.of(Fit.of(estimator, sample, ParallelLoop.sequential()));
        } catch (NumericalException | InvalidInputException failure) {
            failures.add(String.valueOf(failure.getMessage()));
            return Optional.empty();
        }
    }

    private List<Trial.Curve> curves(Fit<P> fit, int n, long seed, double[] entries, List<String> failures) {
        try {
            return design.procedures().stream()
                    .map(procedure -> curve(procedure, fit, n, seed, entries))
                    .toList();
        } catch (NumericalException failure) {
            failures.add(String.valueOf(failure.getMessage()));
            return List.of();
        }
    }

    private Trial.Curve curve(Procedure procedure, Fit<P> fit, int n, long seed, double[] entries) {
        ConfidenceSet<P> set = procedure
                .bootstrap()
                .withKeptEstimates(design.checks().intervals())
                .withSeed(seed)
                .withReplicates(design.replicates())
                .withTolerance(design.tolerance())
                .run(fit);
        // With clusters, n counts them, whereas the statistics are scaled by the number of observations.
        double scale = Math.sqrt((double) n / fit.size());
        double[] draws =
                Arrays.stream(set.statistics()).map(t -> scale * t).sorted().toArray();
        return new Trial.Curve(
                Math.sqrt(n) * set.radius(design.level()),
                draws,
                design.checks().hits(set, entries, design.level()));
    }
}
