package org.baryboot.geometry.kernel;

/**
 * Allocation-free operations on square matrices of one size and precision. A matrix is a row-major array, padded with
 * zeros to whole tiles; every operation keeps the padding zero. An argument is only read unless it says otherwise, and
 * a written one must differ from the rest.
 *
 * @param <M> the array that holds a matrix
 */
public abstract sealed class Arithmetic<M> permits DoubleArithmetic, FloatArithmetic {
    /** So many rows of a tile-wide panel stay in the first-level cache while all rows of the other factor pass. */
    private static final int PANEL_DEPTH = 128;

    private static final int CACHE_LINE = 64;

    final int size;
    final int stride;
    final int length;
    private final int vectors;
    private final Tiles<M> tiles;

    Arithmetic(int size, int bytes, Tiles<M> tiles) {
        this.size = size;
        this.tiles = tiles;
        this.vectors = Math.max(2, roundUp(size, tiles.lanes()) / tiles.lanes());
        int width = roundUp(vectors * tiles.lanes(), Tiles.ROWS);
        // Rows a large power of two apart would all compete for the same few cache sets.
        this.stride = width * bytes % 512 == 0 ? width + CACHE_LINE / bytes : width;
        this.length = roundUp(size, Tiles.ROWS) * stride + 1;
    }

    private static int roundUp(int value, int unit) {
        return (value + unit - 1) / unit * unit;
    }

    /** Returns the number of rows. */
    public final int size() {
        return size;
    }

    /** Returns the position of an entry in the array. */
    public final int index(int row, int column) {
        return row * stride + column;
    }

    /** Adds factor · A · B to {@code sum}. */
    public final void addProduct(double factor, M a, M b, M sum) {
        addProduct(factor, a, stride, 1, b, sum);
    }

    /** Adds factor · Aᵀ · B to {@code sum}. */
    public final void addTransposedProduct(double factor, M a, M b, M sum) {
        addProduct(factor, a, 1, stride, b, sum);
    }

    private void addProduct(double factor, M a, int down, int along, M b, M sum) {
        int panels = (size + PANEL_DEPTH - 1) / PANEL_DEPTH;
        int panelDepth = (size + panels - 1) / panels;
        for (int from = 0; from < size; from += panelDepth) {
            int depth = Math.min(panelDepth, size - from);
            for (int done = 0; done < vectors; ) {
                int left = vectors - done;
                int wide = left == 2 || left == 4 ? 2 : 3;
                int column = done * tiles.lanes();
                for (int row = 0; row < size; row += Tiles.ROWS) {
                    int at = row * down + from * along;
                    tiles.multiply(
                            wide,
                            a,
                            at,
                            down,
                            along,
                            b,
                            index(from, column),
                            depth,
                            factor,
                            sum,
                            index(row, column),
                            stride);
                }
                done += wide;
            }
        }
    }

    /** Overwrites {@code target} with {@code source}. */
    public final void copy(M source, M target) {
        System.arraycopy(source, 0, target, 0, length);
    }

    /** Returns the relative rounding error of one operation. */
    public abstract double precision();

    /** Returns a new matrix of zeros. */
    public abstract M zeros();

    /** Returns a matrix of {@link Kernels#doubles} in this precision; it may be the same array. */
    public abstract M fromDoubles(double[] matrix);

    /** Returns a new matrix of {@link Kernels#doubles} with the same entries. */
    public abstract double[] toDoubles(M matrix);

    /** Overwrites {@code matrix} with zeros. */
    public abstract void clear(M matrix);

    /** Adds factor · A to {@code sum}. */
    public abstract void add(double factor, M a, M sum);

    /** Returns the sum of the squares in one row. */
    public abstract double squaredRowNorm(M matrix, int row);

    /** Returns the Frobenius norm. */
    public final double norm(M matrix) {
        double sum = 0;
        for (int row = 0; row < size; row++) {
            sum += squaredRowNorm(matrix, row);
        }
        return Math.sqrt(sum);
    }

    /**
     * Solves the Lyapunov equation that updates a rotation I + K. With A the symmetric part of K,
     *
     * <pre>Ωₐᵦ = (Gᵦₐ − Gₐᵦ + Aₐᵦ (λᵦ − λₐ)) / (λₐ + λᵦ), or 0 where both λ are 0.</pre>
     *
     * @param k read, then overwritten with Ω
     * @param sum overwritten with A + Ω
     * @return the squared Frobenius norm of the change in the skew part of K
     */
    public abstract double solveSkew(M g, double[] lambda, M k, M sum);
}
