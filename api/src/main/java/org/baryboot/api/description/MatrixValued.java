package org.baryboot.api.description;

/** A value that is shown and saved as a symmetric matrix, or as the adjacency matrix of a graph. */
public interface MatrixValued {
    /** Returns its size, labels and kind. */
    MatrixLayout layout();

    /** Returns its entries, in the order of the layout, as a new array. */
    double[] entries();
}
