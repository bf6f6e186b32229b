package org.baryboot.estimation.term;

import org.baryboot.estimation.math.Quantiles;

/**
 * What the distance test alone says of a term.
 *
 * @param share the term's share of the variance that the other columns leave, chance included
 * @param draws the statistic of each draw of signs
 */
@SuppressWarnings("ArrayRecordComponent") // Internal, and never compared.
public record DistanceFindings(double statistic, double share, double[] draws) {
    public double pValue() {
        return new Quantiles(draws).pValue(statistic);
    }
}
