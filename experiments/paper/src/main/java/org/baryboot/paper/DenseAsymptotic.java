package org.baryboot.paper;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.linear.BlockRealMatrix;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.DiagonalMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.internal.math.Cholesky;

/**
 * The paper's own construction of the Gaussian limit, kept to be timed. It forms F and Σ as matrices of side
 * p = d(d + 1)/2, which takes O(n d⁶), and then draws ‖A Z‖ with Z ~ N(0, F⁻¹ Σ F⁻¹) in O(d⁴) each.
 *
 * <p>Everything is in the eigenbasis of the barycenter, where A is diagonal. The matrices must be real and definite.
 */
final class DenseAsymptotic {
    private static final double RIDGE = 1e-10;

    /** The row and column of each coordinate. */
    private final int[] rows;

    private final int[] columns;
    /** A square root of the covariance of A Z. */
    private final RealMatrix root;

    DenseAsymptotic(List<HermitianMatrix> sample, HermitianMatrix barycenter) {
        int d = barycenter.size();
        int p = d * (d + 1) / 2;
        rows = new int[p];
        columns = new int[p];
        for (int a = 0, k = 0; a < d; a++) {
            for (int b = a; b < d; b++, k++) {
                rows[k] = a;
                columns[k] = b;
            }
        }
        EigenDecomposition centre = new EigenDecomposition(MatrixUtils.createRealMatrix(barycenter.real()));
        double[] q = centre.getRealEigenvalues();
        RealMatrix factor = centre.getV().multiply(diagonal(q, Math::sqrt));
        RealMatrix hessian = new BlockRealMatrix(p, p);
        RealMatrix scores = new BlockRealMatrix(p, sample.size());
        for (int i = 0; i < sample.size(); i++) {
            RealMatrix observation = MatrixUtils.createRealMatrix(sample.get(i).real());
            EigenDecomposition inner = new EigenDecomposition(
                    symmetric(factor.transpose().multiply(observation).multiply(factor)));
            double[] lambda =
                    Arrays.stream(inner.getRealEigenvalues()).map(Math::sqrt).toArray();
            RealMatrix r = diagonal(q, value -> 1 / Math.sqrt(value)).multiply(inner.getV());
            RealMatrix half = hessianFactor(r.getData(), lambda);
            hessian = hessian.add(half.multiply(half.transpose()));
            RealMatrix transport = r.multiply(new DiagonalMatrix(lambda)).multiply(r.transpose());
            scores.setColumn(i, coordinates(transport.subtract(MatrixUtils.createRealIdentityMatrix(d))));
        }
        // With sums in place of means, F⁻¹ Σ F⁻¹ gains the factor n.
        DecompositionSolver solver = new LUDecomposition(hessian, 0).getSolver();
        RealMatrix sigma = scores.multiply(scores.transpose()).scalarMultiply(sample.size());
        RealMatrix covariance = solver.solve(solver.solve(sigma).transpose());
        double[] metric = new double[p];
        Arrays.setAll(metric, k -> 1 / Math.sqrt(2 * (q[rows[k]] + q[columns[k]])));
        // The covariance has rank below n, so it needs a ridge to have a Cholesky factor.
        RealMatrix ridge = MatrixUtils.createRealIdentityMatrix(p).scalarMultiply(RIDGE * covariance.getTrace());
        root = new DiagonalMatrix(metric)
                .multiply(MatrixUtils.createRealMatrix(
                                Cholesky.of(symmetric(covariance).add(ridge).getData(), 0)
                                        .orElseThrow()
                                        .upper())
                        .transpose());
    }

    double[] draw(int count, RandomGenerator random) {
        double[] normal = new double[rows.length];
        return DoubleStream.generate(() -> {
                    Arrays.setAll(normal, k -> random.nextGaussian());
                    return MatrixUtils.createRealVector(root.operate(normal)).getNorm();
                })
                .limit(count)
                .toArray();
    }

    /** Returns the mean of a squared draw. */
    double meanSquare() {
        return Math.pow(root.getFrobeniusNorm(), 2);
    }

    /** Returns P with −dT = P Pᵀ: the map H ↦ R H Rᵀ in coordinates, with column (a, b) scaled by √(λₐλᵦ/(λₐ + λᵦ)). */
    private RealMatrix hessianFactor(double[][] r, double[] lambda) {
        double[][] entries = new double[rows.length][rows.length];
        for (int l = 0; l < rows.length; l++) {
            int a = rows[l];
            int b = columns[l];
            double scale = Math.sqrt(lambda[a] * lambda[b] / (lambda[a] + lambda[b])) * norm(l) / 2;
            for (int k = 0; k < rows.length; k++) {
                entries[k][l] = scale * norm(k) * (r[rows[k]][a] * r[columns[k]][b] + r[rows[k]][b] * r[columns[k]][a]);
            }
        }
        return new BlockRealMatrix(entries);
    }

    private double[] coordinates(RealMatrix symmetric) {
        double[] coordinates = new double[rows.length];
        Arrays.setAll(coordinates, k -> norm(k) * symmetric.getEntry(rows[k], columns[k]));
        return coordinates;
    }

    /** An entry off the diagonal stands twice in its matrix. */
    private double norm(int coordinate) {
        return rows[coordinate] == columns[coordinate] ? 1 : Math.sqrt(2);
    }

    private static RealMatrix diagonal(double[] values, DoubleUnaryOperator function) {
        return new DiagonalMatrix(Arrays.stream(values).map(function).toArray());
    }

    private static RealMatrix symmetric(RealMatrix nearly) {
        return nearly.add(nearly.transpose()).scalarMultiply(0.5);
    }
}
