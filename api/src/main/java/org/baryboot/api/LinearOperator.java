package org.baryboot.api;

/** A linear map of vectors. It may be applied from several threads at once. */
@FunctionalInterface
public interface LinearOperator {
    /** Returns the image of {@code vector}, which is only read, as a new array. */
    double[] apply(double[] vector);

    /** Returns the map that changes nothing. */
    static LinearOperator identity() {
        return double[]::clone;
    }
}
