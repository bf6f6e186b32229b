package org.baryboot.estimation.solver;

import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.baryboot.api.ParallelLoop;

/**
 * A model to first order around the centre of a chart.
 *
 * @param scores gives each observation's score at a place of the chart
 * @param step turns a score into Newton's step, by the mean derivative at the centre
 * @param isDense whether a step costs little beside a pass over the observations
 */
record Linearisation<P, X>(
        WeightedLoss<P, X> loss,
        Function<double[], IntFunction<double[]>> scores,
        UnaryOperator<double[]> step,
        boolean isDense) {

    /** Returns the influence values as steps of the chart; zeros for an observation without weight. */
    double[][] influence(ParallelLoop loop) {
        IntFunction<double[]> atCentre = scores.apply(loss.chart().centre());
        double[][] rows = new double[loss.size()][];
        loop.forEach(
                rows.length,
                i -> rows[i] = loss.hasWeight(i) ? step.apply(atCentre.apply(i)) : new double[loss.dimension()]);
        return rows;
    }
}
