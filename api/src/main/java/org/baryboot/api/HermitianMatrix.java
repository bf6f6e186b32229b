package org.baryboot.api;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.baryboot.api.description.MatrixLayout;
import org.baryboot.api.description.MatrixValued;
import org.baryboot.api.internal.math.PackedTriangle;
import org.baryboot.api.internal.math.Vectors;
import org.jspecify.annotations.Nullable;

/** A real symmetric or complex Hermitian matrix with finite entries, such as a covariance or a cross-spectrum. */
public final class HermitianMatrix implements MatrixValued, Serializable {
    private static final long serialVersionUID = -3365148728733387116L;

    /** The relative rounding error of a {@code double}. */
    public static final double DOUBLE_PRECISION = 0x1p-53;

    /** The relative rounding error of a {@code float}. */
    public static final double SINGLE_PRECISION = 0x1p-24;

    private final int size;
    private final PackedTriangle upper;

    /** Only in a matrix that version 0.1.0 serialized, which has all its entries here and no triangle. */
    private double @Nullable [] real;

    private final double @Nullable [] imaginary;
    private final double precision;
    private final List<String> labels;

    // The arrays stay unshrunk, so that one pair serves both matrices. The accessors apply these two.
    private final double share;
    private final double target;

    private HermitianMatrix(
            int size,
            PackedTriangle upper,
            double @Nullable [] imaginary,
            double precision,
            List<String> labels,
            double share,
            double target) {
        this.size = size;
        this.upper = upper;
        this.imaginary = imaginary;
        this.precision = precision;
        this.labels = labels;
        this.share = share;
        this.target = target;
    }

    /**
     * Returns a real symmetric matrix. Mirrored entries may differ by 1e-10 of the largest entry, as they do after
     * ordinary arithmetic; their mean is kept.
     *
     * @throws InvalidInputException if it is not square, finite and symmetric
     */
    public static HermitianMatrix of(double[][] entries) {
        return checked(entries, null);
    }

    /**
     * Returns a complex Hermitian matrix, with the same allowance for rounding.
     *
     * @throws InvalidInputException if it is not square, finite and Hermitian
     */
    public static HermitianMatrix of(double[][] real, double[][] imaginary) {
        return checked(real, Objects.requireNonNull(imaginary));
    }

    /**
     * Returns the real symmetric matrix that has these {@link #entries}: those on and above its diagonal, row by row.
     *
     * @throws InvalidInputException unless they fill such a triangle, and are finite
     */
    public static HermitianMatrix ofEntries(double[] entries) {
        int size = (int) Math.sqrt(2.0 * entries.length);
        if (size == 0 || PackedTriangle.count(size) != entries.length) {
            throw new InvalidInputException(
                    entries.length + " entries do not fill the triangle of a matrix with its diagonal.");
        }
        if (!Vectors.isFinite(entries)) {
            Symmetry.largestEntry(PackedTriangle.rows(size, entries), size);
        }
        // Adding to zero turns -0.0 into 0.0, so that equal matrices are equal bit for bit.
        return new HermitianMatrix(
                size, new PackedTriangle(size, Vectors.times(1, entries)), null, DOUBLE_PRECISION, List.of(), 0, 0);
    }

    private static PackedTriangle triangle(int size, double[] flat) {
        return new PackedTriangle(size, PackedTriangle.upperEntries(rows(size, flat)));
    }

    private Object readResolve() {
        return real == null
                ? this
                : new HermitianMatrix(size, triangle(size, real), imaginary, precision, labels, share, target);
    }

    private static HermitianMatrix checked(double[][] real, double @Nullable [][] imaginary) {
        int size = real.length;
        double largest = Symmetry.largestEntry(real, size);
        if (imaginary != null) {
            largest = Math.max(largest, Symmetry.largestEntry(imaginary, size));
        }
        return new HermitianMatrix(
                size,
                triangle(size, Symmetry.SYMMETRIC.flatten(real, largest)),
                imaginary == null ? null : Symmetry.ANTISYMMETRIC.flatten(imaginary, largest),
                DOUBLE_PRECISION,
                List.of(),
                0,
                0);
    }

    /**
     * Returns this matrix with the relative rounding error of its source, such as {@link #SINGLE_PRECISION} for a
     * float32 file. It decides which eigenvalues count as zero.
     */
    public HermitianMatrix withPrecision(double precision) {
        if (!(precision >= DOUBLE_PRECISION && precision < 1)) {
            throw new InvalidInputException("The precision must be at least 2^-53 and below 1, not " + precision + ".");
        }
        return new HermitianMatrix(size, upper, imaginary, precision, labels, share, target);
    }

    /** Returns this matrix with a label for each row, such as a channel or region; an empty list removes them. */
    public HermitianMatrix withLabels(List<String> labels) {
        if (!labels.isEmpty() && labels.size() != size) {
            throw new InvalidInputException("There are " + labels.size() + " labels for " + size + " rows.");
        }
        return new HermitianMatrix(size, upper, imaginary, precision, List.copyOf(labels), share, target);
    }

