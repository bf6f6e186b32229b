package org.baryboot.estimation.term;

import java.io.Serializable;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.Remedy;
import org.baryboot.api.Replicate;
import org.baryboot.api.ReplicateJob;
import org.baryboot.api.internal.memory.Heap;
import org.baryboot.estimation.cohort.CohortDraws;
import org.baryboot.estimation.entries.DrawnTValues;
import org.baryboot.estimation.entries.EntryEffects;
import org.baryboot.estimation.entries.Localisation;
import org.baryboot.estimation.linear.NullDraw;
import org.baryboot.estimation.linear.TermDesign;
import org.baryboot.estimation.replicate.Outcomes;
import org.baryboot.estimation.replicate.Schedule;
import org.jspecify.annotations.Nullable;

/** The replicates of one term. Each leaves the numbers of one draw of signs, and where needed those of one draw of its {@link SkewnessGuard}. */
public final class TermJob implements Serializable {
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

    private record TermDraws(TermJob term, int count) implements ReplicateJob {
        @Override
        public Supplier<IntFunction<Replicate>> prepare(ParallelLoop loop) {
            return term.workers(count, loop);
        }
    }

    private Supplier<IntFunction<Replicate>> workers(int count, ParallelLoop loop) {
        TermStatistics statistics = prepared(loop);
        SkewnessGuard guard = statistics.guard;
        if (statistics.cohort.isPresent()) {
            CohortDraws draws = new CohortDraws(
                    statistics.cohort.get(), guard::newDraw, guard.kind == SkewnessGuard.Kind.SHUFFLE, seed, count);
            draws.prepare(0);
            return () -> Outcomes.worker(statistics.replicateWidth(), step(statistics, draws));
        }
        List<Supplier<DrawnTValues>> resampled = guard.kind == SkewnessGuard.Kind.RESAMPLE
                ? statistics.refitted.stream()
                        .map(family -> family.resampledIn(guard.pools))
                        .toList()
                : List.of();
        return () -> Outcomes.worker(
                statistics.replicateWidth(),
                step(statistics, resampled.stream().map(Supplier::get).toList()));
    }

    /** Under shuffles the distance keeps its signs: as a sum over pairs of so many rows, it is not misled by skewness. */
    private Outcomes.Step step(TermStatistics statistics, CohortDraws draws) {
        NullDraw signs = statistics.guard.newDraw();
        int second = Outcomes.EXTRAS + statistics.width();
        return (index, values) -> {
            signs.flip(seed, index);
            CohortDraws.Drawn drawn = draws.flipped(index, signs);
            values[Outcomes.STATISTIC] = drawn.distance();
            values[Outcomes.EXTRAS + TermStatistics.DISTANCE] = drawn.distance();
            statistics.writeEffects(drawn.tValues(), values, Outcomes.EXTRAS);
            if (statistics.guard.kind == SkewnessGuard.Kind.SHUFFLE) {
                values[second + TermStatistics.DISTANCE] = drawn.distance();
                statistics.writeEffects(draws.shuffled(index), values, second);
            }
        };
    }

    private static List<double[][]> tValues(List<DrawnTValues> families, NullDraw draw) {
        return families.stream().map(family -> family.of(draw)).toList();
    }

    private Outcomes.Step step(TermStatistics statistics, List<DrawnTValues> resampled) {
        SkewnessGuard guard = statistics.guard;
        NullDraw draw = guard.newDraw();
        List<DrawnTValues> drawn =
                statistics.refitted.stream().map(EntryEffects::newDraws).toList();
        int second = Outcomes.EXTRAS + statistics.width();
        return (index, values) -> {
            draw.flip(seed, index);
            statistics.writeWhole(draw, values, Outcomes.EXTRAS);
            statistics.writeEffects(tValues(drawn, draw), values, Outcomes.EXTRAS);
            values[Outcomes.STATISTIC] = values[Outcomes.EXTRAS + TermStatistics.DISTANCE];
            if (guard.kind == SkewnessGuard.Kind.SHUFFLE) {
                draw.shuffle(seed, index);
                statistics.writeWhole(draw, values, second);
                statistics.writeEffects(tValues(drawn, draw), values, second);
            } else if (guard.kind == SkewnessGuard.Kind.RESAMPLE) {
                // A row that is drawn twice would bring its own variance into the distance, which therefore keeps its
                // signs.
                values[second + TermStatistics.DISTANCE] = values[Outcomes.STATISTIC];
                draw.resample(seed, index, guard.pools);
                statistics.writeEffects(tValues(resampled, draw), values, second);
            }
        };
    }

    /** Does the work before the draws, which may fail. */
    public void prepare(ParallelLoop loop) {
        TermStatistics unused = prepared(loop);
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
        // Earlier releases refitted the draws of a cohort too.
        Schedule own = statistics.cohort.isPresent() ? schedule.marked() : schedule;
        return new TermFindings(
                statistics,
                own.collect(new TermDraws(this, schedule.replicates())).requireNoFailure(),
                jointly,
                seed);
    }
}
