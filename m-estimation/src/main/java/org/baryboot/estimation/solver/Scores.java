package org.baryboot.estimation.solver;

import org.baryboot.api.NumericalException;
import org.baryboot.api.internal.math.Vectors;

/** The weighted mean of the observations' gradients, and of their squares, in each coordinate. */
public final class Scores {
    final double[] mean;
    final double[] meanSquare;

    /** Keeps both arrays. The squares only set scales, so they may be rough. */
    public Scores(double[] mean, double[] meanSquare) {
        if (!Vectors.isFinite(mean) || !Vectors.isFinite(meanSquare)) {
            throw new NumericalException(
                    NumericalException.Reason.NOT_FINITE,
                    "The gradient of the loss is not finite; rescale the data if its values are extreme.");
        }
        this.mean = mean;
        this.meanSquare = meanSquare;
    }

    double decrement(double[] step) {
        return -Vectors.dot(mean, step);
    }

    double spread(double[] hessianDiagonal) {
        double sum = 0;
        for (int j = 0; j < mean.length; j++) {
            sum += hessianDiagonal[j] == 0 ? 0 : meanSquare[j] / Math.abs(hessianDiagonal[j]);
        }
        return sum;
    }

    /**
     * Returns a diagonal to add to a Hessian that is not positive definite. It has the Hessian's units, and fades as the
     * observations' gradients cancel.
     */
    double[] ridge(double magnitude) {
        double imbalance = 0;
        for (int j = 0; j < mean.length; j++) {
            imbalance = Math.max(imbalance, meanSquare[j] == 0 ? 0 : Math.abs(mean[j]) / Math.sqrt(meanSquare[j]));
        }
        return Vectors.times(imbalance / (magnitude > 0 ? magnitude : 1), meanSquare);
    }
}
