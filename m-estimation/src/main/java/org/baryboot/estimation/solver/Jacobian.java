package org.baryboot.estimation.solver;

import java.util.Arrays;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.DiagonalMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.estimation.math.Rows;

/** A dense derivative that need not be symmetric, inverted after scaling away the units of its rows and columns. */
final class Jacobian {
    private static final int BALANCING_ROUNDS = 30;

    private final double[] rowUnits;
    private final double[] columnUnits;

    /** Of the balanced matrix, by columns, and without its flat directions. */
    private final double[][] inverse;

    private final double condition;
    private final boolean isSingular;

    /** @param threshold the share of the largest singular value below which a direction is flat */
    Jacobian(double[][] columns, double threshold) {
        if (!Arrays.stream(columns).allMatch(Vectors::isFinite)) {
            throw Failures.unsolved();
        }
        int size = columns.length;
        rowUnits = Vectors.filled(size, 1);
        columnUnits = rowUnits.clone();
        double[][] balanced = Rows.transposed(columns);
        for (int round = 0; round < BALANCING_ROUNDS; round++) {
            balance(balanced);
        }
        SingularValueDecomposition parts = new SingularValueDecomposition(new Array2DRowRealMatrix(balanced, false));
        double[] values = parts.getSingularValues();
        double[] inverses = Arrays.stream(values)
                .map(value -> value > threshold * values[0] ? 1 / value : 0)
                .toArray();
        inverse = parts.getU()
                .multiply(new DiagonalMatrix(inverses).multiply(parts.getVT()))
                .getData();
        condition = values[0] / values[size - 1];
        isSingular = inverses[size - 1] == 0;
    }

    /** Sinkhorn's scaling, after which all rows and columns have about one length. */
    private void balance(double[][] rows) {
        double[] lengths = Rows.columnLengths(rows);
        for (int e = 0; e < rows.length; e++) {
            for (int j = 0; j < rows.length; j++) {
                rows[e][j] /= lengths[j] > 0 ? lengths[j] : 1;
            }
            columnUnits[e] /= lengths[e] > 0 ? lengths[e] : 1;
            double length = Vectors.length(rows[e]);
            if (length > 0) {
                Vectors.scale(1 / length, rows[e]);
                rowUnits[e] /= length;
            }
        }
    }

    boolean isSingular() {
        return isSingular;
    }

    double condition() {
        return condition;
    }

    /** Returns −J⁻¹ values, with no part in a flat direction. */
    double[] step(double[] values) {
        double[] scaled = new double[values.length];
        Arrays.setAll(scaled, e -> -values[e] * rowUnits[e]);
        double[] step = Vectors.combination(scaled, inverse);
        Arrays.setAll(step, j -> step[j] * columnUnits[j]);
        return step;
    }
}
