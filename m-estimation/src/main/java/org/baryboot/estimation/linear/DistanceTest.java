package org.baryboot.estimation.linear;

import java.util.Optional;
import org.baryboot.api.NumericalException;
import org.baryboot.api.Remedy;
import org.baryboot.api.internal.math.Vectors;

/** The test of a term by the distances between the responses. */
public interface DistanceTest {
    /** One that computes each draw by itself. */
    interface Refitting extends DistanceTest {
        /** Returns the statistic of a draw, on the scale of {@link #statistic} and adjusted to the observed spread. */
        double draw(NullDraw draw);
    }

    /** Returns the sum of squares that the term explains, less what chance explains. */
    double statistic();

    /** Returns the term's share of the variance that the other columns leave. */
    double share();

    /** Returns for each row its residual's product with the effect that the other clusters show. */
    double[] products(double[] slopes);

    /** Returns the length of an effect. */
    double length(double[] slopes);

    /** Returns each row's part of the sum of squares that the other columns leave. */
    double[] squaresLeft();

    /** Returns the standard error of the {@link #statistic}, with or without an effect, given its draws without one. */
    double standardError(double[] draws);

    /**
     * Returns each row's squared distance from its true mean, freed of the other rows' that its residual mixes in. It is
     * empty where the columns leave too little freedom for that.
     */
    Optional<double[]> ownVariances();

    /**
     * Returns the standard error of a sum over pairs of clusters.
     *
     * @param along each cluster's noise times the estimated effect, which has the noise of the pairs in it twice
     * @param pairs the variance without an effect
     */
    static double ofPairs(double[] along, double pairs) {
        return Math.sqrt(Math.max(4 * Vectors.dot(along, along) - pairs, pairs));
    }

    static NumericalException undetermined() {
        return new NumericalException(
                        NumericalException.Reason.NOT_CONVERGED,
                        "The columns leave too little freedom to tell each observation's own variance from the effect.")
                .withRemedies(new Remedy.Action("adjust for fewer columns"), new Remedy.Action("merge rare levels"));
    }
}
