package org.baryboot.estimation.term;

import java.util.Arrays;
import java.util.function.Consumer;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.estimation.linear.NullDraw;
import org.baryboot.estimation.linear.TermDesign;

/** For each cluster, φ = Σ qᵢ ⊗ uᵢ: its rows' part in what the term explains of the residuals u without the term. */
final class ClusterScores {
    private final TermDesign design;
    private final double[][] residuals;

    /** Takes the design's rows, and overwrites them. */
    ClusterScores(TermDesign design, double[][] rows) {
        this.design = design;
        design.without().toErrors(rows);
        residuals = rows;
    }

    int dimension() {
        return (design.columns() - design.others()) * residuals[0].length;
    }

    double[][] residuals() {
        return residuals;
    }

    /** Passes each cluster's score in a draw to the action, which must not keep it, and returns their sum. */
    double[] visit(NullDraw draw, Consumer<double[]> action) {
        double[] score = new double[dimension()];
        double[] sum = new double[score.length];
        for (int cluster = 0; cluster < design.clusters(); cluster++) {
            Arrays.fill(score, 0);
            for (int row = design.start(cluster); row < design.end(cluster); row++) {
                double[] residual = residuals[draw.source(row)];
                for (int a = design.others(), at = 0; a < design.columns(); a++) {
                    double factor = draw.factor(row) * design.basis(row)[a];
                    for (double value : residual) {
                        score[at++] += factor * value;
                    }
                }
            }
            action.accept(score);
            Vectors.add(1, score, sum);
        }
        return sum;
    }
}
