package org.baryboot.estimation.classical.econometrics;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.baryboot.api.NumericalException;
import org.baryboot.api.RegressionRow;
import org.baryboot.api.Sample;

/**
 * Solves a quantile regression as a linear programme, by Mehrotra's predictor and corrector. Each residual is split as
 * above − below, and each row has a rank a between 0 and 1 with Σ w (a − 1 + τ) x = 0. At the minimum, a · below and (1 − a) ·
 * above vanish. Where several points minimise the loss, it ends inside their set.
 */
final class InteriorPoint {
    private static final int MOST_ITERATIONS = 200;
    private static final double STEP_BACK = 0.9995;

    /** The gap between the loss and its lower bound, as a share of a typical residual. */
    private static final double ACCURACY = 1e-12;

    private final List<RegressionRow> rows;
    private final double[][] design;
    private final double[] weights;
    private final int n;
    private final double[] ranks;

    /** 1 − rank, which has digits of its own. */
    private final double[] slacks;

    private final double[] above;
    private final double[] below;

    InteriorPoint(Sample<RegressionRow> sample, double[] allWeights, double probability) {
        int[] kept =
                IntStream.range(0, sample.size()).filter(i -> allWeights[i] > 0).toArray();
        n = kept.length;
        rows = Arrays.stream(kept).mapToObj(sample::get).toList();
        design = rows.stream().map(row -> row.predictors().toArray()).toArray(double[][]::new);
        weights = each(i -> allWeights[kept[i]]);
        ranks = each(i -> 1 - probability);
        slacks = each(i -> probability);
        above = new double[n];
        below = new double[n];
    }

    double[] solve(List<String> names) {
        double[] beta = new ScaledRows(design, each(i -> Math.sqrt(weights[i])))
                .independent(names, "predictor")
                .fit(each(i -> rows.get(i).response()));
        double[] residuals =
                each(i -> rows.get(i).response() - rows.get(i).predictors().dot(beta));
        double spread = mean(i -> Math.abs(residuals[i]));
        double rounding = Math.ulp(mean(i -> Math.abs(rows.get(i).response()))) / n;
        Arrays.setAll(above, i -> Math.max(residuals[i], 0) + spread);
        Arrays.setAll(below, i -> Math.max(-residuals[i], 0) + spread);
        for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
            double gap = mean(i -> ranks[i] * below[i] + slacks[i] * above[i]);
            // A far outlier rules the mean residual, but not the median.
            if (gap
                    <= Math.max(
                            ACCURACY
                                    * Arrays.stream(each(i -> above[i] + below[i]))
                                            .sorted()
                                            .toArray()[n / 2],
                            rounding)) {
                return beta;
            }
            advance(beta, gap);
        }
        throw new NumericalException(
                NumericalException.Reason.NOT_CONVERGED,
                "The quantile regression did not converge; rescale the data if its values are extreme.");
    }

    private void advance(double[] beta, double gap) {
        double[] stiffness = each(i -> 1 / (below[i] / ranks[i] + above[i] / slacks[i]));
        ScaledRows system = new ScaledRows(design, each(i -> Math.sqrt(weights[i] * stiffness[i])));
        Step first = new Step(system, stiffness, i -> 0, i -> 0);
        double reached =
                mean(i -> (ranks[i] + first.rankShare * first.rank[i]) * (below[i] + first.share * first.down[i])
                        + (slacks[i] - first.rankShare * first.rank[i]) * (above[i] + first.share * first.up[i]));
        double target = Math.pow(reached / gap, 3) * gap / 2;
        Step step = new Step(
                system,
                stiffness,
                i -> target - first.rank[i] * first.down[i],
                i -> target + first.rank[i] * first.up[i]);
        Arrays.setAll(beta, j -> beta[j] + step.share * step.coefficients[j]);
        for (int i = 0; i < n; i++) {
            ranks[i] += step.rankShare * step.rank[i];
            slacks[i] -= step.rankShare * step.rank[i];
            above[i] += step.share * step.up[i];
            below[i] += step.share * step.down[i];
        }
    }

    /** Newton's step towards given values of the two products, and the shares of it that keep everything positive. */
    private final class Step {
        final double[] coefficients;
        final double[] rank;
        final double[] up;
        final double[] down;
        final double rankShare;
        final double share;

        Step(ScaledRows system, double[] stiffness, IntToDoubleFunction withBelow, IntToDoubleFunction withAbove) {
            double[] pulls = each(i -> above[i]
                    - below[i]
                    + withBelow.applyAsDouble(i) / ranks[i]
                    - withAbove.applyAsDouble(i) / slacks[i]);
            double[] change = system.fit(pulls);
            double[] turn = each(
                    i -> stiffness[i] * (pulls[i] - rows.get(i).predictors().dot(change)));
            coefficients = change;
            rank = turn;
            down = each(i -> (withBelow.applyAsDouble(i) - below[i] * turn[i]) / ranks[i] - below[i]);
            up = each(i -> (withAbove.applyAsDouble(i) + above[i] * turn[i]) / slacks[i] - above[i]);
            rankShare = Math.min(reach(ranks, 1, rank), reach(slacks, -1, rank));
            share = Math.min(reach(above, 1, up), reach(below, 1, down));
        }

        private double reach(double[] values, int sign, double[] changes) {
            double reach = 1;
            for (int i = 0; i < n; i++) {
                reach = sign * changes[i] < 0 ? Math.min(reach, -STEP_BACK * values[i] / (sign * changes[i])) : reach;
            }
            return reach;
        }
    }

    private double[] each(IntToDoubleFunction value) {
        double[] values = new double[n];
        Arrays.setAll(values, value);
        return values;
    }

    private double mean(IntToDoubleFunction term) {
        return IntStream.range(0, n)
                .mapToDouble(i -> weights[i] * term.applyAsDouble(i))
                .sum();
    }
}
