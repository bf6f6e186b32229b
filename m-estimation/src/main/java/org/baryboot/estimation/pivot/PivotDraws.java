package org.baryboot.estimation.pivot;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.baryboot.api.internal.math.Vectors;

/** Draws of the error of some values, each with the variances that it would have estimated for itself. */
public interface PivotDraws {
    /** Returns the standard errors of the real sample, by the rule that the draws use. */
    double[] errors();

    /** Returns the least share of its real variance that a draw is granted. */
    double varianceFloor();

    /** Returns the means to draw on one thread. */
    Drawer newDrawer();

    /** A draw depends only on the data, the seed and its index, and not on which values are looked at. */
    @FunctionalInterface
    interface Drawer {
        /** Overwrites both arrays. */
        void draw(int index, double[] change, double[] variances);
    }

    /** Returns for one thread each draw's t values, in an array that the next call overwrites; 0 for a constant. */
    default IntFunction<double[]> newTValues() {
        Drawer drawer = newDrawer();
        double[] errors = errors();
        double floor = varianceFloor();
        double[] t = new double[errors.length];
        double[] variances = new double[errors.length];
        return index -> {
            drawer.draw(index, t, variances);
            for (int j = 0; j < t.length; j++) {
                t[j] = errors[j] == 0 ? 0 : t[j] / Math.sqrt(Math.max(variances[j], floor * errors[j] * errors[j]));
            }
            return t;
        };
    }

    /** Returns for one thread the length of each draw, rescaled from its own total variance to the real one. */
    default IntToDoubleFunction newLengths() {
        Drawer drawer = newDrawer();
        double total = Vectors.dot(errors(), errors());
        double floor = varianceFloor();
        double[] change = new double[errors().length];
        double[] variances = new double[change.length];
        return index -> {
            drawer.draw(index, change, variances);
            return total == 0
                    ? 0
                    : Math.sqrt(Vectors.dot(change, change)
                            / Math.max(Arrays.stream(variances).sum() / total, floor));
        };
    }
}
