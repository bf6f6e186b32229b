package org.baryboot.estimation.term;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.Remedy;
import org.baryboot.api.Replicate;
import org.baryboot.api.ReplicateJob;
import org.baryboot.api.internal.memory.Heap;
import org.baryboot.estimation.entries.DrawnTValues;
import org.baryboot.estimation.entries.Localisation;
import org.baryboot.estimation.linear.NullDraw;
import org.baryboot.estimation.linear.TermDesign;
import org.baryboot.estimation.replicate.Outcomes;
import org.baryboot.estimation.replicate.Schedule;
import org.jspecify.annotations.Nullable;

/** The replicates of one term. Each leaves the numbers of one draw of signs, and where needed those of one draw of its {@link SkewnessGuard}. */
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
        SkewnessGuard guard = statistics.guard;
        List<Supplier<DrawnTValues>> resampled = guard.kind == SkewnessGuard.Kind.RESAMPLE
                ? statistics.families.stream()
                        .map(family -> family.effects().resampledIn(guard.pools))
                        .toList()
                : List.of();
        return () -> Outcomes.worker(
                statistics.replicateWidth(),
                step(statistics, resampled.stream().map(Supplier::get).toList()));
    }

    private Outcomes.Step step(TermStatistics statistics, List<DrawnTValues> resampled) {
        SkewnessGuard guard = statistics.guard;
        NullDraw draw = guard.newDraw();
        List<DrawnTValues> drawn = statistics.families.stream()
                .map(family -> family.effects().newDraws())
                .toList();
        int second = Outcomes.EXTRAS + statistics.width();
        return (index, values) -> {
            draw.flip(seed, index);
            statistics.writeWhole(draw, values, Outcomes.EXTRAS);
            statistics.writeEffects(draw, drawn, values, Outcomes.EXTRAS);
            values[Outcomes.STATISTIC] = values[Outcomes.EXTRAS + TermStatistics.DISTANCE];
            if (guard.kind == SkewnessGuard.Kind.SHUFFLE) {
                draw.shuffle(seed, index);
                statistics.writeWhole(draw, values, second);
                statistics.writeEffects(draw, drawn, values, second);
            } else if (guard.kind == SkewnessGuard.Kind.RESAMPLE) {
                // A row that is drawn twice would bring its own variance into the distance, which therefore keeps its
                // signs.
                values[second + TermStatistics.DISTANCE] = values[Outcomes.STATISTIC];
                draw.resample(seed, index, guard.pools);
                statistics.writeEffects(draw, resampled, values, second);
            }
        };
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
                2.0 * Double.BYTES * statistics.replicateWidth() * schedule.replicates(),
                "The replicates",
                new Remedy.Action("ask for fewer"));
        return new TermFindings(statistics, schedule.collect(this).requireNoFailure(), jointly, seed);
    }
}
