package org.baryboot.estimation.cohort;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.api.internal.memory.StreamedRows;
import org.baryboot.estimation.linear.TermDesign;

/**
 * A term's effects in another model of a cohort, from one pass. Its errors and its draws are those of the first model, scaled to the other's
 * factors. That serves while both leave much the same residuals, and is cautious where the other explains more.
 */
public final class NearbyModel {
    private final TermDesign first;
    private final TermDesign other;
    private final double[] variances;
    private final double[][] explained;
    private final ResponseVectors vectors;

    /** Takes the own variance of each of the first model's rows. */
    public NearbyModel(
            TermDesign first, double[] ownVariances, TermDesign other, ResponseVectors vectors, ParallelLoop loop) {
        this.first = first;
        this.other = other;
        this.vectors = vectors;
        variances = new double[vectors.count()];
        for (int row = 0; row < ownVariances.length; row++) {
            variances[first.observation(row)] = ownVariances[row] / Math.pow(first.root(row), 2);
        }
        explained = IntStream.range(other.others(), other.columns())
                .mapToObj(a -> StreamedRows.combination(other.column(a), vectors.rowsOf(other), vectors.width(), loop))
                .toArray(double[][]::new);
    }

    /** Returns the statistic of the distance test, on the scale of the first model's draws. */
    public double distance() {
        double squares = Arrays.stream(explained)
                .map(vectors.toMeasured())
                .mapToDouble(row -> Vectors.dot(row, row))
                .sum();
        return chance(other) > 0 ? (squares / chance(other) - 1) * chance(first) : 0;
    }

    /** Returns the largest t value of an effect, given the standard errors of its entries in the first model. */
    public double largestT(int effect, double[] errors) {
        double[] slopes =
                vectors.toEntries().apply(Vectors.combination(CohortFit.termReading(other, effect), explained));
        double growth = Math.sqrt(variance(other, other.slopes(effect)) / variance(first, first.slopes(effect)));
        return IntStream.range(0, slopes.length)
                .filter(j -> errors[j] > 0)
                .mapToDouble(j -> Math.abs(slopes[j]) / errors[j] / growth)
                .max()
                .orElse(0);
    }

    private double chance(TermDesign design) {
        return IntStream.range(design.others(), design.columns())
                .mapToDouble(a -> variance(design, design.column(a)))
                .sum();
    }

    private double variance(TermDesign design, double[] factors) {
        return IntStream.range(0, factors.length)
                .mapToDouble(row -> Math.pow(factors[row] * design.root(row), 2) * variances[design.observation(row)])
                .sum();
    }
}
