package org.baryboot.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.baryboot.api.Estimator;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.ParameterSpace;
import org.baryboot.api.Sample;
import org.baryboot.api.description.ObservedEntries;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.geometry.linalg.Decompositions;
import org.baryboot.geometry.linalg.Factor;
import org.baryboot.geometry.linalg.Matrix;
import org.baryboot.geometry.linalg.RealForm;
import org.baryboot.geometry.linalg.Spectrum;

/**
 * Functions of real symmetric and complex Hermitian matrices, for authors of estimators. Results keep the labels. Those
 * that need a definite or semi-definite matrix throw {@link InvalidInputException} for another, beyond its rounding.
 */
public final class MatrixFunctions {
    /** Up to this condition number, plain eigenvalues keep ten digits. */
    private static final double PLAIN_CONDITION = 1e6;

    private MatrixFunctions() {}

    /** Returns the eigenvalues, from the largest down. */
    public static double[] eigenvalues(HermitianMatrix matrix) {
        RealForm form = RealForm.of(matrix);
        double[] values = Decompositions.eigen(form.toReal(matrix)).values();
        return IntStream.range(0, form.size())
                .mapToDouble(k -> values[k * form.multiplicity()])
                .toArray();
    }

    /**
     * Returns orthonormal eigenvectors as rows, in the order of the {@link #eigenvalues}. Their signs are arbitrary. Those of a
     * complex matrix list their real parts, and then their imaginary parts.
     */
    public static double[][] eigenvectors(HermitianMatrix matrix) {
        double[][] all = Decompositions.eigen(RealForm.of(matrix).toReal(matrix))
                .vectors()
                .transpose()
                .rows();
        return matrix.isComplex() ? withoutMultiplesOfI(all) : all;
    }

    /** The real form has each eigenvector v beside iv, and mixes them with others of the same eigenvalue. */
    private static double[][] withoutMultiplesOfI(double[][] vectors) {
        int size = vectors.length / 2;
        List<double[]> kept = new ArrayList<>();
        for (double[] vector : vectors) {
            // What is left of an eigenspace of m complex dimensions has a vector of squared length 1 / m or more.
            if (Vectors.dot(vector, vector) > 0.5 / size) {
                double[] unit = Vectors.times(1 / Vectors.length(vector), vector);
                double[] turned = Vectors.joined(
                        Vectors.times(-1, Arrays.copyOfRange(unit, size, 2 * size)), Arrays.copyOf(unit, size));
                kept.add(unit);
                for (double[] other : vectors) {
                    Vectors.add(-Vectors.dot(unit, other), unit, other);
                    Vectors.add(-Vectors.dot(turned, other), turned, other);
                }
            }
        }
        return kept.toArray(double[][]::new);
    }

    /** Returns the positive semi-definite square root. */
    public static HermitianMatrix sqrt(HermitianMatrix matrix) {
        RealForm form = RealForm.of(matrix);
        return form.toHermitian(Factor.of(matrix, form).rootSpectrum().toMatrix());
    }

    /** Returns a power of a positive definite matrix; −1 gives its inverse. */
    public static HermitianMatrix power(HermitianMatrix matrix, double exponent) {
        return ofDefinite(matrix, value -> Math.pow(value, exponent));
    }

    /** Returns the logarithm of a positive definite matrix. */
    public static HermitianMatrix log(HermitianMatrix matrix) {
        return ofDefinite(matrix, Math::log);
    }

    /** Returns the exponential. */
    public static HermitianMatrix exp(HermitianMatrix matrix) {
        return apply(matrix, Math::exp);
    }

    /**
     * Returns f(A): the matrix with the same eigenvectors, and with the function applied to each eigenvalue.
     *
     * @throws InvalidInputException if the function is not finite at one of them
     */
    public static HermitianMatrix apply(HermitianMatrix matrix, DoubleUnaryOperator function) {
        RealForm form = RealForm.of(matrix);
        return form.toHermitian(Decompositions.eigen(form.toReal(matrix))
                .map(value -> {
                    double image = function.applyAsDouble(value);
                    if (!Double.isFinite(image)) {
                        throw new InvalidInputException(
                                "The function is " + image + " at the eigenvalue " + value + "; it must be finite.");
                    }
                    return image;
                })
                .toMatrix());
    }

    /** Returns outer · inner · outer. */
    public static HermitianMatrix congruence(HermitianMatrix outer, HermitianMatrix inner) {
        RealForm form = RealForm.of(outer, inner);
        Matrix side = form.toReal(outer);
        return form.toHermitian(side.times(form.toReal(inner)).times(side));
    }

    /**
     * Returns the linear map that multiplies entry (a, b) of its argument, in the eigenbasis of {@code matrix}, by a
     * symmetric function of the eigenvalues a and b. With (f(a) − f(b)) / (a − b), that is the derivative of the function
     * f. The argument may be complex only if the matrix is.
     */
    public static UnaryOperator<HermitianMatrix> multiplier(HermitianMatrix matrix, DoubleBinaryOperator function) {
        RealForm form = RealForm.of(matrix);
        Spectrum spectrum = Decompositions.eigen(form.toReal(matrix));
        double[] values = spectrum.values();
        UnaryOperator<Matrix> map =
                spectrum.reweighing(Matrix.of(values.length, (a, b) -> function.applyAsDouble(values[a], values[b])));
        return argument -> form.toHermitian(map.apply(form.toReal(argument)));
    }

    /**
     * Returns the space of the positive definite matrices that have this size, these labels and, if it has one, an imaginary
     * part. Its distance is the affine-invariant ‖log(A^(−½) B A^(−½))‖, and its origin the identity. The coordinates are the
     * entries on and above the diagonal, the latter times √2; so {@code coordinates} and {@code point} also turn any
     * Hermitian matrix, such as a gradient, into an array and back.
     */
    public static ParameterSpace<HermitianMatrix> positiveDefinite(HermitianMatrix like) {
        return new DefiniteSpace(RealForm.of(like));
    }

    /**
     * Returns what an estimator of any Hermitian matrices can offer as {@link Estimator#observed}: their entries before any
     * shrinkage, whose changes H are measured as M^(−1/4) H M^(−1/4) for their arithmetic mean M. Where the variances of
     * channels are over 10,000 times apart, each is first scaled to the mean variance 1.
     */
    public static ObservedEntries observed(Sample<HermitianMatrix> sample) {
        return WhitenedEntries.of(sample);
    }

    private static HermitianMatrix ofDefinite(HermitianMatrix matrix, DoubleUnaryOperator function) {
        RealForm form = RealForm.of(matrix);
        return form.toHermitian(
                definite(form.toReal(matrix), matrix.precision()).map(function).toMatrix());
    }

    static Spectrum definite(Matrix symmetric, double precision) {
        Spectrum plain = Decompositions.eigen(symmetric);
        if (plain.smallest() > Math.max(1 / PLAIN_CONDITION, 2 * precision * symmetric.size()) * plain.largest()) {
            return plain;
        }
        Factor factor = Factor.of(symmetric, precision);
        if (!factor.isDefinite()) {
            throw new InvalidInputException("The matrix is singular, and a positive definite one is needed.");
        }
        return factor.rootSpectrum().map(root -> root * root);
    }
}
