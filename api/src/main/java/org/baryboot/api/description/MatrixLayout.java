package org.baryboot.api.description;

import java.util.List;
import java.util.stream.IntStream;

/**
 * Where each entry of an estimate stands in a symmetric matrix, or in the adjacency matrix of a graph. The entries are
 * those on and above the diagonal, row by row, and then any imaginary parts above it. A graph has no diagonal.
 */
public final class MatrixLayout {
    private final int size;
    private final boolean graph;
    private final boolean complex;
    private final List<String> labels;

    /** For each entry, row · size + column. */
    private final int[] cells;

    private MatrixLayout(int size, boolean graph, boolean complex, List<String> labels) {
        if (size < 1 || (!labels.isEmpty() && labels.size() != size)) {
            throw new IllegalArgumentException("There are " + labels.size() + " labels for " + size + " rows.");
        }
        this.size = size;
        this.graph = graph;
        this.complex = complex;
        this.labels = List.copyOf(labels);
        cells = IntStream.concat(triangle(graph ? 1 : 0), complex ? triangle(1) : IntStream.empty())
                .toArray();
    }

    /** Returns the layout of a real symmetric matrix, with a label for each row or none. */
    public static MatrixLayout ofMatrix(int size, List<String> labels) {
        return new MatrixLayout(size, false, false, labels);
    }

    /** Returns the layout of a complex Hermitian matrix, with a label for each row or none. */
    public static MatrixLayout ofComplexMatrix(int size, List<String> labels) {
        return new MatrixLayout(size, false, true, labels);
    }

    /** Returns the layout of a graph's edges, with a label for each node or none. */
    public static MatrixLayout ofGraph(int nodes, List<String> labels) {
        return new MatrixLayout(nodes, true, false, labels);
    }

    private IntStream triangle(int aboveDiagonal) {
        return IntStream.range(0, size).flatMap(i -> IntStream.range(i * size + i + aboveDiagonal, (i + 1) * size));
    }

    /** Returns the number of rows, or nodes. */
    public int size() {
        return size;
    }

    /** Returns the labels of the rows; empty if there are none. */
    public List<String> labels() {
        return labels;
    }

    /** Returns the label of a row, or else its number counted from 1. */
    public String label(int row) {
        return labels.isEmpty() ? Integer.toString(row + 1) : labels.get(row);
    }

    /** Returns whether the entries are the edges of a graph. */
    public boolean isGraph() {
        return graph;
    }

    /** Returns whether there are imaginary parts. */
    public boolean isComplex() {
        return complex;
    }

    /** Returns the number of entries. */
    public int entryCount() {
        return cells.length;
    }

    /** Returns a name for each entry: "(a, b)" in a matrix, after "re " or "im " in a complex one, and "a -- b" in a graph. */
    public List<String> entryNames() {
        return IntStream.range(0, cells.length)
                .mapToObj(k -> graph
                        ? label(row(k)) + " -- " + label(column(k))
                        : (complex ? (isImaginary(k) ? "im (" : "re (") : "(") + label(row(k)) + ", " + label(column(k))
                                + ")")
                .toList();
    }

    /** Returns the row of an entry, counted from 0. */
    public int row(int entry) {
        return cells[entry] / size;
    }

    /** Returns the column of an entry, which is never before its row. */
    public int column(int entry) {
        return cells[entry] % size;
    }

    /** Returns whether an entry is a variance and not a link between two rows. */
    public boolean isDiagonal(int entry) {
        return row(entry) == column(entry);
    }

    /** Returns whether an entry is an imaginary part. */
    public boolean isImaginary(int entry) {
        return complex && entry >= size * (size + 1) / 2;
    }

    /** Returns the real part of the matrix that has these entries. */
    public double[][] realPart(double[] entries) {
        return part(entries, false);
    }

    /** Returns the imaginary part of the matrix that has these entries. */
    public double[][] imaginaryPart(double[] entries) {
        return part(entries, true);
    }

    private double[][] part(double[] entries, boolean imaginary) {
        double[][] part = new double[size][size];
        for (int k = 0; k < cells.length; k++) {
            if (isImaginary(k) == imaginary) {
                part[column(k)][row(k)] = imaginary ? -entries[k] : entries[k];
                part[row(k)][column(k)] = entries[k];
            }
        }
        return part;
    }
}
