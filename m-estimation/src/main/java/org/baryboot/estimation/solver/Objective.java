package org.baryboot.estimation.solver;

import org.baryboot.api.NumericalException;
import org.baryboot.api.internal.math.Vectors;

/** A weighted mean loss, as a function of coordinates, that {@link Newton} can minimise. */
public interface Objective {
    /** Returns the loss; anything but a finite number marks a point outside its domain. */
    double value(double[] point);

    /** Returns the local quadratic model at a point of the domain. */
    LocalQuadratic expand(double[] point);

    /** Returns the point that lies a multiple of a step away. */
    default double[] move(double[] point, double length, double[] step) {
        return Vectors.plus(point, length, step);
    }

    /** Returns whether the loss is known to be convex. */
    default boolean isConvex() {
        return true;
    }

    /** Returns the failure for a loss that falls without end. */
    default NumericalException diverged() {
        return Failures.separated();
    }
}
