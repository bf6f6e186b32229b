package org.baryboot.estimation.replicate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.baryboot.api.NumericalException;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.Replicate;
import org.baryboot.api.ReplicateJob;
import org.baryboot.api.ReplicateRunner;

/**
 * The replicates of one job, by index. Every job of ours puts its statistic first, then its count of redraws, then
 * anything else; a failed replicate has an infinite statistic.
 */
public final class Outcomes {
    public static final int STATISTIC = 0;
    public static final int REDRAWS = 1;
    public static final int EXTRAS = 2;

    private final double[][] values;
    private final SortedMap<Integer, String> failures = new TreeMap<>();
    private int done;

    private Outcomes(int count) {
        values = new double[count][];
    }

    /** Computes one replicate into the array it is given, or throws {@link NumericalException}. */
    @FunctionalInterface
    public interface Step {
        void compute(int index, double[] values);
    }

    /** Returns a worker that turns a numerical failure into a failed replicate, and lets any other stop the run. */
    public static IntFunction<Replicate> worker(int extras, Step step) {
        double[] buffer = new double[EXTRAS + extras];
        return index -> {
            buffer[REDRAWS] = 0;
            String cause;
            try {
                step.compute(index, buffer);
                if (!Double.isNaN(buffer[STATISTIC])) {
                    return Replicate.of(index, buffer);
                }
                cause = "The statistic overflowed; rescale the data.";
            } catch (NumericalException failure) {
                cause = Objects.requireNonNullElse(
                        failure.getMessage(), failure.reason().name());
            }
            return Replicate.failed(index, cause, Double.POSITIVE_INFINITY, buffer[REDRAWS]);
        };
    }

    static Outcomes collect(ReplicateJob job, int count, ReplicateRunner runner, IntConsumer progress) {
        Outcomes outcomes = new Outcomes(count);
        int[] indices = new int[count];
        Arrays.setAll(indices, index -> index);
        progress.accept(0);
        runner.run(job, indices, replicate -> progress.accept(outcomes.add(replicate)));
        outcomes.requireComplete();
        return outcomes;
    }

    private synchronized int add(Replicate replicate) {
        int index = replicate.index();
        if (index < 0 || index >= values.length || values[index] != null) {
            throw new IllegalStateException("The runner delivered replicate " + index + " twice, or unasked.");
        }
        values[index] = replicate.values();
        if (replicate.failure().isPresent()) {
            failures.put(index, replicate.failure().get());
        }
        return ++done;
    }

    private synchronized void requireComplete() {
        if (done < values.length) {
            throw new IllegalStateException("The runner delivered " + done + " of " + values.length + " replicates.");
        }
    }

    /** Returns these outcomes with some computed again, in this JVM. */
    public Outcomes replacing(int[] indices, Supplier<IntFunction<Replicate>> workers, ParallelLoop loop) {
        Outcomes copy = new Outcomes(values.length);
        new LocalRunner(loop).run(unused -> workers, indices, copy::add);
        for (int index = 0; index < values.length; index++) {
            if (copy.values[index] == null) {
                String cause = failures.get(index);
                copy.add(
                        cause == null
                                ? Replicate.of(index, values[index])
                                : Replicate.failed(index, cause, values[index]));
            }
        }
        return copy;
    }

    /** Returns these outcomes, of a job whose replicates can only fail if the data overflow. */
    public Outcomes requireNoFailure() {
        if (!failures.isEmpty()) {
            throw new NumericalException(
                    NumericalException.Reason.NOT_FINITE, String.valueOf(failures.get(failures.firstKey())));
        }
        return this;
    }

    public int count() {
        return values.length;
    }

    public double[] statistics() {
        double[] statistics = new double[values.length];
        Arrays.setAll(statistics, index -> values[index][STATISTIC]);
        return statistics;
    }

    /** Returns the indices of the replicates that did not fail. */
    public IntStream successes() {
        return IntStream.range(0, values.length).filter(index -> !failures.containsKey(index));
    }

    public double[] extras(int index) {
        return Arrays.copyOfRange(values[index], EXTRAS, values[index].length);
    }

    public long redraws() {
        long total = 0;
        for (double[] replicate : values) {
            total += (long) replicate[REDRAWS];
        }
        return total;
    }

    public SortedMap<Integer, String> failures() {
        return Collections.unmodifiableSortedMap(failures);
    }

    /** Returns what a reader should know of failures and redraws. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        if (!failures.isEmpty()) {
            warnings.add(failures.size() + " of " + count() + " replicates failed, and count as infinitely far from"
                    + " the estimate. The first cause: " + failures.get(failures.firstKey()));
        }
        if (redraws() > 0) {
            warnings.add("All weights were zero in " + redraws() + " draws, which were made again.");
        }
        return warnings;
    }
}
