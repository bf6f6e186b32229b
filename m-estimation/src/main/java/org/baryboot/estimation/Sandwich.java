package org.baryboot.estimation;

import java.util.Arrays;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.api.internal.text.Words;
import org.baryboot.api.observations.InstrumentedRow;
import org.baryboot.estimation.design.ResamplingUnits;
import org.baryboot.estimation.fit.FittedModel;

/**
 * The kinds of sandwich standard error, by their names in R's package of that name. With clusters they are clubSandwich's
 * CR0, CR1S, CR2 and CR3.
 *
 * <p>A regression's leverages are those of its design. Elsewhere, and under strata, a unit's leverage is its share of the
 * weight; under strata HC1 and HC3 equal HC2. A direction in which the leverage is 1 gets the variance of the others.
 */
public enum Sandwich {
    /** No correction, but n / (n − 1) for each stratum of fewer than ten units. */
    HC0,

    /** HC0 times n / (n − p), and with g clusters g / (g − 1) · (n − 1) / (n − p). Outside regressions, p is 1. */
    HC1,

    /** Divides each contribution by √(1 − leverage), which is unbiased if all are equally noisy. */
    HC2,

    /** Divides each contribution by 1 − leverage, as leaving it out would. It is the cautious choice. */
    HC3;

    /** Returns rows in coordinates whose cross product is the covariance. */
    double[][] root(FittedModel<?> fit) {
        ResamplingUnits units = fit.units();
        if (this == HC0) {
            return units.correctedContributions(fit.influence());
        }
        if (this != HC1 || units.strata() > 1) {
            return fit.leverages().covarianceRoot(this == HC3 ? 1 : 0.5);
        }
        double n = (double) Arrays.stream(fit.sample().weights())
                .filter(weight -> weight > 0)
                .count();
        double factor = units.inflation(0)
                * (n - 1)
                / Math.max(
                        1,
                        n
                                - (fit.isRegression() || fit.sample().get(0) instanceof InstrumentedRow
                                        ? fit.space().dimension()
                                        : 1));
        return Arrays.stream(fit.contributions())
                .map(row -> Vectors.times(Math.sqrt(factor), row))
                .toArray(double[][]::new);
    }

    /** Returns the name in lower case, as users type it. */
    @Override
    public String toString() {
        return Words.name(this);
    }
}
