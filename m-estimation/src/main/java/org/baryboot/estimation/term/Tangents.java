package org.baryboot.estimation.term;

import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.Remedy;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.api.internal.memory.Heap;
import org.baryboot.estimation.cohort.ResponseVectors;
import org.baryboot.estimation.design.SampleSizes;
import org.baryboot.estimation.fit.FittedModel;
import org.baryboot.estimation.fit.Lazy;
import org.baryboot.estimation.fit.ShippedFit;
import org.baryboot.estimation.math.Rows;
import org.jspecify.annotations.Nullable;

/** Each observation's tangent vector at the pooled estimate. */
public final class Tangents extends Responses {
    private static final String WHAT = "The tangent vectors";

    private final ShippedFit<?, ?> shipped;
    private final Adjustment adjustment;

    private final @Nullable ObservedResponses<?> observed;

    public Tangents(ShippedFit<?, ?> shipped, Adjustment adjustment) {
        this(shipped, adjustment, null);
    }

    /** Takes the sample's observed entries too, whose work a cohort shares if the estimate is their mean. */
    public Tangents(ShippedFit<?, ?> shipped, Optional<ObservedResponses<?>> observed) {
        this(shipped, Adjustment.NONE, observed.orElse(null));
    }

    private Tangents(ShippedFit<?, ?> shipped, Adjustment adjustment, @Nullable ObservedResponses<?> observed) {
        this.observed = observed;
        this.shipped = shipped;
        this.adjustment = adjustment;
    }

    @Override
    Forms prepare(ParallelLoop loop) {
        FittedModel<?> fit = shipped.fit(loop);
        return Forms.of(
                fit.layout(),
                fit.entries(),
                entry -> true,
                shared(fit, loop).orElseGet(() -> own(fit)),
                WHAT,
                fit::rounding,
                loop);
    }

    /** The vectors are the observed entries where the estimate is their mean, which shrinkage prevents, and each coordinate is one entry. */
    private Optional<ResponseVectors> shared(FittedModel<?> fit, ParallelLoop loop) {
        if (observed == null
                || fit.size() < SampleSizes.FEWEST_IN_COHORT
                || !observed.offered().isAveragedByEstimate()) {
            return Optional.empty();
        }
        double[] probe =
                new SplittableRandom(0).doubles(fit.space().dimension(), 1, 2).toArray();
        double[] scales = fit.inEntries(Vectors.filled(probe.length, 1));
        UnaryOperator<double[]> toCoordinates = entries -> {
            double[] coordinates = new double[entries.length];
            for (int j = 0; j < coordinates.length; j++) {
                coordinates[j] = entries[j] / scales[j];
            }
            return coordinates;
        };
        return agree(fit.entries(), observed.centre(loop)) && agree(probe, toCoordinates.apply(fit.inEntries(probe)))
                ? Optional.of(observed.vectors(loop).measuredBy(entries -> fit.inMetric(toCoordinates.apply(entries))))
                : Optional.empty();
    }

    private static boolean agree(double[] a, double[] b) {
        return a.length == b.length && Vectors.length(Vectors.minus(a, b)) <= 10 * Rows.ROUNDING * Vectors.length(a);
    }

    private ResponseVectors own(FittedModel<?> fit) {
        Lazy<double[][]> all = new Lazy<>(() -> {
            Heap.require(
                    3.0 * Double.BYTES * fit.size() * fit.space().dimension(),
                    WHAT,
                    new Remedy.Action("use fewer nodes"));
            double[][] vectors = fit.tangents();
            adjustment.apply(vectors);
            return vectors;
        });
        // On demand each is computed several times, which only a cohort's size makes worthwhile.
        IntFunction<double[]> rows = fit.tangentsOnDemand()
                .filter(onDemand -> adjustment.changesNothing() && fit.size() >= SampleSizes.FEWEST_IN_COHORT)
                .orElse(i -> all.get()[i].clone());
        // Whatever they share is computed now, while all threads are free for it.
        double[] unused = rows.apply(0);
        return new ResponseVectors(fit.size(), fit.space().dimension(), rows, fit::inEntries, fit::inMetric);
    }

    @Override
    boolean areObserved() {
        return false;
    }
}
