package org.baryboot.estimation;

import java.util.Arrays;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.api.internal.text.Words;
import org.baryboot.estimation.design.ResamplingUnits;
import org.baryboot.estimation.fit.EntryVariances;
import org.baryboot.estimation.fit.FittedModel;

/**
 * The kinds of sandwich standard error, by their names in R's package of that name. With clusters they are clubSandwich's
 * CR0, CR1S, CR2 and CR3.
 *
 * <p>Leverages are those of the model's design, and are derived from each observation's curvature where it declares none. For a
 * location, and under strata, a unit's leverage is its share of the weight; under strata HC1 and HC3 equal HC2. A direction in
 * which a design's leverage is 1 gets the variance of the others.
 *
 * <p>Under crossed clusters the variance is that by one kind, plus that by the other, less that by their cells (Cameron, Gelbach
 * and Miller 2011).
 */
public enum Sandwich {
    /** No correction, but n / (n − 1) for each stratum of fewer than ten units, and for crossed clusters as in R's {@code vcovCL}. */
    HC0,

    /** HC0 times n / (n − p), and with g clusters g / (g − 1) · (n − 1) / (n − p). Outside regressions, p is 1. */
    HC1,

    /** Divides each contribution by √(1 − leverage), which is unbiased if all are equally noisy. */
    HC2,

    /** Divides each contribution by 1 − leverage, as leaving it out would. It is the cautious choice. */
    HC3;

    /** Returns the variances of a fit's entries. */
    EntryVariances variances(FittedModel<?> fit) {
        boolean isCrossed = !fit.sample().crossedClusters().isEmpty();
        return new EntryVariances(fit, part -> {
            ResamplingUnits units = part.units();
            if (this == HC0) {
                return isCrossed ? inflated(part, units.inflation(0)) : units.correctedContributions(part.influence());
            }
            if (usesLeverages(part)) {
                return part.leverages().covarianceRoot(this == HC3 ? 1 : 0.5);
            }
            double n = units.observations();
            return inflated(
                    part,
                    units.inflation(0)
                            * (n - 1)
                            / Math.max(
                                    1, n - (part.isRegression() ? part.space().dimension() : 1)));
        });
    }

    boolean usesLeverages(FittedModel<?> fit) {
        return this != HC0 && (this != HC1 || fit.units().strata() > 1);
    }

    private static double[][] inflated(FittedModel<?> fit, double factor) {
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