    /**
     * Returns (1 − share) S + share (tr S / d) I for this d × d matrix S. It remembers S, at no cost in memory.
     *
     * @throws InvalidInputException if the share is not from 0 to 1, or the trace overflows
     */
    public HermitianMatrix withShrinkage(double share) {
        if (!(share >= 0 && share <= 1)) {
            throw new InvalidInputException("The shrinkage must be from 0 to 1, not " + share + ".");
        }
        if (share == 0) {
            return this;
        }
        double mean = unshrunk().trace() / size;
        if (!Double.isFinite(mean)) {
            throw new InvalidInputException("The trace of the matrix overflows; give it in a larger unit.");
        }
        // Shrinking keeps the trace, so two shrinkages make one.
        return new HermitianMatrix(
                size, upper, imaginary, precision, labels, this.share + share * (1 - this.share), mean);
    }

    /** Returns this matrix as it was before any {@link #withShrinkage}, with its labels and precision; itself if it is not shrunk. */
    public HermitianMatrix unshrunk() {
        return share == 0 ? this : new HermitianMatrix(size, upper, imaginary, precision, labels, 0, 0);
    }

    /** Returns the number of rows. */
    public int size() {
        return size;
    }

    /** Returns whether it was given with an imaginary part. */
    public boolean isComplex() {
        return imaginary != null;
    }

    /** Returns the real part of one entry. */
    public double real(int row, int column) {
        double entry = upper.get(Objects.checkIndex(row, size), Objects.checkIndex(column, size));
        return row == column && share != 0 ? entry + share * (target - entry) : scaled(entry);
    }

    /** Returns the real part as a new array. */
    public double[][] real() {
        return PackedTriangle.rows(size, realEntries());
    }

    /** Returns the imaginary part of one entry; 0 in a real matrix. */
    public double imaginary(int row, int column) {
        int offset = offset(row, column);
        return imaginary == null ? 0 : scaled(imaginary[offset]);
    }

    /** Returns the imaginary part as a new array; zeros for a real matrix. */
    public double[][] imaginary() {
        double[] flat = flatImaginary();
        return flat == null ? new double[size][size] : rows(size, flat);
    }

    /** Returns the sum of the diagonal. */
    public double trace() {
        return IntStream.range(0, size).mapToDouble(i -> real(i, i)).sum();
    }

    /** Returns the relative rounding error of the entries; by default {@link #DOUBLE_PRECISION}. */
    public double precision() {
        return precision;
    }

    /** Returns the labels of the rows; empty if it has none. */
    public List<String> labels() {
        return labels;
    }

    @Override
    public MatrixLayout layout() {
        return isComplex() ? MatrixLayout.ofComplexMatrix(size, labels) : MatrixLayout.ofMatrix(size, labels);
    }

    @Override
    public double[] entries() {
        if (!isComplex()) {
            return realEntries();
        }
        MatrixLayout layout = layout();
        return IntStream.range(0, layout.entryCount())
                .mapToDouble(k -> layout.isImaginary(k)
                        ? imaginary(layout.row(k), layout.column(k))
                        : real(layout.row(k), layout.column(k)))
                .toArray();
    }

    private double scaled(double entry) {
        // Adding zero turns -0.0 into 0.0, so that equal matrices are equal bit for bit.
        return share == 0 ? entry : entry * (1 - share) + 0.0;
    }

    private double[] realEntries() {
        double[] entries = upper.entries();
        if (share != 0) {
            Arrays.setAll(entries, k -> scaled(entries[k]));
            for (int i = 0, at = 0; i < size; at += size - i++) {
                entries[at] = real(i, i);
            }
        }
        return entries;
    }

    private double @Nullable [] flatImaginary() {
        return imaginary == null || share == 0
                ? imaginary
                : Arrays.stream(imaginary).map(this::scaled).toArray();
    }

    private int offset(int row, int column) {
        return Objects.checkIndex(row, size) * size + Objects.checkIndex(column, size);
    }

    private static double[][] rows(int size, double[] flat) {
        double[][] rows = new double[size][];
        Arrays.setAll(rows, i -> Arrays.copyOfRange(flat, i * size, (i + 1) * size));
        return rows;
    }

    /** Returns whether the other matrix has the same entries and labels, whether or not shrinkage made them. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof HermitianMatrix matrix
                && Arrays.equals(realEntries(), matrix.realEntries())
                && Arrays.equals(flatImaginary(), matrix.flatImaginary())
                && labels.equals(matrix.labels);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(realEntries()) + Arrays.hashCode(flatImaginary());
    }

    @Override
    public String toString() {
        return size + " x " + size + (isComplex() ? " Hermitian" : " symmetric") + " matrix with trace " + trace();
    }
}
