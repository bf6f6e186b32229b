package org.baryboot.geometry.kernel;

/**
 * The innermost loops of a matrix product. Either shape has twelve running sums, which keeps the multipliers busy and
 * still fits the 16 registers of AVX2; together they cover any width from two vectors up.
 *
 * @param <M> the array that holds a matrix
 */
interface Tiles<M> {
    int WIDE_ROWS = 4;
    int TALL_ROWS = 6;

    /** Returns how many numbers one vector holds. */
    int lanes();

    /**
     * Adds a product to four rows by three vectors of {@code c}.
     *
     * @param a read from {@code at}
     * @param b read from {@code bt}
     * @param c read and written from {@code ct}
     * @param depth the number of terms in each sum
     * @param stride the step to the next row, in all three
     */
    void wide(M a, int at, M b, int bt, M c, int ct, int depth, int stride);

    /** Does the same for six rows by two vectors. */
    void tall(M a, int at, M b, int bt, M c, int ct, int depth, int stride);
}
