package org.baryboot.estimation.term;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.estimation.design.SampleSizes;
import org.baryboot.estimation.entries.EntrySummary;
import org.baryboot.estimation.linear.NullDraw;
import org.baryboot.estimation.linear.TermDesign;

/**
 * The second kind of draw that a term's findings must stand against. Random signs take the errors to be symmetric, and
 * mislead where skewed errors do not cancel between the two sides of an effect.
 */
final class SkewnessGuard {
    enum Kind {
        NONE,

        /** Clusters trade places. Observed entries are scaled to the spread of their new place. */
        SHUFFLE,

        /** Each group of observed entries is resampled alone, since a wider and strongly skewed one has a shape of its own. */
        RESAMPLE
    }

    /** Signs are harmless while the skewness of a t value is below this. */
    private static final double HARMLESS_SKEWNESS = 0.02;

    /** Counts of streamlines have a mean skewness of 1.5 and more, and correlations one within ±0.5. */
    private static final double STRONG_SKEWNESS = 1;

    /** Shuffles serve while unequal spreads add less than this to the skewness of a typical t value. */
    private static final double HARMLESS_ADDITION = 0.03;

    private static final int SMALLEST_POOL = 3;

    final Kind kind;
    final boolean isStronglySkewed;

    /** The groups that are resampled; empty under another kind. */
    final List<int[]> pools;

    private final TermDesign design;
    private final IntToDoubleFunction sizes;

    SkewnessGuard(TermDesign design, EntrySummary entries, boolean observed, boolean allowsShuffles) {
        this.design = design;
        double[] fitted = observed ? entries.noiseSizes() : new double[0];
        IntToDoubleFunction relative = row -> observed ? fitted[row] / design.root(row) : 1;
        sizes = row -> design.root(row) * relative.applyAsDouble(row);
        double skewness = Math.abs(entries.meanSkewness());
        isStronglySkewed = skewness > STRONG_SKEWNESS;
        if (!allowsShuffles) {
            kind = Kind.NONE;
        } else if (isStronglySkewed
                && effects()
                        .anyMatch(effect -> skewness * (imbalance(effect, relative) - imbalance(effect, row -> 1))
                                > HARMLESS_ADDITION)
                && design.cells().stream().allMatch(pool -> pool.length >= SMALLEST_POOL)) {
            kind = Kind.RESAMPLE;
        } else {
            double largest = entries.largestSkewness();
            kind = design.clusters() <= SampleSizes.MOST_WITH_UNSEEN_SKEWNESS
                            || effects().anyMatch(effect -> imbalance(effect, relative) * largest > HARMLESS_SKEWNESS)
                    ? Kind.SHUFFLE
                    : Kind.NONE;
        }
        pools = kind == Kind.RESAMPLE ? design.cells() : List.of();
    }

    private IntStream effects() {
        return IntStream.range(0, design.effects());
    }

    /** Returns the factor by which the skewness of an entry passes into that of its effect, given the rows' spreads. */
    private double imbalance(int effect, IntToDoubleFunction spreads) {
        double[] slopes = design.slopes(effect);
        double[] sums = design.clusterSums(row -> slopes[row] * spreads.applyAsDouble(row));
        double length = Vectors.length(sums);
        return Math.abs(
                Arrays.stream(sums).map(sum -> Math.pow(sum / length, 3)).sum());
    }

    NullDraw newDraw() {
        return new NullDraw(design, sizes);
    }
}
