package org.baryboot.geometry;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.Sample;
import org.baryboot.api.description.MatrixLayout;
import org.baryboot.api.description.ObservedEntries;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.geometry.linalg.Decompositions;
import org.baryboot.geometry.linalg.Matrix;
import org.baryboot.geometry.linalg.RealForm;

/**
 * The entries of matrices, whose changes H are measured as M^(−1/4) H M^(−1/4) for the sample's arithmetic mean M. Where
 * H and M commute, that is the Bures-Wasserstein metric; but it is linear, and needs no matrix to be definite.
 */
final class WhitenedEntries {
    /** A direction with less than this share of the largest variance holds only rounding. */
    private static final double EMPTY = 1e-10;

    /** Channels whose variances are further apart than this are taken to be in different units. */
    private static final double MIXED_UNITS = 1e4;

    /** If so many matrices have no negative variance along an axis, the few that may have one change no mean. */
    private static final int PROBED = 200;

    private WhitenedEntries() {}

    static ObservedEntries of(Sample<HermitianMatrix> given) {
        Sample<HermitianMatrix> sample = given.map(HermitianMatrix::unshrunk);
        RealForm form = RealForm.of(sample);
        double[] weights = sample.weights();
        IntFunction<Matrix> matrices = i -> form.toReal(sample.get(i));
        double[] sum = new double[form.dimension()];
        for (int i = 0; i < weights.length; i++) {
            Vectors.add(weights[i], form.pack(sample.get(i), 1), sum);
        }
        Matrix mean = form.toReal(sum);
        Optional<double[]> units = inverseDeviations(mean);
        Matrix scaling = units.map(Matrix::diagonal).orElseGet(() -> Matrix.identity(mean.size()));
        Matrix axes = scaling.times(Decompositions.eigen(mean.inBasis(scaling)).vectors());
        Matrix half = axes.scaleColumns(inverseFourthRoots(variancesAlong(axes, mean, weights, matrices)));
        Function<Matrix, double[]> whitened = whitening(half);
        MatrixLayout layout = form.layout();
        return ObservedEntries.of(layout, i -> form.pack(sample.get(i), 1))
                .withMetric(
                        change -> {
                            double[] image = whitened.apply(form.toReal(change));
                            Vectors.scale(form.distance(1), image);
                            return image;
                        },
                        "the matrices, whitened by the fourth root of their mean"
                                + (units.isPresent() ? " after the channels' unequal units were taken out" : ""));
    }

    /** Any H with the same HHᵀ gives the same lengths, and a triangular one does so in a third of the time. */
    private static Function<Matrix, double[]> whitening(Matrix half) {
        Matrix transposed = half.transpose();
        boolean hasFullRank = Arrays.stream(transposed.rowNorms()).allMatch(length -> length > 0);
        Optional<Matrix> lower = hasFullRank ? Decompositions.cholesky(half.timesOwnTranspose()) : Optional.empty();
        return lower.map(Matrix::packedCongruence)
                .orElse(change -> upperTriangle(transposed.times(change.times(half))));
    }

    /** In mixed units the large channels would be all that the test sees. */
    private static Optional<double[]> inverseDeviations(Matrix mean) {
        double[] variances =
                IntStream.range(0, mean.size()).mapToDouble(i -> mean.get(i, i)).toArray();
        DoubleSummaryStatistics range =
                Arrays.stream(variances).filter(variance -> variance != 0).summaryStatistics();
        return range.getMin() > 0 && range.getMax() > MIXED_UNITS * range.getMin()
                ? Optional.of(Arrays.stream(variances)
                        .map(variance -> variance > 0 ? 1 / Math.sqrt(variance) : 0)
                        .toArray())
                : Optional.empty();
    }

    /**
     * Returns the mean of |uᵀSu| along each axis u. For semi-definite matrices that is M's eigenvalue, and a small one bounds the
     * noise along it. For indefinite ones it is the size of that noise, where the eigenvalue may be 0 by chance.
     */
    private static double[] variancesAlong(Matrix axes, Matrix mean, double[] weights, IntFunction<Matrix> matrices) {
        if (weights.length > PROBED
                && IntStream.range(0, PROBED)
                        .mapToObj(k -> along(axes, matrices.apply((int) ((long) k * weights.length / PROBED))))
                        .allMatch(own -> Arrays.stream(own)
                                .allMatch(variance -> variance >= -EMPTY * Vectors.largestSize(own)))) {
            return Arrays.stream(along(axes, mean)).map(Math::abs).toArray();
        }
        double[] variances = new double[axes.size()];
        for (int i = 0; i < weights.length; i++) {
            Vectors.add(
                    weights[i],
                    Arrays.stream(along(axes, matrices.apply(i))).map(Math::abs).toArray(),
                    variances);
        }
        return variances;
    }

    private static double[] along(Matrix axes, Matrix matrix) {
        Matrix images = matrix.times(axes);
        double[] variances = new double[axes.size()];
        for (int j = 0; j < variances.length; j++) {
            for (int a = 0; a < variances.length; a++) {
                variances[a] += images.get(j, a) * axes.get(j, a);
            }
        }
        return variances;
    }

    private static double[] inverseFourthRoots(double[] variances) {
        double largest = Arrays.stream(variances).max().orElseThrow();
        return Arrays.stream(variances)
                .map(variance -> variance > EMPTY * largest ? Math.pow(variance, -0.25) : 0)
                .toArray();
    }

    /** In the axes' basis, the real form of a complex matrix is no longer one. */
    private static double[] upperTriangle(Matrix symmetric) {
        return new RealForm(symmetric.size(), false, List.of()).coordinates(symmetric);
    }
}
