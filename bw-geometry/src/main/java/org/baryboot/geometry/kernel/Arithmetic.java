package org.baryboot.geometry.kernel;

/**
 * Allocation-free operations on square matrices of one size and precision. A matrix is a row-major array, padded with
 * zeros to whole tiles; every operation keeps the padding zero. An argument is only read unless it says otherwise, and
 * a written one must differ from the rest.
 *
 * @param <M> the array that holds a matrix
 */
public abstract sealed class Arithmetic<M> permits DoubleArithmetic, FloatArithmetic {
    /** So many rows of the left factor stay in the second-level cache. Every height of tile divides it. */
    private static final int BLOCK_ROWS = 120;

    private static final int CACHE_LINE = 64;

    final int size;
    final int stride;
    final int length;
    private final int vectors;
    private final int wideRows;
    private final int tallRows;
    private final Tiles<M> tiles;

    Arithmetic(int size, int bytes, Tiles<M> tiles) {
        this.size = size;
        this.tiles = tiles;
        this.wideRows = tiles.wideRows();
        this.tallRows = tiles.tallRows();
        this.vectors = Math.max(2, roundUp(size, tiles.lanes()) / tiles.lanes());
        int width = vectors * tiles.lanes();
        // Rows a large power of two apart would all compete for the same few cache sets.
        this.stride = width * bytes % 1024 == 0 ? width + CACHE_LINE / bytes : width;
        this.length = Math.max(roundUp(size, wideRows), roundUp(size, tallRows)) * stride;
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

    /** Overwrites {@code product} with A · B. Terms are added in order, so the vector width changes no result. */
    public final void multiply(M a, M b, M product) {
        multiply(a, b, product, Shape.FULL);
    }

    /** What is known of a product's factors, and wanted of it. */
    private enum Shape {
        FULL,
        /** B is lower triangular, and only the lower triangle is wanted. */
        LOWER_RIGHT,
        /** A is upper triangular, and only the lower triangle is wanted. */
        UPPER_LEFT
    }

    /** Overwrites the lower triangle of {@code product} with that of LᵀAL, for a lower triangular L, in a third of the time of two products. */
    public final void congruence(M a, M lower, M lowerTransposed, M scratch, M product) {
        multiply(a, lower, scratch, Shape.LOWER_RIGHT);
        multiply(lowerTransposed, scratch, product, Shape.UPPER_LEFT);
    }

    private void multiply(M a, M b, M product, Shape shape) {
        for (int first = 0; first < size; first += BLOCK_ROWS) {
            multiplyRows(first, Math.min(size, first + BLOCK_ROWS), a, b, product, shape);
        }
    }

    private void multiplyRows(int first, int end, M a, M b, M product, Shape shape) {
        for (int left = vectors; left > 0; ) {
            int column = (vectors - left) * tiles.lanes();
            boolean isTall = left == 2 || left == 4;
            int height = isTall ? tallRows : wideRows;
            for (int row = shape == Shape.FULL ? first : Math.max(first, column / height * height);
                    row < end;
                    row += height) {
                int skipped = shape == Shape.FULL ? 0 : shape == Shape.LOWER_RIGHT ? Math.min(column, size) : row;
                if (isTall) {
                    tiles.tall(
                            a,
                            index(row, skipped),
                            b,
                            index(skipped, column),
                            product,
                            index(row, column),
                            size - skipped,
                            stride);
                } else {
                    tiles.wide(
                            a,
                            index(row, skipped),
                            b,
                            index(skipped, column),
                            product,
                            index(row, column),
                            size - skipped,
                            stride);
                }
            }
            left -= isTall ? 2 : 3;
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

    /** Returns a list of numbers in this precision; it may be the same array. */
    public abstract M vector(double[] values);

    /** Returns a new matrix of {@link Kernels#doubles} with the same entries. */
    public abstract double[] toDoubles(M matrix);

    /** Overwrites {@code matrix} with zeros. */
    public abstract void clear(M matrix);

    /** Adds factor · A to {@code sum}. */
    public final void add(double factor, M a, M sum) {
        combine(sum, factor, a, sum);
    }

    /** Overwrites {@code sum} with A + factor · B. It may be either of them. */
    public abstract void combine(M a, double factor, M b, M sum);

    /** Overwrites {@code scaled} with diag(values) · A. */
    public abstract void scaleRows(M values, M a, M scaled);

    /** Overwrites {@code shifted} with the diagonal of Λ + H, but at least Λ/4, and 0 where Λ is. */
    public abstract void shiftByDiagonal(M lambda, M h, M shifted);

    /** Overwrites {@code transposed} with Aᵀ. */
    public abstract void transpose(M a, M transposed);

    /** Returns the Frobenius norm. */
    public abstract double norm(M matrix);

    /**
     * Overwrites {@code skew} with the solution Ω of ΛΩ + ΩΛ = Hᵀ − H, leaving 0 where both λ are 0.
     *
     * @return the squared Frobenius norm of Ω
     */
    public abstract double solveLyapunov(M h, M lambda, M skew);

    /** Overwrites {@code packed} with gains · (Aᵀ − A) below the diagonal, row by row. */
    public abstract void packSkew(M a, M gains, M packed);

    /** Returns the arithmetic of this precision for another size. */
    public abstract Arithmetic<M> resized(int other);

    /** Returns the number of entries of a matrix's array. */
    public final int length() {
        return length;
    }
}
