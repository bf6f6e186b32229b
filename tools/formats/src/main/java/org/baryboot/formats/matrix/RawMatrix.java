package org.baryboot.formats.matrix;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.internal.math.PackedTriangle;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.api.internal.text.Words;
import org.baryboot.formats.common.SizeLimits;
import org.jspecify.annotations.Nullable;

/** One observation as it was in its file, changed in place as it is repaired. A missing entry is NaN. */
public final class RawMatrix {
    public String name;
    /** Empty while the entries are {@link #packed}. */
    private double[][] real;

    /** The upper triangle, and unless the matrix is symmetric that of its transpose. */
    private List<HermitianMatrix> packed = List.of();

    public double @Nullable [][] imaginary;
    public double precision;
    public List<String> labels = List.of();
    /** Whether it came as edges, so that a node it does not mention is an isolated one. */
    public boolean fromEdges;
    /** The names that a GraphML file keeps beside ids that only count its nodes. */
    public NodeNames nodeNames = NodeNames.NONE;
    /** The path or row name in which a table's id for it may be found; empty in a stack. */
    public String origin = "";
    /** Its place among all observations read. */
    public int position;

    /** For the matrix of a time series, the number of time points that went into it; else 0. */
    public int timePoints;

    /** The number of usable time points that the series had before it was cut. */
    public int uncutPoints;

    /** The share by which the finished matrix is to be shrunk. The entries here stay unshrunk. */
    public double shrinkage;

    /** The mean products of that series' squares, while Ledoit and Wolf's shrinkage still needs them. */
    public double @Nullable [][] fourthMoments;

    public RawMatrix(String name, double[][] real, double @Nullable [][] imaginary, double precision) {
        this.name = name;
        this.real = real;
        this.imaginary = imaginary;
        this.precision = precision;
    }

    public int size() {
        return packed.isEmpty() ? real.length : packed.get(0).size();
    }

    /** Packs the entries of a real, finite matrix into a half or a quarter of their memory, until they are next changed. */
    public RawMatrix compact() {
        if (packed.isEmpty()
                && real.length > 0
                && imaginary == null
                && Arrays.stream(real).allMatch(Vectors::isFinite)) {
            boolean isSymmetric = true;
            for (int i = 0; i < real.length && isSymmetric; i++) {
                for (int j = 0; j < i; j++) {
                    isSymmetric &= real[i][j] == real[j][i];
                }
            }
            packed = isSymmetric
                    ? List.of(upper(real))
                    : List.of(upper(real), upper(rows(real.length, (i, j) -> real[j][i])));
            real = new double[0][];
        }
        return this;
    }

    private static HermitianMatrix upper(double[][] rows) {
        return HermitianMatrix.ofEntries(PackedTriangle.upperEntries(rows));
    }

    /** Returns whether the matrix is known to be real and finite. */
    public boolean isCompact() {
        return !packed.isEmpty();
    }

    /** Returns it, if it is also known to be symmetric. */
    public Optional<HermitianMatrix> symmetric() {
        return packed.size() == 1 ? Optional.of(packed.get(0)) : Optional.empty();
    }

    public double real(int i, int j) {
        return packed.isEmpty()
                ? real[i][j]
                : packed.get(i <= j ? 0 : packed.size() - 1).real(i, j);
    }

    /** Returns the real part, which must only be read. */
    public double[][] real() {
        return packed.isEmpty()
                ? real
                : symmetric().map(HermitianMatrix::real).orElseGet(() -> rows(size(), this::real));
    }

    /** Returns the real part, to be changed in place. */
    public double[][] writable() {
        real = real();
        packed = List.of();
        return real;
    }

    private interface Entries {
        double at(int i, int j);
    }

    private static double[][] rows(int size, Entries entries) {
        double[][] rows = new double[size][size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                rows[i][j] = entries.at(i, j);
            }
        }
        return rows;
    }

    public double imaginary(int i, int j) {
        return imaginary == null ? 0 : imaginary[i][j];
    }

    void set(int i, int j, double re, double im) {
        writable()[i][j] = re;
        if (imaginary != null) {
            imaginary[i][j] = im;
        }
    }

    public boolean isMissing(int i, int j) {
        return Double.isNaN(real(i, j)) || Double.isNaN(imaginary(i, j));
    }

    public boolean isZero(int i, int j) {
        return real(i, j) == 0 && imaginary(i, j) == 0;
    }

    /** Returns the largest finite magnitude of a real or imaginary part. */
    public double largest() {
        double largest = 0;
        for (int i = 0; i < size(); i++) {
            for (int j = 0; j < size(); j++) {
                double magnitude = Math.max(Math.abs(real(i, j)), Math.abs(imaginary(i, j)));
                if (magnitude > largest && Double.isFinite(magnitude)) {
                    largest = magnitude;
                }
            }
        }
        return largest;
    }

    public String node(int i) {
        return labels.isEmpty() ? Integer.toString(i + 1) : labels.get(i);
    }

    public String place(int i, int j) {
        if (fromEdges) {
            return "the edge from " + node(i) + " to " + node(j);
        }
        return "row " + (i + 1) + ", column " + (j + 1)
                + (labels.isEmpty() ? "" : " (" + node(i) + ", " + node(j) + ")");
    }

    public String entry(int i, int j) {
        String im = imaginary == null ? "" : (imaginary(i, j) < 0 ? "" : "+") + Words.exact(imaginary(i, j)) + "i";
        return Words.exact(real(i, j)) + im + " in " + place(i, j);
    }

    public InvalidInputException problem(String message) {
        return new InvalidInputException(message).at(name);
    }

    /** Makes node k the former node {@code sources[k]}, or an isolated one where that is negative. */
    public void rearrange(int[] sources, List<String> newLabels) {
        if (!Arrays.equals(sources, IntStream.range(0, size()).toArray())) {
            real = rearranged(writable(), sources);
            imaginary = imaginary == null ? null : rearranged(imaginary, sources);
            fourthMoments = fourthMoments == null ? null : rearranged(fourthMoments, sources);
            compact();
        }
        labels = newLabels;
    }

    private static double[][] rearranged(double[][] matrix, int[] sources) {
        double[][] result = SizeLimits.square(sources.length);
        for (int i = 0; i < sources.length; i++) {
            for (int j = 0; j < sources.length; j++) {
                result[i][j] = sources[i] < 0 || sources[j] < 0 ? 0 : matrix[sources[i]][sources[j]];
            }
        }
        return result;
    }

    /** Frees the entries once they have been copied, so that a large sample is not held twice. */
    public void release() {
        real = new double[0][];
        packed = List.of();
        imaginary = null;
    }
}
