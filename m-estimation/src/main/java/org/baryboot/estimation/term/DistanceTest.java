package org.baryboot.estimation.term;

import org.baryboot.estimation.linear.NullDraw;
import org.baryboot.estimation.linear.TermDesign;

/** The test of a term by the estimator's own distance. */
interface DistanceTest {
    /** Up to so many rows, n × n matrices are cheap. Beyond, what they correct for is negligible. */
    int MOST_DENSE_ROWS = 2000;

    static DistanceTest of(TermDesign design, Tangents tangents) {
        return design.rows() <= MOST_DENSE_ROWS
                ? new LeaveOutTest(design, tangents.gram())
                : new LargeSampleTest(design, tangents.measured());
    }

    /** Returns the sum of squares that the term explains, less what chance explains. */
    double statistic();

    /** Returns the term's share of the variance that the other columns leave. */
    double share();

    /** Returns the statistic of a draw, on the scale of {@link #statistic} and adjusted to the observed spread. */
    double draw(NullDraw draw);

    /** Returns for each row its residual's product with the effect that the other clusters show. */
    double[] products(double[] slopes);

    /** Returns the length of an effect. */
    double length(double[] slopes);
}
