package org.baryboot.estimation.solver;

/** A weighted mean loss, as a function of coordinates, that {@link Newton} can minimise. */
public interface Objective {
    /** Returns the loss; anything but a finite number marks a point outside its domain. */
    double value(double[] point);

    /** Returns the local quadratic model at a point of the domain. */
    LocalQuadratic expand(double[] point);
}
