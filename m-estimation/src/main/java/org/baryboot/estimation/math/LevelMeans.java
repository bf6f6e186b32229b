package org.baryboot.estimation.math;

import java.io.Serializable;
import java.util.Arrays;
import org.baryboot.api.internal.math.Vectors;

/**
 * A factor that a model fits by the means of its levels, and not by a column for each. It takes the place of the intercept. Its
 * orthonormal columns have one entry in each row, the row's {@link #load} in the column of its level.
 */
public final class LevelMeans implements Serializable {
    /** The model has no such factor. */
    public static final LevelMeans NONE = new LevelMeans(new int[0], 0, new double[0]);

    private final int[] levels;
    private final double[] weights;
    private final double[] totals;
    private final double[] loads;

    /** Takes each row's level and weight. */
    public LevelMeans(int[] levels, int count, double[] weights) {
        this.levels = levels;
        this.weights = weights;
        totals = new double[count];
        for (int row = 0; row < levels.length; row++) {
            totals[levels[row]] += weights[row];
        }
        loads = new double[levels.length];
        Arrays.setAll(loads, row -> weights[row] > 0 ? Math.sqrt(weights[row] / totals[levels[row]]) : 0);
    }

    /** Returns the factor on some of its rows, with their new weights. */
    public LevelMeans on(int[] rows, double[] newWeights) {
        return isEmpty()
                ? this
                : new LevelMeans(Arrays.stream(rows).map(row -> levels[row]).toArray(), count(), newWeights);
    }

    public LevelMeans withWeights(double[] newWeights) {
        return isEmpty() ? this : new LevelMeans(levels, count(), newWeights);
    }

    public boolean isEmpty() {
        return totals.length == 0;
    }

    public int count() {
        return totals.length;
    }

    /** Returns the number of levels that have weight. */
    public int rank() {
        return (int) Arrays.stream(totals).filter(total -> total > 0).count();
    }

    public int level(int row) {
        return levels[row];
    }

    /** Returns the root of a row's share of its level's weight; 0 without a factor. */
    public double load(int row) {
        return isEmpty() ? 0 : loads[row];
    }

    /** Returns the coefficient of a level's orthonormal column in its weighted mean. */
    double reading(int level) {
        return totals[level] > 0 ? 1 / Math.sqrt(totals[level]) : 0;
    }

    /** Subtracts from unscaled values the weighted mean of their level, and returns these means. */
    double[] centre(double[] column) {
        double[] means = new double[count()];
        for (int row = 0; row < levels.length; row++) {
            means[levels[row]] += weights[row] > 0 ? weights[row] / totals[levels[row]] * column[row] : 0;
        }
        for (int row = 0; row < levels.length; row++) {
            column[row] -= means[levels[row]];
        }
        return means;
    }

    /** Returns the products of the orthonormal columns with a vector whose rows are scaled by the roots of their weights. */
    public double[] fit(double[] vector) {
        double[] fit = new double[count()];
        for (int row = 0; row < levels.length; row++) {
            fit[levels[row]] += loads[row] * vector[row];
        }
        return fit;
    }

    /** Replaces such rows by their residuals, and returns their {@link #fit}. */
    public double[][] subtractFit(double[][] rows) {
        double[][] fit = new double[count()][rows[0].length];
        for (int row = 0; row < levels.length; row++) {
            Vectors.add(loads[row], rows[row], fit[levels[row]]);
        }
        for (int row = 0; row < levels.length; row++) {
            Vectors.add(-loads[row], fit[levels[row]], rows[row]);
        }
        return fit;
    }
}
