package org.baryboot.geometry.kernel;

/**
 * The innermost loops of a matrix product. A tile is two or three vectors wide, which together cover any width from
 * two vectors up, and as high as leaves all its running sums in registers.
 *
 * @param <M> the array that holds a matrix
 */
interface Tiles<M> {
    /** Returns how many numbers one vector holds. */
    int lanes();

    /** Returns the height of a tile three vectors wide. */
    int wideRows();

    /** Returns the height of a tile two vectors wide. */
    int tallRows();

    /**
     * Overwrites a tile of {@code c}, three vectors wide, with a product.
     *
     * @param a read from {@code at}
     * @param b read from {@code bt}
     * @param c written from {@code ct}
     * @param depth the number of terms in each sum
     * @param stride the step to the next row, in all three
     */
    void wide(M a, int at, M b, int bt, M c, int ct, int depth, int stride);

    /** Does the same for a tile two vectors wide. */
    void tall(M a, int at, M b, int bt, M c, int ct, int depth, int stride);
}
