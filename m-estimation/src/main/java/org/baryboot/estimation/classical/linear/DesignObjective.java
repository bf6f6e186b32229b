package org.baryboot.estimation.classical.linear;

import java.util.Arrays;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.estimation.classical.parts.RowLoss;
import org.baryboot.estimation.solver.Curvature;
import org.baryboot.estimation.solver.LocalQuadratic;
import org.baryboot.estimation.solver.Objective;
import org.baryboot.estimation.solver.Scores;

/**
 * A regression's weighted loss in the coordinates of its {@link OrthonormalDesign}. One pass gives the loss and both derivatives:
 * it gathers the rows that have weight into blocks that stay in the cache, and allocates nothing for each row.
 */
final class DesignObjective implements Objective {
    private static final int BLOCK = 256;

    private final OrthonormalDesign design;
    private final RowLoss loss;
    private final double[] weights;
    private final int p;

    private final int[] rows;
    private final double[][] block;
    private final double[] etas;
    private final double[] slopes;
    private final double[] bends;
    private final double[] bent;

    // The sums at the last point. The line search asks for the value just before the solver asks for the rest.
    private double[] summedAt = new double[0];
    private double value;
    private double magnitude;
    private double slopeSquares;
    private double[] gradient = new double[0];
    private double[][] hessian = new double[0][];

    DesignObjective(OrthonormalDesign design, RowLoss loss, double[] weights) {
        this.design = design;
        this.loss = loss;
        this.weights = weights;
        p = design.columns.length;
        int length = Math.min(BLOCK, weights.length);
        rows = new int[length];
        block = new double[p][length];
        etas = new double[length];
        slopes = new double[length];
        bends = new double[length];
        bent = new double[length];
    }

    @Override
    public double value(double[] gamma) {
        sumAt(gamma);
        return value;
    }

    @Override
    public LocalQuadratic expand(double[] gamma) {
        Curvature curvature = curvature(gamma);
        // The columns have unit length, so the scores have about one size in all coordinates.
        double[] squares = new double[p];
        Arrays.fill(squares, slopeSquares);
        return LocalQuadratic.of(gamma, magnitude, new Scores(gradient, squares), curvature);
    }

    Curvature curvature(double[] gamma) {
        sumAt(gamma);
        return Curvature.inOneUnit(hessian);
    }

    /** Returns where one step of Newton's method leads, which is the minimiser of a quadratic loss. */
    double[] afterOneStep(double[] gamma) {
        return Vectors.plus(gamma, 1, curvature(gamma).newtonStep(gradient));
    }

    private void sumAt(double[] gamma) {
        if (Arrays.equals(gamma, summedAt)) {
            return;
        }
        summedAt = gamma.clone();
        value = 0;
        magnitude = 0;
        slopeSquares = 0;
        gradient = new double[p];
        hessian = new double[p][p];
        for (int next = 0; next < weights.length; ) {
            int count = 0;
            for (; next < weights.length && count < rows.length; next++) {
                rows[count] = next;
                // Random zeros defeat branch prediction; a weight's bits are positive exactly when it is.
                count += Long.signum(Double.doubleToRawLongBits(weights[next] + 0.0));
            }
            gather(gamma, count);
            addLosses(count);
            addDerivatives(count);
        }
        for (int j = 0; j < p; j++) {
            for (int k = 0; k < j; k++) {
                hessian[k][j] = hessian[j][k];
            }
        }
    }

    private void gather(double[] gamma, int count) {
        Arrays.fill(etas, 0);
        for (int j = 0; j < p; j++) {
            double[] column = design.columns[j];
            double[] gathered = block[j];
            for (int r = 0; r < count; r++) {
                gathered[r] = column[rows[r]];
            }
            Vectors.add(gamma[j], gathered, etas);
        }
    }

    private void addLosses(int count) {
        double values = 0;
        double sizes = 0;
        double squares = 0;
        for (int r = 0; r < count; r++) {
            double weight = weights[rows[r]];
            RowLoss.Terms terms = loss.at(etas[r] + design.offsets[rows[r]], design.responses[rows[r]]);
            values += weight * terms.value();
            sizes += weight * Math.abs(terms.value());
            slopes[r] = weight * terms.slope();
            squares += slopes[r] * terms.slope();
            bends[r] = weight * terms.bend();
        }
        value += values;
        magnitude += sizes;
        slopeSquares += squares;
    }

    private void addDerivatives(int count) {
        addProducts(slopes, p, count, gradient);
        for (int j = 0; j < p; j++) {
            double[] column = block[j];
            for (int r = 0; r < count; r++) {
                bent[r] = bends[r] * column[r];
            }
            addProducts(bent, j + 1, count, hessian[j]);
        }
    }

    /** Adds a vector's products with the first columns to the sums, four at a time so that the additions overlap. */
    private void addProducts(double[] vector, int columns, int count, double[] sums) {
        for (int k = 0; k < columns; k += 4) {
            double[] a = block[k];
            double[] b = block[Math.min(k + 1, p - 1)];
            double[] c = block[Math.min(k + 2, p - 1)];
            double[] d = block[Math.min(k + 3, p - 1)];
            double withA = 0;
            double withB = 0;
            double withC = 0;
            double withD = 0;
            for (int r = 0; r < count; r++) {
                double factor = vector[r];
                withA += factor * a[r];
                withB += factor * b[r];
                withC += factor * c[r];
                withD += factor * d[r];
            }
            double[] products = {withA, withB, withC, withD};
            for (int lane = 0; lane < Math.min(4, columns - k); lane++) {
                sums[k + lane] += products[lane];
            }
        }
    }
}
