package org.baryboot.estimation.classical.location;

import java.util.Optional;
import org.baryboot.api.LinearOperator;
import org.baryboot.api.Model;
import org.baryboot.api.Row;
import org.baryboot.api.Sample;
import org.baryboot.api.Solution;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.estimation.classical.parts.Columns;

/** The weighted mean of rows. */
public final class RowMean implements Solution<double[]> {
    private final Sample<Row> sample;
    private final double[] mean;

    private RowMean(Sample<Row> sample, double[] weights) {
        this.sample = sample;
        this.mean = of(sample, weights);
    }

    public static Model<double[], Row> model(Sample<Row> sample) {
        return Model.<double[], Row>of(Columns.space(sample), (theta, row) -> {
                    double[] gap = Vectors.minus(theta, row.toArray());
                    return Vectors.dot(gap, gap) / 2;
                })
                .withGradient((theta, row) -> Vectors.minus(theta, row.toArray()))
                .withHessian((theta, row) -> LinearOperator.identity())
                .asLocation()
                .withSolver((weights, loop) -> new RowMean(sample, weights));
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
        return Vectors.plus(origin, 1, shift);
    }

    @Override
    public double[] estimate() {
        return mean.clone();
    }

    @Override
    public Optional<double[][]> influence() {
        return Optional.of(sample.observations().stream()
                .map(row -> Vectors.minus(row.toArray(), mean))
                .toArray(double[][]::new));
    }
}
