package org.baryboot.geometry.kernel;

/**
 * The innermost loop of a matrix product.
 *
 * @param <M> the array that holds a matrix
 */
interface Tiles<M> {
    /** The number of rows in a tile. */
    int ROWS = 4;

    /** Returns how many numbers one vector holds. */
    int lanes();

    /**
     * Adds {@code factor} times a product to one tile of {@code c}.
     *
     * @param vectors the tile's width: 2 or 3
     * @param a read from {@code at}; {@code down} is the step to its next row and {@code along} to its next column
     * @param b read from {@code bt}
     * @param depth the number of terms in each sum
     * @param c read and written from {@code ct}
     * @param stride the step to the next row of {@code b} and of {@code c}
     */
    void multiply(
            int vectors,
            M a,
            int at,
            int down,
            int along,
            M b,
            int bt,
            int depth,
            double factor,
            M c,
            int ct,
            int stride);
}
