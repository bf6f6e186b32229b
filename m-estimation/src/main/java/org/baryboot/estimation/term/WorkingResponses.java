package org.baryboot.estimation.term;

import java.util.Optional;
import java.util.function.UnaryOperator;
import org.baryboot.api.ParallelLoop;
import org.baryboot.estimation.cohort.ResponseVectors;
import org.baryboot.estimation.linear.TermDesign;

/** The one response of a working regression, whose design has an effect for each coefficient and entry. */
public final class WorkingResponses extends Responses {
    private final double[] values;
    private final double magnitude;
    private final int entries;
    private final boolean allowsShuffles;

    /** Takes a value for each row, and the size to which their rounding error is proportional. */
    public WorkingResponses(double[] values, double magnitude, int entries, boolean allowsShuffles) {
        this.values = values;
        this.magnitude = magnitude;
        this.entries = entries;
        this.allowsShuffles = allowsShuffles;
    }

    @Override
    Forms prepare(ParallelLoop loop) {
        ResponseVectors column = new ResponseVectors(
                values.length,
                1,
                row -> new double[] {values[row]},
                UnaryOperator.identity(),
                UnaryOperator.identity());
        return Forms.of(
                Optional.empty(),
                new double[] {magnitude},
                entry -> true,
                column,
                "The working responses",
                () -> 0,
                loop);
    }

    @Override
    boolean areObserved() {
        return false;
    }

    @Override
    int effectsPerCoefficient() {
        return entries;
    }

    @Override
    boolean allowsShuffles(TermDesign design) {
        return allowsShuffles;
    }
}
