package org.baryboot.estimation.term;

import java.util.Arrays;
import java.util.Optional;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.estimation.linear.DistanceTest;
import org.baryboot.estimation.linear.ResidualMaker;
import org.baryboot.estimation.linear.TermDesign;

/** What only observed entries tell: a term's share of the variance beyond chance, and whether the spread changes. */
public record TermVariance(double share, double shareError, Optional<SpreadTest> spread) {
    /**
     * The share's error has two parts. One is the statistic's own. The other is that a new sample would have other covariates
     * and other spreads: each cluster moves the share by its part of the term's leverage less its part of all squares.
     */
    static TermVariance of(TermDesign design, DistanceTest test, double[] draws, long seed) {
        double[] squares = test.squaresLeft();
        double total = Arrays.stream(squares).sum();
        if (total <= 0) {
            return new TermVariance(0, 0, Optional.empty());
        }
        double share = test.statistic() / total;
        ResidualMaker with = design.with();
        ResidualMaker without = design.without();
        double[] moves = design.clusterSums(
                row -> (with.leverage(row) - without.leverage(row)) / (design.columns() - design.others())
                        - squares[row] / total);
        return new TermVariance(
                share,
                Math.hypot(test.standardError(draws) / total, share * Vectors.length(moves)),
                test.ownVariances().flatMap(own -> SpreadTest.of(design, own, seed, draws.length)));
    }
}
