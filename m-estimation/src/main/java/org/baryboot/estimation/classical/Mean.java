package org.baryboot.estimation.classical;

import java.util.Optional;
import org.baryboot.api.LinearOperator;
import org.baryboot.api.Model;
import org.baryboot.api.Row;
import org.baryboot.api.Sample;
import org.baryboot.api.Solution;
import org.baryboot.estimation.solver.Dense;

/** The weighted mean of rows. */
final class Mean implements Solution<double[]> {
    private final Sample<Row> sample;
    private final double[] mean;

    private Mean(Sample<Row> sample, double[] weights) {
        this.sample = sample;
        this.mean = of(sample, weights);
    }

    static Model<double[], Row> model(Sample<Row> sample) {
        return Model.<double[], Row>of(Columns.space(sample), (theta, row) -> {
                    double[] gap = Dense.plus(theta, -1, row.toArray());
                    return Dense.dot(gap, gap) / 2;
                })
                .withGradient((theta, row) -> Dense.plus(theta, -1, row.toArray()))
                .withHessian((theta, row) -> LinearOperator.identity())
                .withSolver((weights, loop) -> new Mean(sample, weights));
    }

    /** Sums differences from one row, so that a constant column has exactly its value as mean. */
    static double[] of(Sample<Row> sample, double[] weights) {
        double[] origin = sample.get(Columns.heaviest(weights)).toArray();
        double[] shift = new double[origin.length];
        for (int i = 0; i < weights.length; i++) {
            Row row = sample.get(i);
            for (int j = 0; j < shift.length; j++) {
                shift[j] += weights[i] * (row.get(j) - origin[j]);
            }
        }
        return Dense.plus(origin, 1, shift);
    }

    @Override
    public double[] estimate() {
        return mean.clone();
    }

    @Override
    public Optional<double[][]> influence() {
        return Optional.of(sample.observations().stream()
                .map(row -> Dense.plus(row.toArray(), -1, mean))
                .toArray(double[][]::new));
    }
}
