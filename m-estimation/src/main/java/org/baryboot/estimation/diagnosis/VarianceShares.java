package org.baryboot.estimation.diagnosis;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.baryboot.estimation.fit.FittedModel;
import org.baryboot.estimation.fit.Lazy;

/**
 * Each unit's part in the variance of an estimate, by the estimator's rough influence values.
 *
 * <p>A few dominate if a tenth of them, and at most five, carry over half the variance, and more than in 99.5% of
 * Gaussian samples of that shape.
 */
public final class VarianceShares {
    private final FittedModel<?> fit;

    private final double[] shares;
    private final Lazy<OptionalDouble> effectiveDimension;

    public VarianceShares(FittedModel<?> fit, ContributionSizes sizes) {
        this.fit = fit;
        double[] squares = sizes.squares;
        double trace = Arrays.stream(squares).sum();

        shares = trace == 0
                ? new double[0]
                : Arrays.stream(squares).map(square -> square / trace).toArray();
        effectiveDimension =
                new Lazy<>(() -> trace == 0 ? OptionalDouble.empty() : OptionalDouble.of(sizes.effectiveDimension()));
    }

    public double share(int unit) {
        return shares[unit];
    }

    public String name(int unit) {
        return fit.units().name(fit.sample(), unit);
    }

    /** Returns at most so many units, the one with the largest share first. */
    public List<Integer> largest(int count) {
        int wanted = Math.min(count, shares.length);
        if (wanted <= 0) {
            return List.of();
        }
        double[] ascending = shares.clone();
        Arrays.sort(ascending);
        double least = ascending[shares.length - wanted];
        return IntStream.range(0, shares.length)
                .filter(unit -> shares[unit] >= least)
                .boxed()
                .sorted((a, b) -> Double.compare(shares[b], shares[a]))
                .limit(wanted)
                .toList();
    }

    /** Returns (tr G)² / tr G². */
    public OptionalDouble effectiveDimension() {
        return effectiveDimension.get();
    }
}
