package org.baryboot.paper;

import java.util.Locale;

/** What a {@link ComplexityStudy} times. */
public enum TimedMethod {
    /** The multiplier bootstrap with Poisson weights. */
    REFIT,
    /** The Gaussian limit from the Gram matrix of the influence values. */
    ASYMPTOTIC,
    /** The Gaussian limit from dense operators of side d(d + 1)/2, as the paper builds it. */
    DENSE_ASYMPTOTIC;

    /** Returns the name in lower case, with a hyphen. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
