package org.baryboot.paper.coverage;

import java.io.Serializable;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.baryboot.api.NumericalException;
import org.baryboot.estimation.ConfidenceSet;
import org.baryboot.estimation.Interval;
import org.baryboot.estimation.IntervalType;
import org.jspecify.annotations.Nullable;

/** Which limits on the entries a study checks beside the confidence set. */
public record EntryChecks(boolean intervals, @Nullable IntervalType type, boolean bands) implements Serializable {
    public static final EntryChecks NONE = new EntryChecks(false, null, false);

    /** A limit and the truth that tie, as a quantile's do, may differ by their rounding. */
    private static final double TIE = 1e-12;

    /** Returns 1 or 0 for whether the bands all hold the truth, if they are checked, and then likewise for each interval. */
    double[] hits(ConfidenceSet<?> set, double[] truth, double level) {
        DoubleStream all = bands
                ? DoubleStream.of(hits(set.settings().bands(set.fit()).at(level), truth)
                        .min()
                        .orElseThrow())
                : DoubleStream.empty();
        return DoubleStream.concat(
                        all,
                        intervals
                                ? hits(
                                        set.intervals()
                                                .at(type == null ? IntervalType.usualFor(set.method()) : type, level),
                                        truth)
                                : DoubleStream.empty())
                .toArray();
    }

    private static DoubleStream hits(List<Interval> limits, double[] truth) {
        if (limits.size() != truth.length) {
            throw new NumericalException(
                    NumericalException.Reason.NOT_FINITE, "A sample has other entries than the population.");
        }
        return IntStream.range(0, truth.length)
                .mapToDouble(j -> limits.get(j).lower() - truth[j] <= TIE * Math.abs(truth[j])
                                && truth[j] - limits.get(j).upper() <= TIE * Math.abs(truth[j])
                        ? 1
                        : 0);
    }
}
