package org.baryboot.estimation.term;

import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.Replicate;
import org.baryboot.api.ReplicateJob;
import org.baryboot.estimation.cohort.CohortFit;
import org.baryboot.estimation.entries.Localisation;
import org.baryboot.estimation.linear.DistanceTest;
import org.baryboot.estimation.linear.NullDraw;
import org.baryboot.estimation.linear.TermDesign;
import org.baryboot.estimation.replicate.Outcomes;
import org.baryboot.estimation.replicate.Schedule;
import org.jspecify.annotations.Nullable;

/** The distance test alone, on the signs that a {@link TermJob} draws. It costs a small part of that. */
public final class DistanceJob implements ReplicateJob {
    private final Responses responses;
    private final TermDesign design;
    private final long seed;
    private transient DistanceTest.@Nullable Refitting prepared;

    public DistanceJob(Responses responses, TermDesign design, long seed) {
        this.responses = responses;
        this.design = design;
        this.seed = seed;
    }

    @Override
    public Supplier<IntFunction<Replicate>> prepare(ParallelLoop loop) {
        DistanceTest.Refitting test = prepared(loop);
        return () -> {
            NullDraw draw = new NullDraw(design);
            return Outcomes.worker(0, (index, values) -> {
                draw.flip(seed, index);
                values[Outcomes.STATISTIC] = test.draw(draw);
            });
        };
    }

    private synchronized DistanceTest.Refitting prepared(ParallelLoop loop) {
        if (prepared == null) {
            prepared = responses.forms(loop).distanceTest(design);
        }
        return prepared;
    }

    public DistanceFindings run(Schedule schedule) {
        if (CohortFit.suits(design, responses.vectors(schedule.runner().loop()))) {
            // There one product gives the entries too.
            return new TermJob(responses, design, Localisation.NONE, seed)
                    .run(schedule, true)
                    .distance();
        }
        DistanceTest test = prepared(schedule.runner().loop());
        return new DistanceFindings(
                test.statistic(),
                test.share(),
                schedule.collect(this).requireNoFailure().statistics());
    }
}
