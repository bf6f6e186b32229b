package org.baryboot.geometry;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.baryboot.api.Estimator;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.Refit;
import org.baryboot.api.Sample;
import org.baryboot.api.Solution;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.geometry.linalg.Decompositions;
import org.baryboot.geometry.linalg.Matrix;
import org.baryboot.geometry.linalg.RealForm;

/** Seeded test matrices, and plain arithmetic on them. */
final class Matrices {
    private Matrices() {}

    static Matrix gaussian(int size, Random random) {
        return Matrix.of(size, (i, j) -> random.nextGaussian());
    }

    /** A covariance estimated from so many draws; singular if they are fewer than its rows. */
    static HermitianMatrix wishart(int size, int draws, Random random) {
        double[][] data = new double[size][draws];
        for (double[] row : data) {
            Arrays.setAll(row, j -> random.nextGaussian());
        }
        return hermitian(Matrix.of(size, (i, j) -> Vectors.dot(data[i], data[j]) / draws));
    }

    /** A random Hermitian matrix, real or complex, of norm 1. */
    static HermitianMatrix direction(int size, boolean complex, Random random) {
        HermitianMatrix matrix = form(size, complex).toHermitian(gaussian(complex ? 2 * size : size, random));
        return times(1 / norm(matrix), matrix);
    }

    /** A well-conditioned positive definite matrix, real or complex. */
    static HermitianMatrix definite(int size, boolean complex, Random random) {
        RealForm form = form(size, complex);
        return form.toHermitian(form.toReal(wishart(size, 3 * size + 3, random))
                .plus(1, form.toReal(direction(size, complex, random)).timesOwnTranspose()));
    }

    /** Eigenvalues from 1 down to 1 / condition, in a basis that {@code spread} turns away from the axes. */
    static HermitianMatrix conditioned(int size, double condition, double spread, Random random) {
        Matrix basis = Decompositions.singular(Matrix.identity(size).plus(spread, gaussian(size, random)))
                .polarFactor();
        return hermitian(Matrix.of(size, (i, j) -> i == j ? Math.pow(condition, -i / Math.max(1, size - 1.0)) : 0)
                .fromBasis(basis));
    }

    static HermitianMatrix diagonal(double... values) {
        return hermitian(Matrix.diagonal(values));
    }

    static Sample<HermitianMatrix> sample(int n, Supplier<HermitianMatrix> draw) {
        return Sample.of(Stream.generate(draw).limit(n).toList());
    }

    static RealForm form(int size, boolean complex) {
        return new RealForm(size, complex, List.of());
    }

    static HermitianMatrix hermitian(Matrix matrix) {
        return form(matrix.size(), false).toHermitian(matrix);
    }

    static Matrix real(HermitianMatrix matrix) {
        return RealForm.of(matrix, matrix).toReal(matrix);
    }

    static HermitianMatrix plus(HermitianMatrix a, double factor, HermitianMatrix b) {
        RealForm form = RealForm.of(a, b);
        return form.toHermitian(form.toReal(a).plus(factor, form.toReal(b)));
    }

    static HermitianMatrix times(double factor, HermitianMatrix a) {
        return RealForm.of(a, a).toHermitian(real(a).times(factor));
    }

    static double dot(HermitianMatrix a, HermitianMatrix b) {
        RealForm form = RealForm.of(a, b);
        return dot(form.coordinates(a), form.coordinates(b));
    }

    static double dot(double[] a, double[] b) {
        return IntStream.range(0, a.length).mapToDouble(j -> a[j] * b[j]).sum();
    }

    static double norm(HermitianMatrix a) {
        return Math.sqrt(dot(a, a));
    }

    static double relativeError(HermitianMatrix actual, HermitianMatrix expected) {
        return norm(plus(actual, -1, expected)) / norm(expected);
    }

    static double[] shares(double... weights) {
        double total = Arrays.stream(weights).sum();
        return Arrays.stream(weights).map(weight -> weight / total).toArray();
    }

    static Solution<HermitianMatrix> solve(
            Estimator<HermitianMatrix, HermitianMatrix> estimator, Sample<HermitianMatrix> sample) {
        return estimator.model(sample).solver().orElseThrow().solve(sample.weights(), ParallelLoop.sequential());
    }

    static Refit<HermitianMatrix> refit(Solution<HermitianMatrix> solution, double tolerance) {
        return solution.prepareRefit(tolerance).orElseThrow().get();
    }
}
