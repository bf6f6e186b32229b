package org.baryboot.estimation.solver;

import java.util.stream.IntStream;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.estimation.math.GramSchmidt;
import org.baryboot.estimation.math.Rows;

/**
 * Tells whether the influence values of a replicate's observations still span the parameter. If they do, leaving out the
 * others has made no direction flat, as it does for the coefficient of a rare level.
 */
final class ScoreSpan {
    private static final double LEAST_SHARE = 1e-6;

    private final double[] weights;

    /** The influence values in a basis in which their outer products sum to the identity; none if they span less. */
    private final double[][] whitened;

    ScoreSpan(double[][] influence, double[] weights) {
        this.weights = weights;
        double[][] columns = Rows.transposed(influence);
        boolean spans = new GramSchmidt(columns, Vectors.filled(weights.length, 1))
                .dependent()
                .isEmpty();
        whitened = spans ? Rows.transposed(columns) : new double[0][];
    }

    boolean isKeptBy(double[] replicate) {
        int[] dropped = IntStream.range(0, weights.length)
                .filter(i -> weights[i] > 0 && replicate[i] == 0)
                .toArray();
        if (dropped.length == 0 || whitened.length == 0) {
            return dropped.length == 0;
        }
        int size = whitened[0].length;
        double[][] rest = Rows.identity(size);
        for (int i : dropped) {
            for (int j = 0; j < size; j++) {
                Vectors.add(-whitened[i][j], whitened[i], rest[j]);
            }
        }
        return new Curvature(rest, Vectors.filled(size, 1), LEAST_SHARE).isPositive();
    }
}
