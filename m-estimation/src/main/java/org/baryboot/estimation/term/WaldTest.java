package org.baryboot.estimation.term;

import org.baryboot.api.internal.math.Vectors;
import org.baryboot.estimation.linear.NullDraw;
import org.baryboot.estimation.linear.TermDesign;
import org.baryboot.estimation.math.Rows;

/** The score form of Wald's statistic, gᵀV⁻¹g for g = Σφ and V = Σφφᵀ. No linear recoding of the entries changes it. */
final class WaldTest {
    private final ClusterScores scores;
    private final double[][] covariance;

    WaldTest(TermDesign design, double[][] entries) {
        scores = new ClusterScores(design, entries);
        covariance = new double[scores.dimension()][scores.dimension()];
        scores.visit(new NullDraw(design), score -> addSquare(score, covariance));
    }

    double of(NullDraw draw) {
        if (draw.changesOnlySigns()) {
            return Rows.inverseForm(covariance, scores.visit(draw, score -> {}));
        }
        double[][] own = new double[covariance.length][covariance.length];
        double[] sum = scores.visit(draw, score -> addSquare(score, own));
        return Rows.inverseForm(own, sum);
    }

    private static void addSquare(double[] score, double[][] sum) {
        for (int a = 0; a < sum.length; a++) {
            Vectors.add(score[a], score, sum[a]);
        }
    }
}
