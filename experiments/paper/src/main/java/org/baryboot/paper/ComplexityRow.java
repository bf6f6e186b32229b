package org.baryboot.paper;

import java.util.EnumMap;
import java.util.Map;
import java.util.OptionalDouble;

/** What a {@link ComplexityStudy} measured at one d and n. */
public final class ComplexityRow {
    static final double ACCURACY = 1e-8;
    static final double NOT_TIMED = -1;
    // Positions in a replicate's values. The times follow in the order of the methods.
    static final int USED = 0;
    static final int BOUND = 1;
    static final int CONDITION = 2;
    static final int TIMES = 3;

    private final ComplexityJob.Size size;
    private final double[] values;
    private final Map<TimedMethod, Double> seconds = new EnumMap<>(TimedMethod.class);

    ComplexityRow(ComplexityJob.Size size, double[] values) {
        this.size = size;
        this.values = values;
        int next = TIMES;
        for (TimedMethod method : TimedMethod.values()) {
            seconds.put(method, values[next++]);
        }
    }

    /** Returns d, the number of rows of each matrix. */
    public int dimension() {
        return size.d();
    }

    /** Returns n. */
    public int sampleSize() {
        return size.n();
    }

    /** Returns the least time of up to ten runs, fit included; empty if the method was not timed at this size. */
    public OptionalDouble seconds(TimedMethod method) {
        double time = seconds.getOrDefault(method, NOT_TIMED);
        return time == NOT_TIMED ? OptionalDouble.empty() : OptionalDouble.of(time);
    }

    /** Returns the steps that the paper's plain iteration took to a relative accuracy of 1e-8. */
    public int iterationsUsed() {
        return (int) values[USED];
    }

    /** Returns the steps that the paper's theorem guarantees to be enough for that accuracy. */
    public double iterationBound() {
        return values[BOUND];
    }

    /** Returns κ_μ, the condition number in that theorem. */
    public double sampleCondition() {
        return values[CONDITION];
    }
}
