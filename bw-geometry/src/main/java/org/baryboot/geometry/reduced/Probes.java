package org.baryboot.geometry.reduced;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.internal.math.Vectors;

/**
 * Tells when an approximation is within the tolerance. What a guess leaves out is of the order μ(μ + strain), and the sweeps
 * have a cautious estimate of their own. Exact replicates under fixed weights measure the factor of each on this sample.
 */
public final class Probes {
    private static final int COUNT = 16;
    private static final int FEWEST_FOR_A_SWEEP = 12;

    /** A factor is taken to stay within so many standard deviations of the probes' mean. */
    private static final double DEVIATIONS = 5;

    /** Probes may agree closely on a factor that other weights change. */
    private static final double MARGIN = 1.3;

    // No factor counts as smaller, however alike the probes are.
    private static final double LEAST_OF_GUESS = 0.5;
    private static final double LEAST_OF_SWEEP = 0.05;

    /** A replicate is judged only up to this multiple of the farthest probe's reach, and up to an absolute one. */
    private static final double EXTRAPOLATION = 2;

    private static final double FARTHEST = 0.4;

    private final double tolerance;
    private final double noise;
    private final double usualReach;
    private final double farthest;
    private final double guessFactor;
    private final double[] sweepLimits;

    /** The distance after one sweep, and the sweeps' estimate of its relative error. */
    public record Stage(double distance, double estimatedError) {}

    /** Solves a replicate to a tenth of the tolerance or better. */
    @FunctionalInterface
    public interface Exact {
        /** Returns every sweep's stage, of which the last is the answer; none if the sweeps give up. */
        List<Stage> stages(double[] weights, double[] headStart);
    }

    private record Probe(Shortcut.Guess guess, List<Stage> stages) {
        double error(double distance) {
            return distance / stages.get(stages.size() - 1).distance - 1;
        }
    }

    /** @param exact gives a solver for each thread */
    public Probes(Shortcut shortcut, double[] fitted, double tolerance, Supplier<Exact> exact, ParallelLoop loop) {
        this.tolerance = tolerance;
        noise = shortcut.noiseShare() * tolerance;
        Probe[] all = new Probe[COUNT];
        Queue<Exact> solvers = new ConcurrentLinkedQueue<>();
        loop.forEach(COUNT, k -> {
            double[] weights = weights(fitted, k);
            Shortcut.Guess guess = shortcut.newGuesser().guess(weights, tolerance / 50);
            Exact solver = Objects.requireNonNullElseGet(solvers.poll(), exact);
            all[k] = new Probe(guess, solver.stages(weights, guess.headStart));
            solvers.add(solver);
        });
        boolean isComplete = Arrays.stream(all).allMatch(probe -> !probe.stages.isEmpty() && probe.guess.distance > 0);
        List<Probe> probes = isComplete ? List.of(all) : List.of();
        DoubleSummaryStatistics reaches =
                probes.stream().mapToDouble(probe -> reach(probe.guess)).summaryStatistics();
        usualReach = reaches.getAverage();
        farthest = Math.min(FARTHEST, EXTRAPOLATION * reaches.getMax());
        guessFactor = Math.max(
                LEAST_OF_GUESS,
                largest(probes.stream()
                        .mapToDouble(probe -> probe.error(probe.guess.distance) / order(probe.guess))
                        .toArray()));
        sweepLimits = IntStream.iterate(0, k -> k + 1)
                .mapToObj(k -> probes.stream()
                        .filter(probe -> k + 1 < probe.stages.size())
                        .mapToDouble(
                                probe -> probe.error(probe.stages.get(k).distance) / probe.stages.get(k).estimatedError)
                        .toArray())
                .takeWhile(factors -> factors.length >= FEWEST_FOR_A_SWEEP)
                .mapToDouble(factors -> tolerance / Math.max(LEAST_OF_SWEEP, largest(factors)))
                .toArray();
    }

    private static double largest(double[] factors) {
        double mean = Arrays.stream(factors).sum() / factors.length;
        return MARGIN * Math.abs(mean)
                + DEVIATIONS
                        * Math.sqrt(Arrays.stream(factors)
                                        .map(own -> Math.pow(own - mean, 2))
                                        .sum()
                                / (factors.length - 1));
    }

    /** Returns weights that vary a little more than Poisson's, and leave out as many. */
    static double[] weights(double[] fitted, int index) {
        SplittableRandom random = new SplittableRandom(index);
        int kept = random.nextInt(fitted.length);
        double[] weights = new double[fitted.length];
        double total = 0;
        for (int i = 0; i < weights.length; i++) {
            weights[i] = i != kept && random.nextDouble() < Math.exp(-1)
                    ? 0
                    : fitted[i] * (1 - 1.5 * Math.log(1 - random.nextDouble()));
            total += weights[i];
        }
        return Vectors.times(1 / total, weights);
    }

    private static double reach(Shortcut.Guess guess) {
        return guess.turning + guess.strain;
    }

    private double order(Shortcut.Guess guess) {
        return guess.turning * Math.max(reach(guess), usualReach);
    }

    /** Returns the noise that a guess may have. */
    public double noise() {
        return noise;
    }

    /** If any probe had no answer, they speak for no replicate. */
    private boolean speakFor(Shortcut.Guess guess) {
        return guess.distance > 0 && reach(guess) <= farthest;
    }

    public boolean accept(Shortcut.Guess guess) {
        return speakFor(guess) && guessFactor * order(guess) * excess(guess) <= tolerance - noise;
    }

    /** Returns whether a guess as typical as the probes would stand. */
    public boolean acceptUsual(Shortcut shortcut, double[] fitted) {
        return accept(shortcut.newGuesser().guess(weights(fitted, 0), noise));
    }

    /** Returns for a replicate's first sweeps the estimated error at which it is within the tolerance. */
    public double[] sweepLimits(Shortcut.Guess guess) {
        return speakFor(guess) ? Vectors.times(1 / excess(guess), sweepLimits) : new double[0];
    }

    /** Further out than the probes, terms of higher order grow. */
    private double excess(Shortcut.Guess guess) {
        return Math.max(1, reach(guess) / usualReach);
    }
}
