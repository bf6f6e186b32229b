package org.baryboot.estimation.weights;

import java.util.Arrays;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.Sample;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.estimation.design.ResamplingUnits;

/** Replicate weights that the user gave, one row for each replicate. They are used as they are, with the scale that came with them. */
public final class GivenWeights implements WeightSource {
    private final double[][] rows;

    private final double scale;

    public GivenWeights(double[][] given, double scale) {
        if (!(scale > 0 && Double.isFinite(scale))) {
            throw new InvalidInputException(
                    "The scale of the replicate weights must be a positive number; it is " + scale + ".");
        }
        this.scale = scale;
        if (given.length == 0) {
            throw new InvalidInputException("The replicate weights have no rows; give one row for each replicate.");
        }
        rows = new double[given.length][];
        for (int m = 0; m < rows.length; m++) {
            rows[m] = checkedCopy(given[m], m);
        }
    }

    private static double[] checkedCopy(double[] given, int index) {
        double[] row = given.clone();
        double largest = 0;
        for (int i = 0; i < row.length; i++) {
            if (!Double.isFinite(row[i]) || row[i] < 0) {
                throw badRow(
                        index, "has " + row[i] + " in column " + (i + 1) + "; weights must be finite and not negative");
            }
            largest = Math.max(largest, row[i]);
        }
        if (largest == 0) {
            throw badRow(index, "has no positive weight; remove it or draw it again");
        }
        // A power of two changes no ratio, and keeps sums from overflowing or vanishing.
        int exponent = Math.getExponent(largest);
        Arrays.setAll(row, i -> Math.scalb(row[i], -exponent));
        return row;
    }

    private static InvalidInputException badRow(int index, String complaint) {
        return new InvalidInputException("Row " + (index + 1) + " of the replicate weights " + complaint + ".");
    }

    public int count() {
        return rows.length;
    }

    @Override
    public Dependence dependence() {
        return Dependence.GIVEN;
    }

    @Override
    public Weights on(Sample<?> sample, ResamplingUnits units, long seed) {
        double[] own = sample.weights();
        double[] totals = new double[rows.length];
        for (int m = 0; m < rows.length; m++) {
            if (rows[m].length != own.length) {
                throw badRow(
                        m,
                        "has " + rows[m].length + " values for " + own.length + " observations; give one row for each"
                                + " replicate and one column for each observation");
            }
            totals[m] = Vectors.dot(rows[m], own);
            if (totals[m] == 0) {
                throw badRow(m, "is positive only where the observation weights are zero; remove it or draw it again");
            }
        }
        return new Weights(scale, 0, () -> (replicate, weights) -> {
            Arrays.setAll(weights, i -> rows[replicate][i] * own[i] / totals[replicate]);
            return 0;
        });
    }
}
