package org.baryboot.estimation.replicate;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.Replicate;
import org.baryboot.api.ReplicateJob;
import org.baryboot.api.ReplicateRunner;
import org.baryboot.estimation.fit.Lazy;

/** Serves {@link Schedule#marked}. */
record MarkingRunner(ReplicateRunner runner, int revision) implements ReplicateRunner {
    /** No job ends in a multiple of this value by itself. */
    private static final double MARK = -0x1.2345p-1000;

    private record MarkedJob(ReplicateJob job, double mark) implements ReplicateJob {
        @Override
        public Supplier<IntFunction<Replicate>> prepare(ParallelLoop loop) {
            Supplier<IntFunction<Replicate>> workers = job.prepare(loop);
            return () -> {
                IntFunction<Replicate> worker = workers.get();
                return index -> {
                    Replicate plain = worker.apply(index);
                    return with(
                            plain,
                            DoubleStream.concat(Arrays.stream(plain.values()), DoubleStream.of(mark))
                                    .toArray());
                };
            };
        }
    }

    @Override
    public void run(ReplicateJob job, int[] indices, Consumer<Replicate> sink) {
        Lazy<IntFunction<Replicate>> worker =
                new Lazy<>(() -> job.prepare(loop()).get());
        runner.run(new MarkedJob(job, revision * MARK), indices, replicate -> {
            double[] values = replicate.values();
            boolean isMarked = values.length > 0 && values[values.length - 1] == revision * MARK;
            sink.accept(
                    isMarked
                            ? with(replicate, Arrays.copyOf(values, values.length - 1))
                            : worker.get().apply(replicate.index()));
        });
    }

    private static Replicate with(Replicate replicate, double[] values) {
        return replicate
                .failure()
                .map(cause -> Replicate.failed(replicate.index(), cause, values))
                .orElseGet(() -> Replicate.of(replicate.index(), values));
    }

    @Override
    public ParallelLoop loop() {
        return runner.loop();
    }
}
