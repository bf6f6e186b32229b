package org.baryboot.geometry.linalg;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;

/** The symmetric matrix vectors · diag(values) · vectorsᵀ. Decompositions give the values in descending order. */
public final class Spectrum {
    private final double[] values;
    private final Matrix vectors;

    Spectrum(double[] values, Matrix vectors) {
        this.values = values;
        this.vectors = vectors;
    }

    /** Returns the values themselves, which must only be read. */
    public double[] values() {
        return values;
    }

    public Matrix vectors() {
        return vectors;
    }

    public double largest() {
        return values[0];
    }

    public double smallest() {
        return values[values.length - 1];
    }

    /** Returns the Frobenius norm. */
    double norm() {
        return Arrays.stream(values).reduce(0, Math::hypot);
    }

    public int countAbove(double threshold) {
        return (int) Arrays.stream(values).filter(value -> value > threshold).count();
    }

    public Spectrum map(DoubleUnaryOperator function) {
        return new Spectrum(Arrays.stream(values).map(function).toArray(), vectors);
    }

    /** Returns this with all but the first {@code rank} values set to zero. */
    public Spectrum truncate(int rank) {
        return new Spectrum(Arrays.copyOf(Arrays.copyOf(values, rank), values.length), vectors);
    }

    /** Returns this with each value inverted, but for zeros. */
    public Spectrum pseudoInverse() {
        return map(value -> value == 0 ? 0 : 1 / value);
    }

    /** Returns vectors · diag(values). */
    public Matrix scaledVectors() {
        return vectors.scaleColumns(values);
    }

    public Matrix toMatrix() {
        return scaledVectors().times(vectors.transpose());
    }

    /** Returns H with each entry (a, b), in the basis of the vectors, multiplied by {@code weights.at(a, b)}. */
    public Matrix reweigh(Matrix h, Matrix.Entries weights) {
        return reweighing(Matrix.of(values.length, weights)).apply(h);
    }

    /** Returns {@link #reweigh} with these weights, to be applied often. */
    public UnaryOperator<Matrix> reweighing(Matrix weights) {
        Matrix transposed = vectors.transpose();
        return h -> vectors.times(transposed.times(h).times(vectors).timesEntries(weights))
                .times(transposed);
    }
}
