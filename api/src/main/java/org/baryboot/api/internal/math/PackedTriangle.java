package org.baryboot.api.internal.math;

import java.io.Serializable;

/** The entries on and above the diagonal of a square matrix, row by row. They are kept as floats where that loses nothing. Immutable. */
public final class PackedTriangle implements Serializable {
    private static final long serialVersionUID = 1;

    private final int size;

    // One of the two is empty.
    private final double[] doubles;
    private final float[] floats;

    /** Keeps the array, unless floats can stand for it. */
    public PackedTriangle(int size, double[] entries) {
        this.size = size;
        floats = narrowed(entries);
        doubles = floats.length == 0 ? entries : new double[0];
    }

    private static float[] narrowed(double[] entries) {
        // Most doubles show at once that they are no floats.
        if (entries.length > 1 && (float) entries[1] != entries[1]) {
            return new float[0];
        }
        float[] floats = new float[entries.length];
        for (int k = 0; k < floats.length; k++) {
            floats[k] = (float) entries[k];
            if (floats[k] != entries[k]) {
                return new float[0];
            }
        }
        return floats;
    }

    /** Returns the upper triangle of some rows. */
    public static double[] upperEntries(double[][] rows) {
        double[] entries = new double[count(rows.length)];
        for (int i = 0, at = 0; i < rows.length; at += rows.length - i++) {
            System.arraycopy(rows[i], i, entries, at, rows.length - i);
        }
        return entries;
    }

    public static int count(int size) {
        return Math.toIntExact(size * (size + 1L) / 2);
    }

    public int size() {
        return size;
    }

    /** Returns an entry of the symmetric matrix that has this triangle. */
    public double get(int row, int column) {
        int first = Math.min(row, column);
        int at = first * size - first * (first + 1) / 2 + Math.max(row, column);
        return floats.length == 0 ? doubles[at] : floats[at];
    }

    /** Returns the entries as a new array. */
    public double[] entries() {
        if (floats.length == 0) {
            return doubles.clone();
        }
        double[] entries = new double[floats.length];
        for (int k = 0; k < entries.length; k++) {
            entries[k] = floats[k];
        }
        return entries;
    }

    /** Returns the symmetric matrix that has some such entries. */
    public static double[][] rows(int size, double[] entries) {
        double[][] rows = new double[size][size];
        for (int i = 0, at = 0; i < size; at += size - i++) {
            System.arraycopy(entries, at, rows[i], i, size - i);
            for (int j = 0; j < i; j++) {
                rows[i][j] = rows[j][i];
            }
        }
        return rows;
    }
}
