package org.baryboot.estimation.term;

import java.util.Arrays;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.estimation.fit.FittedModel;
import org.baryboot.estimation.fit.Lazy;
import org.baryboot.estimation.fit.ShippedFit;
import org.baryboot.estimation.math.Rows;

/** Each observation's tangent vector at the pooled estimate. */
public final class Tangents extends Responses {
    private final ShippedFit<?, ?> shipped;
    private final Adjustment adjustment;

    public Tangents(ShippedFit<?, ?> shipped, Adjustment adjustment) {
        this.shipped = shipped;
        this.adjustment = adjustment;
    }

    @Override
    Forms prepare(ParallelLoop loop) {
        FittedModel<?> fit = shipped.fit(loop);
        requireRoom(fit.size(), fit.space().dimension(), "The tangent vectors");
        return new Forms(
                fit.layout(),
                fit.entries(),
                entry -> true,
                new Lazy<>(() -> fit.inEntries(vectors(fit))),
                new Lazy<>(() -> measure(fit)),
                new Lazy<>(() -> Rows.gram(measure(fit), loop)));
    }

    @Override
    boolean areObserved() {
        return false;
    }

    private double[][] vectors(FittedModel<?> fit) {
        double[][] vectors = fit.tangents();
        adjustment.apply(vectors);
        return vectors;
    }

    /** Data that vary only by rounding do not vary. */
    private double[][] measure(FittedModel<?> fit) {
        double[][] measured = fit.inMetric(vectors(fit));
        double rounding = fit.rounding();
        if (Arrays.stream(measured).allMatch(row -> Math.sqrt(Vectors.dot(row, row)) <= rounding)) {
            Arrays.stream(measured).forEach(row -> Arrays.fill(row, 0));
        }
        return measured;
    }
}
