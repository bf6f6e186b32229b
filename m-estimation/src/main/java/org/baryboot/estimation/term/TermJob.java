package org.baryboot.estimation.term;

import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.Remedy;
import org.baryboot.api.Replicate;
import org.baryboot.api.ReplicateJob;
import org.baryboot.api.internal.memory.Heap;
import org.baryboot.estimation.entries.Localisation;
import org.baryboot.estimation.linear.NullDraw;
import org.baryboot.estimation.linear.TermDesign;
import org.baryboot.estimation.replicate.Outcomes;
import org.baryboot.estimation.replicate.Schedule;
import org.jspecify.annotations.Nullable;

/** The replicates of one term. Each leaves the numbers of one draw of signs, and where needed those of one shuffle. */
public final class TermJob implements ReplicateJob {
    private final Responses responses;
    private final TermDesign design;
    private final Localisation localisation;
    private final long seed;
    private transient @Nullable TermStatistics prepared;

    public TermJob(Responses responses, TermDesign design, Localisation localisation, long seed) {
        this.responses = responses;
        this.design = design;
        this.localisation = localisation;
        this.seed = seed;
    }

    @Override
    public Supplier<IntFunction<Replicate>> prepare(ParallelLoop loop) {
        TermStatistics statistics = prepared(loop);
        boolean shuffles = statistics.needsShuffles();
        return () -> {
            NullDraw draw = new NullDraw(design);
            TermStatistics.Recorder recorder = statistics.newRecorder();
            return Outcomes.worker(extras(statistics), (index, values) -> {
                draw.flip(seed, index);
                recorder.write(draw, values, Outcomes.EXTRAS);
                values[Outcomes.STATISTIC] = values[Outcomes.EXTRAS + TermStatistics.DISTANCE];
                if (shuffles) {
                    draw.shuffle(seed, index);
                    recorder.write(draw, values, Outcomes.EXTRAS + statistics.width());
                }
            });
        };
    }

    private static int extras(TermStatistics statistics) {
        return statistics.width() * (statistics.needsShuffles() ? 2 : 1);
    }

    private synchronized TermStatistics prepared(ParallelLoop loop) {
        if (prepared == null) {
            prepared = new TermStatistics(design, responses, localisation, loop);
        }
        return prepared;
    }

    /** Draws. Family-wise limits hold for all effects together if {@code jointly}, and else for each alone. */
    public TermFindings run(Schedule schedule, boolean jointly) {
        TermStatistics statistics = prepared(schedule.runner().loop());
        Heap.require(
                2.0 * Double.BYTES * extras(statistics) * schedule.replicates(),
                "The replicates",
                new Remedy.Action("ask for fewer"));
        return new TermFindings(statistics, schedule.collect(this).requireNoFailure(), jointly, seed);
    }
}
