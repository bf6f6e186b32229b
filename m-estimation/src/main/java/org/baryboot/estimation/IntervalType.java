package org.baryboot.estimation;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.baryboot.estimation.confidence.KeptEstimates;
import org.baryboot.estimation.fit.FittedModel;
import org.baryboot.estimation.weights.Dependence;

/**
 * How replicates become an interval. Below, q(p) is the p-quantile of the replicates' values, t̂ the estimate, and α =
 * (1 − level) / 2. Later releases may add types.
 */
public enum IntervalType {
    /** From q(α) to q(1 − α). */
    PERCENTILE,
    /** From 2t̂ − q(1 − α) to 2t̂ − q(α). */
    BASIC,
    /** t̂ − bias ± Φ⁻¹(1 − α) · sd, with the bias and standard deviation of the replicates. */
    NORMAL,
    /**
     * The percentile interval at Φ(z₀ + z / (1 − az)), for z = z₀ ± Φ⁻¹(1 − α). Φ(z₀) is the share of replicates below
     * t̂, ties counting half; a = Σφ³ / (6 (Σφ²)^1.5) comes from the influence values. It assumes independence.
     */
    BCA,

    /**
     * The bootstrap-t, from t̂ − se · q*(1 − α) to t̂ − se · q*(α) for the replicates' own t values. It draws as
     * {@link Method#STUDENTIZED} or {@link Method#WILD} does; under other methods, as the second for a regression and else as
     * the first. The wild one is symmetric, and never narrower than HC3 with Student's t.
     */
    STUDENTIZED;

    /** Returns the type to report for a method: the studentized one under studentized and wild, and else the percentile one. */
    public static IntervalType usualFor(Method method) {
        return method.kind().isPivotal() ? STUDENTIZED : PERCENTILE;
    }

    static List<IntervalType> offered(FittedModel<?> fit, Dependence dependence) {
        return Arrays.stream(values())
                .filter(type -> type != BCA || KeptEstimates.canAccelerate(fit, dependence))
                .filter(type -> type != STUDENTIZED || KeptEstimates.canStudentise(fit, dependence))
                .toList();
    }

    /** Returns the name in lower case, as users type it. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
