package org.baryboot.estimation.regression;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.baryboot.api.ReplicateJob;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.estimation.entries.DrawnTValues;
import org.baryboot.estimation.entries.EntryEffects;
import org.baryboot.estimation.linear.NullDraw;
import org.baryboot.estimation.linear.TermDesign;
import org.baryboot.estimation.math.Quantiles;
import org.baryboot.estimation.replicate.Outcomes;
import org.baryboot.estimation.replicate.Schedule;
import org.baryboot.estimation.term.FamilyFindings;

/**
 * The means of some responses at given covariates, with limits that hold for all of them at once. The critical value is the
 * larger of two: that of random signs, which allow any spreads, and that of resamples, which allow skewness. Unlike in a
 * difference of groups, skewness does not cancel in a mean.
 */
public final class FittedMeans {
    private final double[][] estimates;
    private final EntryEffects noise;
    private final List<Quantiles> largest;

    /**
     * @param values a row for each observation, less {@code centre}; only read
     */
    public FittedMeans(
            LinearModel model,
            List<Map<String, String>> places,
            double[][] values,
            double[] centre,
            Schedule schedule,
            long seed) {
        TermDesign design = model.meansAt(places);
        estimates = IntStream.range(0, places.size())
                .mapToObj(k -> Vectors.plus(centre, 1, Vectors.combination(design.factors(k, values.length), values)))
                .toArray(double[][]::new);
        noise = new EntryEffects(
                design, residuals(design, values), centre, schedule.runner().loop());
        List<int[]> pools = design.poolsBySize();
        largest = List.of(
                largestT(design, noise::newDraws, (draw, m) -> draw.flip(seed, m), schedule),
                largestT(design, noise.resampledIn(pools), (draw, m) -> draw.resample(seed, m, pools), schedule));
    }

    private static double[][] residuals(TermDesign design, double[][] values) {
        double[][] rows = design.weighted(values, 0, values[0].length);
        design.with().subtractFit(rows);
        double[][] residuals = new double[values.length][];
        for (int row = 0; row < rows.length; row++) {
            residuals[design.observation(row)] = Vectors.times(1 / design.root(row), rows[row]);
        }
        return residuals;
    }

    private static Quantiles largestT(
            TermDesign design, Supplier<DrawnTValues> source, ObjIntConsumer<NullDraw> drawing, Schedule schedule) {
        ReplicateJob job = loop -> () -> {
            NullDraw draw = new NullDraw(design);
            DrawnTValues drawn = source.get();
            return Outcomes.worker(0, (index, values) -> {
                drawing.accept(draw, index);
                values[Outcomes.STATISTIC] = Arrays.stream(drawn.of(draw))
                        .mapToDouble(Vectors::largestSize)
                        .max()
                        .orElseThrow();
            });
        };
        return new Quantiles(schedule.local().collect(job).requireNoFailure().statistics());
    }

    /** Returns the means at one of the places, by its index. */
    public FamilyFindings at(int place) {
        return new FamilyFindings(estimates[place], noise.errors(place), new double[0], largest, new double[0]);
    }
}
